/** Words that say what is asked. */
import type { Rewrites } from "../patterns.js";
import type { Ask } from "../tokens.js";

const PAYMENT = "payment|payments|repayment|repayments|instalment|installment|emi";
const WE = "i|we|you|it|she|he|they|that|this";
const WHAT = "how? what|whats|much";

const QUESTIONS: Record<Ask, string> = {
  npv: `npv|xnpv|pv, net? present value|worth, worth right? today|now, worth as a lump sum today|now?, ${WHAT} should|would|can i|we be? willing? to? pay !each|a|per|every, ${WHAT} is|are? that|it|this|they? worth !it,
    how? much? do? i|we? need to invest|deposit|put now|today|aside to? fund|pay|cover?, how much must|should i|we invest|deposit|put away|aside|in? now|today`,
  irr: `irr|xirr|mirr, modified? internal rate of return, modified irr, what am i earning, what does it yield|return, what kind|sort of return, at what discount? rate, annualised|annualized return,
    what|whats is|was|would|will? my|our|a? annual|yearly|annualised|annualized|actual|real|effective? rate? of? return|yield|cagr !PERCENT|NUMBER|is|of|:`,
  payback: `discounted? payback|breakeven period|time?, pay back period, pay back &QUESTION, how quickly|soon|fast, pay|pays|paid for itself|themselves, get|make our|my money back !plus|and,
    how many UNIT to pay back|off, how many UNIT to recoup|recover, how long is discounted? payback period|time?, how long until|till|to|before i|we? break even, how long until|till|to|before i|we? payback|recover|recoup, when do|will|does i|we|it recover|recoup`,
  payment: `each payment|instalment|installment QUESTION, how big|much is each one, ${PAYMENT} be? on|for &a|my|our|NUMBER, pmt, ${PAYMENT} be|:? &QUESTION, emi for|on|of, ${WHAT} do|will|would i|we pay &END|a|per|each`,
  future: `fv, maturity amount &END, ending|final balance :? &QUESTION, future|maturity value !:|of|is, future value :|of? &QUESTION|a|an, future value of &NUMBER, ${WHAT} will|would|do ${WE} have|be, ${WHAT} will|would be there, how much will|would|do ${WE} get, ${WHAT}|where do|does|will|would ${WE} end up with?,
    ${WHAT} will|would|does ${WE} be|grow|become worth|to?, what|whats is? it going to be worth?, become &after|in, will it be worth, ${WHAT} is|has? it grown to, grow|amount|accumulate to &in|after|over|QUESTION|at,
    be worth &in|after|then|QUESTION|by|at|when, worth then, how much at maturity|end, have|be at|by end QUESTION, final|ending? balance &at|after|in|QUESTION`,
  periods: "how many UNIT until|till|before?, how long until|till|before?",
  needed: `${WHAT} must|should ${WE}, ${WHAT} do|does|would ${WE}? need|have to, need|needs|have to make|earn|save|generate|return &each|per|a|annually|yearly|monthly, to break even,
    ${WHAT} can ${WE} draw|withdraw|take out?, how much &per|a|each|every, minimum? to? justify|justifies, minimum &OFTEN, what|whats is? least ${WE} has|have|must to?, for? npv to? be|of|:? zero`,
  price: `what|whats is? most|max|maximum|highest price? i|we can|should|could pay|spend|offer, max|maximum|highest price to? pay?`,
  valuation:
    "dcf|valuation, ev &END|:|of, each|one share be? worth, enterprise|equity|eq|firm value|val, value of equity &END, value|price per share, share price, per share, a share worth, intrinsic|fair value",
  rate: "what should we|i discount at, capm|ear|aer|apy|buildup, effective annual? rate|yield?, build up, in annual terms, annualised|annualized",
  winner:
    "which one|option|project|is* better|best|cheaper|wins, which &QUESTION, which one|option|project? to|should i|we? pick|choose|select|take|do, which one|option &END, better !off, cheaper|cheapest|compare, mutually exclusive, pick|choose one, SMALL offers|options|quotes|choices|sites|ways|alternatives, which costs less, which should i|we|my, would you rather",
  risk: "how risky, what|whats is? risk, what|whats are|is? odds|chance|chances|probability of|that? i|we|it? a? lose|loses|loss|losing money?, what|whats are|is? odds|chances",
  open: "what|whats, how much|large|big?",
};

export const QUESTION_PHRASES: Rewrites = {
  "a question": Object.entries(QUESTIONS).map(([ask, patterns]) => [patterns, { kind: "ask", ask: ask as Ask }]),
};
