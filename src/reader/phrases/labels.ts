/** Words that say what a figure is, and what is asked. */
import type { Ask, Role } from "../parts.js";
import type { Phrase } from "./phrase.js";

/** A letter is a label only before its figure. */
const KEY = ":|NUMBER|PERCENT_NEXT";
const COST = "cost|costs|expense|expenses|fee|fees";

const NOUNS: Partial<Record<Role, string>> = {
  outlay: `investment|outlay|capex|inv|initial|entry|deposit|seed|outflow|price|principal|io|ic|capital|equipment|installation|fitout, i SMALL :, buy in, present value : NUMBER_NEXT, down payment?,
    initial|upfront|setup|startup|project|purchase|capital|acquisition|installation|build|development|entry|total|construction ${COST}|price|investment|outlay|outflow|expenditure|spend|payment,
    initial cash? outflow|outlay|flow, cash outlay|outflow, asking|buying price, set|start up ${COST}, franchise fee, fit out`,
  running: `opex|maintenance|upkeep|expenses|overhead|overheads|insurance|wages|payroll|utilities|electricity|fuel|labour|labor|materials|storage|salaries|outgoings|outflows|cogs|repairs|servicing|losses|repayments|emi|o&m,
    operating|running|fixed|variable|maintenance|ongoing|recurring|support|cash|service ${COST}, lost revenue|sales|income|rent|profit, property tax|taxes`,
  closing: `decommissioning|cleanup|dismantling|demolition|restoration ${COST}?, disposal|removal|closure|closing ${COST}`,
  income: `revenue~|sales|income|savings|rent|rents|rental|noi|profit~|benefit~|inflow~|earnings|dividend~|receipts|distributions|royalties|royalty|payout~|payoff~|annuity|cashin|contribution|turnover|takings,
    cash inflow|inflows, cost saving|savings|reduction, net operating income, operating profit|income, saving of|is|:, return of|:`,
  flow: "cf|cfs|cashflow~|flow~|fcf|fcfs|fcff|fcfe|ufcf|ocf|ncf|cfat|values, free|net|operating? cash flow|flows",
  sale: `salvage|scrap|resale|residual|exit|proceeds|reversion|sv|sale|disposal, salvage|scrap|resale|residual|terminal|exit|sale|selling|disposal|final|ending|end|maturity value|price|proceeds|valuation, trade in value?, tv|terminal :? LARGE_NEXT`,
  goal: "future|final value :|of|is NUMBER_NEXT, fv : NUMBER_NEXT",
  face: "face|par value?, principal back",
  workingCapital: "nwc|wc, net? working capital, working cap",
  loan: "loan|mortgage",
  debt: `debt|borrowings, d ${KEY}, market? value of debt, debt value|outstanding`,
  debtShare:
    "ltv|gearing|wd|d/v, debt weight|ratio|share, weight of debt, debt to|/ capital|value|total ratio|capital?",
  equity: `equity|e/v|mcap, e|we ${KEY}, market cap|capitalisation|capitalization, market? value of equity, equity weight|value :, weight of equity`,
  cash: "net? cash, cash on|in hand|bank, excess cash, in cash !flow|flows, in bank",
  netDebt: "net debt, netdebt, nd :|NUMBER_NEXT",
  shares: "shares|sh, shares outstanding, number|no of shares, share count",
  ebitda: "ebitda",
  rate: `rate|wacc|wac|hurdle|discount|disc|dr|interest|yield|ytm|marr|coc|rrr|ror|nominal|int, @, r|i|k ${KEY},
    discount|discounting|hurdle|interest|required|nominal|actualisation|annual|disc|target|cutoff rate, cost of capital|money|funds|funding, opportunity cost of? capital?,
    required|target|expected|minimum|desired rate? of? return, discount~ it|them? at|by|@, nominal discount|interest? rate, both? finance|financing and reinvestment|reinvest rate|rates?, yield to maturity`,
  realRate: "real discount|interest? rate|return|wacc, real cost of capital, real",
  growth: "growth|g|escalation|escalator|cagr|uplift|indexation, growth rate",
  decline: "decline|decay|degradation|churn|attrition",
  terminal:
    "tg|tgr|ltg|tv|ltgr, terminal|perpetual|perpetuity|perp|lt|stable|gordon|longterm growth|g rate?, long term|run growth rate?, terminal rate?",
  tax: `tax|taxes|tc|taxed, t ${KEY}, corporate|corporation|corp|income|marginal? tax rate?`,
  inflation: "inflation|cpi rate?",
  cap: "exit|terminal? cap|capitalisation|capitalization rate?, exit yield",
  finance: "finance|financing|borrowing rate, financed|financing at, fin|finance :|PERCENT_NEXT",
  reinvest: "reinvest~|reinvestment|reinv rate?",
  coupon: "coupon rate?",
  margin: "margin|margins",
  rf: `rf|rfr|riskfree|treasury|treasuries|gilt|gilts|bund|ust|tbill yield|yields|rate?, risk free rate?, t bill|bills|bond rate|yield?, government bond|bonds yield|rate?, g sec yield?,
    COUNT UNIT treasury|treasuries|gilt|gilts|bund|ust|govt|government bond? yield|rate?, COUNT UNIT bond yield`,
  erp: "erp|mrp|emrp, equity|market risk? premium, equity market risk premium",
  market:
    "rm|market|mkt, expected? market|mkt return|returns, expected? return on|of market, market is? expected to return, e ( rm )",
  re: "re|ke|coe, cost of equity capital?, equity cost, shareholders|investors|owners want|expect|require|demand, required? return on equity",
  rd: "rd|kd|cod, cost of debt|borrowing, debt cost|rate|interest, bank|lender|lenders charges|charge|wants, borrow at, interest on debt, bonds yield|yielding",
  rdAfterTax: "after|post tax cost of debt, after|post tax rd|kd",
  spread: "credit|default|debt spread, spread :|PERCENT_NEXT",
  preferred: "preferred|preference|pref stock|shares|equity?",
  rp: "rp|kp, cost of preferred|preference stock|shares?",
  size: "size risk? premium?, small cap|company premium",
  country: "crp, country risk? premium?",
  specific: "csrp|csr, company? specific risk? premium?, company risk? premium",
  liquidity: "liquidity|illiquidity premium",
  premium: "risk? premium",
  beta: "levered|equity? beta, β|betta|bata, b :? NUMBER_NEXT",
  unlevered: "unlevered|asset|ungeared beta",
  leverage: "d/e ratio?, debt to|/? equity ratio?",
  multiple: "exit|terminal|ebitda? multiple, moic",
};

const VERBS: Partial<Record<Role, string>> = {
  spend: `invest~|spend|spends|spent|spending|pay|paid|buy|buys|buying|bought|purchase~|cost~|lend|lent|lose|loses|lost|losing|burn~|require~|need|needs|acquire~|contribute~|deposited|depositing|wants|asking|charges|quoted|quote,
    i|we|ill will? pay, set|sets|setting aside, put|puts|putting in|down|away|up|aside|into?, hand~ over, run us|me, give|gives|giving up, forgo|forego, sank|sink|sinking, immediate payment, tax|capital call|called, called|calls, shell~|lay|fork out, set|sets us|me back, followed on, top up, by|of|worth|and paying, loss of`,
  receive: `get|gets|got|getting|receive~|return~|generate~|earn~|make|makes|made|making|produce~|yield|yields|yielding|pays|paying|net|nets|netting|netted|clear~|collect~|give|gives|giving|gave|gain~|bring|brings|bringing|brought|provide~|deliver~|distribute~|add|adds|become|withdraw~|recover~|expect|wins|offer|offers,
    bring|brings|bringing|brought|pull|pulls|take|takes in, throw|throws|throwing|spin|spins|kick|kicks off, pay|pays|paying|paid us|me back?, will|would|to pay out, will pay, get|gets|got back|paid, pays|paid out, take|takes home, rent|rents|let|lets it? out|for`,
  repay: "repay~|repaid, pay|paying|pays|paid back|off",
  saving: "free|frees up, save~|cut|cuts|cutting|reduce~|avoid~|knock~|lower~|eliminate~|shave~|offset~",
  sale: "sell|sel|sells|selling|sold|exited|exiting|resell|resold|flip|scrapped, cash|cashed|cashing out, ->",
  worth: "worth|valued, now? worth",
  goal: "grow~|grew|grown|turn~|get|gets|compound~ to|into, reach~|accumulate~|became, to have, end|ended up with, goal|target, i|we need|want NUMBER_NEXT",
  loan: "borrow~",
  debt: "owe~",
  growth:
    "grow~|grew|rise~|rising|increase~|escalate~|climb~|inflate~|indexed with?, go|goes|going up, up PERCENT_NEXT",
  decline:
    "fall~|fell|declines|declining|decrease~|drop|drops|dropping|shrink~|degrade~|decaying|decays, go|goes|going down, down by",
};

const ASKS: Record<Ask, string> = {
  npv: "npv|xnpv|pv, net? present value|worth, worth today|now, what|much should|would|can i|we be? willing? to? pay, need to invest|deposit|put now|today|aside to? fund|pay|cover?",
  irr: `irr|xirr, internal rate of return, what|whats is|was|would|will? my|our|a? annual|annualised|annualized|actual|real|effective? rate? of? return|yield|cagr !PERCENT|NUMBER|is|of|:, what am i earning, what does it yield|return`,
  mirr: "mirr, modified irr, modified internal rate of return",
  payback:
    "payback|breakeven period|time?, how many UNIT to pay back|off, pay|pays for itself, how long until|till|to|before break even|payback|recover|recoup, pay back period, get our|my money back",
  payment:
    "each payment|instalment|installment QUESTION, payment|payments|repayment|repayments|instalment|installment|emi be? on|for a|my|our|NUMBER_NEXT, pmt, payment|payments|repayment|repayments|instalment|installment|emi be|:? QUESTION",
  future:
    "fv, future value, how much will|would|do i|we|it have|be|get, what do|will|would i|we end up with, what will|would|does it|that be|grow|become worth|to?, will it be worth, grow|amount|accumulate to in|after|over|QUESTION_NEXT, be worth in|after_NEXT, be worth then|QUESTION|by|at|when_NEXT, worth then, have|be at|by end QUESTION",
  periods: "how many UNIT until|till|before?, how long until|till|before?",
  needed: `how much must|should i|we, how much do|does|would i|we|it? need|have to, need|needs to make|earn|save|generate|return each|per|a UNIT, to break even, what|whats is? most i|we can|should pay`,
  valuation:
    "dcf|valuation|ev, enterprise|equity|eq|firm value|val, value|price per share, share price, per share, a share worth, intrinsic|fair value",
  rate: "capm|ear|aer|apy|buildup, effective annual? rate|yield?, build up, in annual terms, annualised|annualized",
  unlever: "unlever|delever|ungear",
};

export const LABEL_PHRASES: readonly Phrase[] = [
  ...Object.entries(ASKS).map(([ask, patterns]): Phrase => [patterns, { kind: "ask", ask: ask as Ask }]),
  ...[NOUNS, VERBS].flatMap((table) =>
    Object.entries(table).map(
      ([role, patterns]): Phrase => [patterns, { kind: "label", role: role as Role, verb: table === VERBS }],
    ),
  ),
];
