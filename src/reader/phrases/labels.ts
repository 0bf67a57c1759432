/** Words that say what a figure is. */
import type { Rewrite, Rewrites } from "../patterns.js";
import type { Role, TokenOf } from "../tokens.js";

type Table = Partial<Record<Role, string>>;

/** A letter is a label only before its figure. */
const KEY = "&:|NUMBER|PERCENT";
const COST = "cost|costs|expense|expenses|fee|fees";

const NOUNS: Table = {
  outlay: `investment|outlay|capex|inv|invt|initial|entry|deposit|seed|outflow|price|principal|io|ic|capital|equipment|installation|fitout|stake|tooling, i SMALL :, buy in, present value : &NUMBER, down payment?,
    initial|upfront|setup|startup|project|purchase|capital|acquisition|installation|build|development|entry|total|construction|implementation ${COST}|price|investment|outlay|outflow|expenditure|spend|payment,
    initial cash? outflow|outlay|flow, cash outlay|outflow, asking|buying price, set|start up ${COST}, franchise fee, fit|build out, equity in|invested, capital call, cash out &:, setup, to buy|purchase|acquire|implement|install &END, on offer at|for, starting|opening balance`,
  running: `opex|maintenance|upkeep|expenses|overhead|overheads|insurance|wages|payroll|subscription|utilities|electricity|fuel|labour|labor|materials|salaries|wage|outgoings|outflows|cogs|repairs|servicing|repayments|emi|o&m|sg&a|bill|bills|fees|hosting|supplies|material|staff|staffing|amc,
    operating|running|fixed|variable|maintenance|ongoing|recurring|support|cash|service|unit cash? ${COST}, lost revenue|sales|income|rent|profit, property tax|taxes, to run|maintain|operate|service|staff !COUNT|it|a`,
  loss: "loss|losses|shortfall|deficit, operating|net loss|losses",
  closing: `decommissioning|cleanup|dismantling|demolition|restoration|remediation|teardown|dilapidations|reclamation|rehabilitation ${COST}?, clean up ${COST}?, disposal|removal|closure ${COST}, to scrap|dismantle|decommission|remove|demolish it? &END`,
  balloon: "balloon payment?",
  saving: "savings, cost saving|savings|reduction, saving of|is|:",
  income: `revenue~|sales|income|noi|profit~|benefit~|inflow~|earnings|dividend~|receipts|distributions|royalties|royalty|payout~|payoff~|annuity|cashin|contribution|turnover|takings|pension,
    cash in &:, cash inflow|inflows, net operating income, operating profit|income, return of|:, net rent|rents, rent|rental|lease income|revenue`,
  rent: "rent|rents|rental|lease, lease|rent|rental payment|payments",
  repay: "payment|payments|instalment|instalments|installment|installments",
  grant: "grant|rebate|subsidy|incentive, tax credit",
  flow: "cf|cfs|cashflow~|flow~|fcf|fcfs|fcff|fcfe|ufcf|ocf|ncf|cfat|values, free|net|operating? cash flow|flows, free cash",
  quantity: "volume|volumes|quantity|qty, units sold? &:|NUMBER, sales|unit volume",
  sale: `salvage|scrap|resale|residual|exit|proceeds|reversion|sv|sale|disposal, salvage|scrap|resale|residual|terminal|exit|sale|selling|disposal|final|ending|end|maturity value|price|proceeds|valuation, trade in value?, tv|terminal :? &LARGE`,
  goal: "future|final value|amount :|of|is &NUMBER, fv : &NUMBER",
  face: "face|par value?, redeems|redeemed|matures at|for",
  workingCapital: "nwc|wc, net? working capital, working cap",
  loan: "loan|mortgage, student|personal|car|home loans",
  debt: `debt|borrowings|loans, d ${KEY}, market? value of debt, debt value|outstanding`,
  debtShare:
    "ltv|gearing|wd|d/v, debt weight|ratio|share, weight of debt, debt to|/ capital|value|total ratio|capital?",
  equity: `equity|eq|e/v|mcap|common, e|we ${KEY}, market cap|capitalisation|capitalization, market? value of equity, equity weight|value :, equity weight, weight of equity`,
  cash: "net? cash, cash on|in hand|bank, excess cash, in cash !flow|flows, in bank",
  netDebt: "net debt, netdebt, nd &:|NUMBER",
  shares: "diluted? shares|sh|shs, shares outstanding, number|no of shares, share count",
  ebitda: "ebitda",
  rate: `rate|wacc|wac|hurdle|discount|discounting|disc|dr|interest|yield|ytm|marr|coc|rrr|ror|nominal|nom|int|percent, @, weighted average cost of capital, market yield|rate, r|i|k ${KEY},
    discount|discounting|hurdle|interest|required|nominal|actualisation|disc|target|cutoff rate, annual rate, cost of capital|money|funds|funding, opportunity cost of? capital?,
    required|target|expected|minimum|desired rate? of? return, discount~ it|them? at|by|@, nominal discount|interest? rate, both? finance|financing and reinvestment|reinvest rate|rates?, yield to maturity`,
  realRate: "real discount|interest? rate|return|wacc, real cost of capital, real",
  growth: "growth|g|escalation|escalator|cagr|uplift|indexation, growth rate",
  decline: "decline|decay|degradation|churn|attrition",
  terminal:
    "tg|tgr|ltg|tv|ltgr, term &PERCENT, terminal|perpetual|perpetuity|perp|lt|stable|gordon|longterm growth|g rate?, long term|run growth rate?, terminal rate?",
  tax: `tax|taxes|tc|tx|taxed, t ${KEY}, corporate|corporation|corp|income|marginal? tax rate?`,
  inflation: "inflation|infl|cpi rate?",
  cap: "exit|terminal? cap|capitalisation|capitalization rate?, exit yield",
  finance: "finance|financing|borrowing rate, financed|financing at, fin|finance &:|PERCENT",
  reinvest: "reinvest~|reinvestment|reinv rate?",
  coupon: "coupon|cpn rate?",
  margin:
    "gross|net|operating|profit|cash|contribution|ebitda|ebit|fcf* margin|margins, occupancy|occupied|utilisation|utilization",
  vacancy: "vacancy|voids|vacant",
  rf: `rf|rfr|riskfree|riskless|treasury|treasuries|gilt|gilts|bund|bunds|ust|tbill yield|yields|rate?, risk free rate?, t bill|bills|bond rate|yield?, government bond|bonds yield|rate?, g sec yield?,
    COUNT UNIT treasury|treasuries|gilt|gilts|bund|ust|govt|government bond? yield|rate?, COUNT UNIT bond yield`,
  erp: "mrp|emrp, erp !system|migration|software|project|upgrade|rollout|implementation, equity risk, equity|market risk? premium, equity market risk premium",
  market:
    "rm|market|mkt, expected? market|mkt return|returns, expected? return on|of market, market is? expected to return, e ( rm )",
  re: "re|ke|coe, cost of equity capital?, equity cost, shareholders|investors|owners want|expect|require|demand, required? return on equity",
  rd: "rd|kd|cod, cost of debt|borrowing, debt cost|rate|interest, bank|lender|lenders charges|charge|wants, borrow|borrowing at, lenders want, interest on debt",
  rdAfterTax: "after|post tax cost of debt, after|post tax rd|kd",
  spread: "credit|default|debt spread, spread &:|PERCENT",
  preferred: "preferred|preference|pref stock|shares|equity?",
  rp: "rp|kp, cost of preferred|preference stock|shares?",
  size: "size risk? premium?, small cap|company premium?",
  country: "crp, country risk? premium?",
  specific: "csrp|csr, company? specific risk? premium?, company risk? premium",
  liquidity: "liquidity|illiquidity premium",
  industry: "industry risk? premium",
  premium: "risk? premium",
  beta: "levered|equity? beta, β|betta|bata, b :? &NUMBER",
  unlevered: "unlevered|asset|ungeared beta",
  leverage: "d/e ratio?, debt to|/? equity ratio?",
  multiple: "exit|terminal|ebitda? multiple, moic",
};

const PARTICIPLES: Table = {
  spend:
    "cost|costs|invested|spent|paid|bought|purchased|lent|required|acquired|contributed|deposited|quoted|called|priced",
  loss: "lost|burned|burnt",
  receive:
    "received|returned|generated|earned|produced|netted|cleared|collected|gained|distributed|withdrew|reported|posted",
  repay: "repaid",
  saving: "saved|avoided",
  sale: "sold|exited|resold|scrapped",
  worth: "valued",
  loan: "borrowed",
  debt: "owed",
  growth: "indexed",
};

const VERBS: Table = {
  spend: `invest~|spend|spends|spending|pay|buy|buys|buying|purchase~|cost~|lend|lending|require~|need|needs|acquire~|contribute~|depositing|deposits|park|leave|wants|asking|charges|quote|calls,
    i|we|ill will? pay, set|sets|setting aside, put|puts|putting in|down|away|up|aside|into?, hand~ over, run us|me, give|gives|giving up, forgo|forego, sank|sink|sinking, immediate payment, tax|capital call|called, shell~|lay|fork out, stump up, set|sets us|me back, followed on, top up, by|of|worth|and paying`,
  loss: "lose|loses|losing|burn~|bleed|bleeds",
  receive: `get|gets|got|getting|receive~|return~|generate~|earn~|make|makes|made|making|produce~|yield|yields|yielding|pays|paying|net|nets|netting|clear~|collect~|give|gives|giving|gave|gain~|bring|brings|bringing|brought|provide~|deliver~|distribute~|add|adds|become|withdraw~|recover|recovers|expect|wins|offer|offers|offering, spit|spits|churn|churns out, lift~|boost~|raise~|bump~ my|our|its? pay|salary|profit|profits|sales|revenue|income|earnings by,
    bring|brings|bringing|brought|pull|pulls|take|takes in, throw|throws|throwing|spin|spins|kick|kicks off, pay|pays|paying|paid us|me back?, will|would|to pay out, will pay, get|gets|got back|paid, pays|paid out, take|takes|took home|out, draw|draws, rent|rents|let|lets|lease|leases it|them? out, rents|lets|renting for|at`,
  repay: "repay~, pay|paying|pays|paid back|off",
  saving:
    "free|frees up, save~|cut|cuts|cutting|reduce~|avoid~|knock~|lower~|eliminate~|shave~|offset~|spare~|trim|trims|slash|slashes, stop paying, no longer pay",
  sale: "sell|sel|sells|selling|exiting|resell|flip|flog|flogged|offload~|fetch|fetches, cash|cashed|cashing out, ->",
  worth: "now? worth",
  goal: "grow~|grew|grown|turn~|get|gets|compound~ to|into, reach~|accumulate~|became, to have, end|ended up with, goal|target &:|of|is|NUMBER, i|we want &NUMBER",
  loan: "borrow~",
  debt: "owe~",
  growth:
    "grow~|grew|rise~|rising|increase~|escalate~|climb~|inflate~ with?, go|goes|going up, up &PERCENT, compounding|compounds at",
  decline:
    "fall~|fell|declines|declining|decrease~|drop|drops|dropping|shrink~|degrade~|erode~|decaying|decays, go|goes|going down, down by",
};

function labels(table: Table, form: TokenOf<"label">["form"]): Rewrite[] {
  return Object.entries(table).map(([role, patterns]) => [patterns, { kind: "label", role: role as Role, form }]);
}

export const LABEL_PHRASES: Rewrites = {
  "a noun that labels": labels(NOUNS, "noun"),
  "a participle that labels": labels(PARTICIPLES, "participle"),
  "a verb that labels": labels(VERBS, "verb"),
};
