/** The words of a reply, as patterns. reader/patterns.ts explains the notation. */
import type { Ask } from "../change.js";

/** Questions and courtesies. A pattern must match the whole reply, apart from harmless words. */
export const ASKS: readonly (readonly [Exclude<Ask["about"], "term">, string])[] = [
  [
    "what matters",
    "what|whats|which input|assumption|number? matters|drives|moves most|it|this? most?, biggest|main|key driver|drivers|risk|risks|lever, most sensitive to?, sensitivity, what drives",
  ],
  [
    "how sure",
    "how sure|certain|confident|risky|safe|robust|reliable|solid, are you sure, can i|we trust, how much room|headroom|margin, margin of safety",
  ],
  [
    "why",
    "why not|so|reject|accept|negative|positive? so? low|high?, how come, explain why?, what does that|this|it mean, i dont understand|get, how did you get, walk me through",
  ],
  ["confirming", "yes|yep|yeah|correct|confirm|confirmed"],
  [
    "thanks",
    "thanks|thank|thx|ty|cheers|ta you? a? lot|much?, great|perfect|nice|cool|awesome|brilliant|noted|understood|ok|okay|lgtm|👍|🙏, got it, makes sense, looks|sounds good",
  ],
];

export const UNDO =
  "undo|revert that|it? last? one|change|step?, go back one|a? step?, take|scrap|scratch|cancel|forget that last? one|change?, never mind, nevermind, change|put it back";
export const UNDO_TWO = "undo|revert both, undo|revert|back last? two steps|changes?";
export const RESET =
  "start over|again, go|revert? back? to? original|start|beginning|base|baseline|initial numbers|figures|case|one|version|assumptions?, reset everything|it|all?, undo all|everything";
export const CORRECTION =
  "no|nope|sorry|oops|wait* COMMA? i meant|mean, hmm? no|nope|sorry|oops|wait no|wait? COMMA|-, scratch that";

/** A clause with one of these only says what does not change. */
export const UNCHANGED =
  "keep|keeping|leave|stays|stay|still|same|unchanged|remains, dont touch|change, rest is? equity|debt";
/** These come before the old figure, as in "10 years, not 8". */
export const REPLACED = "not|from, instead of, rather than, than";

export const SHOULD_BE = "should have? be|been|read, shouldve been, becomes";

export const UP =
  "more|better|higher|up|increase~|rise~|rose|raise~|bump~|boost~|add~|another|extra|additional|plus|overrun~|over|above|dearer|bigger|longer|faster|extend~|jump~, more expensive";
export const DOWN =
  "less|worse|lower~|down|cheaper|cut|cuts|drop|drops|dropped|reduce~|decrease~|fall~|fell|off|under|below|haircut|knock~|shave~|slower|shorter|fewer|smaller|sooner|early|earlier|minus|trim|lose, discount &on|off";
export const FACTORS = { "half as much again": 1.5, "double~|twice": 2, "triple~": 3, "halve~|half": 0.5 };
export const ADD =
  "dont forget, add~|include~|plus|another|extra|forgot|forgotten|missed|missing|there|theres|factor|need~|also";
/** Next to "upfront" or "costs", these name a new amount and not the outlay. */
export const NEW_THINGS =
  "grant|subsidy|rebate|cashback|fee|fees|installation|training|duty|decommission|decommissioning|cleanup";

/** Pronouns for the input that was changed last. */
export const THE_LAST = "that|it";
export const PUT_BACK =
  "back to? what|where|how it was, back to original, back &END, undo|revert|scratch|restore|reset";
export const OVERLOOKED = "forgot|forgotten|missed|missing, also have|need, dont forget";
/** These describe a cost that is a share of income. */
export const TAKING = "take|takes|skims|eats|royalty|royalties|commission|fee";
export const PLANNED = "of the|our? plan|planned|forecast|budget|target|expected|that";
export const REMOVE =
  "no|without|remove~|kill|axe|waive~|delete~|drop|ignore|exclude|zero|forget|skip|lose|worthless|nothing, take|strip|leave|cut it? out, take, get rid of, cant|cannot|wont";
export const LATER =
  "launch|start slips|delayed, later|late|delay~|slip|slips|slipped|postpone~|defer|deferred|pushed, push";
export const END_MOVES =
  "everything|all else?, end|life moves|slips|shifts too?, whole thing|project, still|same number|length, push all";
export const END_STAYS =
  "same end date?, end|life date? stays|unchanged|fixed, still ends|end|finishes|sold, lose that|first|a";

export const YEAR_OR_MONTH = /^(?:year|yr|month)s?$/;
export const ONE_MORE_PERIOD = "another UNIT, <frequency> longer|shorter|sooner|early|earlier";

export const WANING = "shrink~|decline~|erode~|decay~|degrade~|fade~|dwindle~";

export const RESULT_ASKED =
  "what|whats is|does|would? the|our|that? npv|irr|ev|value|payback|valuation|result|answer, what do|would i|we get &at|with|if";
export const SOLVE = `switching value, how dear|low|high|far|long|many|much|big|small|little|few|slow|fast|cheap|bad, ceiling|floor, toss up, walk -? away, how expensive, at what, most &i|we|to|you, max|maximum|min|minimum|least|highest|lowest|smallest|biggest|breakeven !wage, break|breaks even, needed|required for|to, no better|cheaper than,
  what|which should|can|could i|we pay|offer`;
/** After a bare "what", one of these shows that a figure is to be solved for. */
export const SOLVING_VERBS =
  "give|gives|get|gets|make|makes|need|needs|justify|justifies|hit|hits|reach|have|take|imply|implies|implied, stop|stops being";
/** These mark a figure as the target of the question that follows. */
export const TARGET_WORDS = "npv|ev|irr|return|want|wants|target";
/** Words that add nothing to a question that asks to solve for an input. */
export const OF_SOLVING = `break|breaks even, breakeven, lose|losing money, stop|stops being worth, npv|irr|ev, enterprise value, as good as, than|between|tie|wins|imply|implies|implied|earn|want|wants|hits|believe|using|take, all else, equal|equally|indifferent|two|exactly|zero|basis|return|still|before|until,
  go|get|gets|give|gives|make|makes|need|needs|justify|hit|reach|work|have|be|can|afford|worth|worthwhile|positive|up|down|fall|drop|rise|match, what|whats|how|much|low|high|max|most`;

/** The synonyms for each role. Specific phrases come first, since a word is consumed only once. */
export const ROLE_WORDS: Readonly<Record<string, string>> = {
  tv: "terminal|perpetual|perpetuity growth|g rate?, long term|run growth rate?, terminal value, tv|tg|tgr|ltg",
  rf: "risk free rate?, rf|riskfree|treasury|treasuries",
  erp: "equity|market? risk premium, equity|market premium, erp|mrp",
  market: "market return",
  re: "cost of equity, re|ke|coe",
  rd: "cost of debt|borrowing, interest rate? on debt, borrowing cost|rate, debt at|costs|cost &PERCENT|NUMBER, borrowing costs, rd|kd",
  beta: "beta",
  p: "chance|probability|likelihood|odds",
  tax: "corporate|corporation? tax|taxes|taxed rate|shield?",
  inflation: "inflation",
  cap: "exit? cap rate?",
  exit: "exit? multiple",
  wc: "working capital, nwc|wc",
  "loan rate": "loan|mortgage interest? rate, interest rate?, borrow~ at",
  "loan years": "loan|mortgage term|length",
  "loan amount": "loan|mortgage amount|size?, ltv, borrow~",
  rate: "discount|hurdle|interest? rate, wacc|hurdle|discount~, cost of capital, required return",
  growth: "growth rate?, grow~|escalation|escalate~|uplift|inflate~",
  salvage:
    "salvage|resale|scrap|residual|sale|exit|selling value|price|proceeds?, sell|sells|sold it|them? for?, worth &NUMBER|nothing|zero",
  debt: "debt, borrowings|gearing|leverage|d/e",
  cash: "cash !flow|flows",
  shares: "shares, share count",
  equity: "equity",
  life: "life|lifetime|lifespan|horizon|term|duration, last~|run|runs|hold|keep it? for?, how long, many years|months",
  outlay: `upfront|initial|purchase|buying|capital|build cost|costs|price|investment|outlay?, up front, outlay|capex|investment|invest|quote|quoted|deposit, pay|buy|buying|get it for?, on purchase, to build`,
  cost: "running|operating|yearly|annual cost|costs|expenses, opex|expenses|upkeep|maintenance|overheads",
  flow: "cash flow|flows, cashflow~|flows|inflow~|fcf|fcfs|savings|saving|save|saves|return|returns|income|revenue~|sales|turnover|takings|benefit~|profit~|rent|earnings|payment|payments|earn|earns, brings in",
  price: "selling|unit? price|prices",
  charge: "charge",
  units: "units|volume|volumes|quantity|demand",
  /** Either the outlay or a running cost. */
  spend: "cost|costs|pay|spend|expensive",
};

export const INCOME =
  "avoid~|saved|income|revenue|savings|saving|grant|subsidy|rebate|refund|cashback|credit|bonus|inflow|benefit|receive|earn|get|make|bring|brings";
export const KINDS_OF_COST =
  "fee|fees|maintenance|upkeep|servicing|service|insurance|insure|utilities|marketing|support|hosting|repair|repairs|overhaul|installation|training|licence|license|duty|commission|rent|wages|staff|replacing|replacement|battery|charges|takes|cleanup|decommissioning|decommission|shipping";
export const SPENDING = `cost|costs|expense|expenses|pay|${KINDS_OF_COST}`;

/** Conversational words that change nothing. The reader's fillers and neutral nouns are harmless too. */
export const CHAT = new Set(
  `what whats if about how try use make made change changed set put say assume assuming redo rerun run recalculate again now
   instead too also then so but and ok okay hmm hm well tbh actually really maybe probably likely nearer closer like more than
   happens happen it is be with at of by for to on in out goes go went comes turns ends end thought promised planned plan
   expected shown stated quoted final latest actual real realistic days these currently lets let wants says reckons thinks
   squeeze only just all each every per it's that there theres here im youre weve need needs can could would start starts starting
   one sell selling pay ev capital structure fully diluted due signing year-on-year after first please pls back ie see give gives giving got get gets has had keep ,  . ? ! ( ) : ; - '`.split(
    /\s+/,
  ),
);
