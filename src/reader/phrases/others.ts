/** Joiners, qualifiers, and words that change nothing. */
import type { Meaning } from "../parts.js";
import { flag, type Phrase } from "./phrase.js";

const joiner = (kind: "comma" | "and" | "then" | "but" | "stop"): Meaning => ({ kind: "break", joiner: kind });
const figure = (value: number, rest: { multiple?: true; fraction?: true; percent?: true } = {}): Meaning => ({
  kind: "figure",
  value,
  percent: false,
  signed: false,
  plain: false,
  ...rest,
});
const FILLER: Meaning = { kind: "filler" };

/** They may stand inside any phrase. */
export const SKIPPED = new Set(
  'the about around roughly approximately approx circa ~ [ ] " “ ” please kindly also only just really actually basically'.split(
    " ",
  ),
);

export const OTHER_PHRASES: readonly Phrase[] = [
  ["COMMA|;|NEWLINE|BAR|{|}|(|)|•|--|/", joiner("comma")],
  ["and|plus|+|with|w/|while|if|when|where|assuming|assume|given|which|that|so|against", joiner("and")],
  ["and? then, followed by", joiner("then")],
  ["but|however|though|although", joiner("but")],
  [".|QUESTION|BANG", joiner("stop")],
  [":|-", flag("colon")],
  ["of", flag("of")],
  ["at", flag("at")],
  ["by", flag("by")],
  ["in END", flag("in")],
  ["out END", flag("out")],
  ["back END", { kind: "label", role: "receive" }],

  [
    "nothing|nil|none|zero left? after|afterwards|thereafter? that?, no cash, no cash? flow|flows|income|revenue|return|returns|savings|payout|payouts|dividends|payments|profit|profits|rent, not anything",
    figure(0),
  ],
  ["NUMBER x !NUMBER, NUMBER times", ({ numbers: [value] }) => figure(value, { multiple: true })],
  ["double~ my|our|your? money|it|investment?", figure(2, { multiple: true })],
  ["triple~ my|our|your? money|it|investment?", figure(3, { multiple: true })],
  [
    "double~ each|every UNIT",
    ({ unit }) => [
      { kind: "label", role: "growth", verb: true },
      figure(1, { percent: true }),
      { kind: "frequency", every: unit },
    ],
  ],
  [
    "halve~ each|every UNIT",
    ({ unit }) => [
      { kind: "label", role: "decline", verb: true },
      figure(0.5, { percent: true }),
      { kind: "frequency", every: unit },
    ],
  ],
  ["other? half", figure(0.5, { fraction: true })],
  ["a|one third", figure(1 / 3, { fraction: true })],
  ["a|one quarter of", figure(0.25, { fraction: true })],

  ["apr, nominal? compounded|compounding, nominal annual rate", flag("apr")],
  ["continuous|continuously compounded|compounding?, compounded continuously", flag("continuous")],
  [
    "in today|todays|current|constant money|terms|prices|dollars|pounds|euros, in real terms, real cash? flows|terms",
    flag("realFlows"),
  ],
  ["depreciate~|depreciation|dep|depn|sl|slm, straight line basis|method|depreciation?", flag("depreciation")],
  ["after|post tax|taxes, net of tax|taxes, aftertax", flag("afterTax")],
  ["before|pre tax|taxes, pretax", flag("beforeTax")],
  ["sunk cost|costs?, already spent|paid|invested|sunk|incurred", flag("sunk")],
  [
    "each|apiece, each|every one of? them?, a piece, per|a|each|/ unit|piece|item|foot|ft|sqft|head|seat|user|customer|ton|tonne|acre|kwh|mwh|room|box|machine|truck|barrel, a share",
    flag("each"),
  ],
  ["except|excepting for?, apart from, other than, but not", flag("except")],
  ["already? net of, already? including|includes|include|incl, of which, inclusive of", flag("included")],
  ["not|dont|wont|isnt|doesnt|never|ignore|ignoring|anyway|regardless|excluding, either way", flag("not")],
  [
    "no wait, sorry|oops|correction i? mean|meant?, i mean|meant, make that, scratch that, but? it? is now",
    flag("correction"),
  ],
  ["all? figures|amounts|numbers? in? thousands, in? $? 000s", flag("thousands")],
  ["all? figures|amounts|numbers? in millions, in $ m|mm|mn", flag("millions")],
  ["on day one", flag("today")],
  ["less|minus", flag("less")],
  ["equity costing|costs NUMBER|PERCENT_NEXT", [{ kind: "label", role: "equity" }, flag("at")]],
  ["debt costing|costs NUMBER|PERCENT_NEXT", [{ kind: "label", role: "debt" }, flag("at")]],
  ["once, one time|off, onetime, lump sum, single payment", flag("once")],
  ["another|further|additional|extra|more", flag("another")],
  ["in? total|altogether|together|combined|overall", flag("total")],
  ["my|our share|stake|cut, i|we own", flag("share")],

  [
    `no|nil|zero|without any? salvage|scrap|residual|resale|terminal value?, no|zero|without growth|tax|taxes|debt|inflation, ignore|ignoring|no tax|taxes|inflation|depreciation, to zero|nil|nothing,
     worthless after|afterwards|thereafter? that?, worth nothing, in arrears, at? year end, end of year|period, ordinary annuity, go or no go, or not, yes or no, is|are? fully? recovered|released|recouped|returned at|in end of? project|life|UNIT? COUNT?,
     in return|exchange, good deal|idea|investment, make|makes sense, worth it, this|that one, this year, cash basis, per annum compounded, compounded annually|yearly, annual compounding, out of pocket, all in,
     pay off QUESTION, i|we need|want to? know?, need nominal|real, np|npf|numpy financial? .? array?, financial . , after|net of all? costs|expenses|fees !of|NUMBER, time value, off END`,
    FILLER,
  ],
  [
    "a|an|our|my|their|his|her|its|your|this|these|those|new|some|on|in|for|from|off|to|as|used|old|whole|entire|same|second|something",
    { kind: "filler", leadsName: true },
  ],
  [
    `i|we|you|he|she|it|they|me|us|them|im|id|ive|ill|were|weve|wed|well|itll|theyll|there|here|is|are|was|be|been|being|am|has|have|had|having|do|does|did|will|would|should|could|can|shall|must|may|might|
     what|whats|how|much|whether|why|who|hi|hey|hello|thanks|thank|thx|pls|plz|ok|okay|quick|question|help|check|calculate|calc|compute|find|work|figure|determine|evaluate|estimate|tell|show|advise|say|says|said|suppose|think|reckon|
     want|wants|like|use|using|used|apply|look~|consider~|thinking|plan|plans|planning|expected|expects|estimated|projected|forecast|forecasted|going|go|ahead|morning|afternoon|team|folks|confirm|willing|flat|level|constant|equal|steady|fixed|even|same|
     project|deal|good|bad|worthwhile|viable|profitable|accept|reject|value|money|amount|sum|out|up|back|over|elsewhere|exactly|respectively|follows|following|above|below|beat|beats|all|any|very|still|let|lets|
     take|takes|come|comes|coming|arrive~|due|payable|received|installed|fitted|quoted|offered|proposed|required|needed|expected|stated|given|based|run|runs|open|build|launch|install|set|start|replace|keep|hold|holds|
     '|#|>|•|$|cpt, ( % ), paid END, q SMALL, per our|my|your, aa, YEAR is|: today|now|year SMALL?, uses|itself`,
    FILLER,
  ],
  [
    `not|no|never|dont|doesnt|wont|isnt|cant|without|unless|neither|nor|or|vs|versus|instead|otherwise|either|than|whichever|compared|alternatively|rather|
     per|every|other|alternate|alternating|twice|thrice|halve~|quarter|double~|split|shared|share|between|among|both|partner|partners|jointly|portion|fraction|rest|balance|remainder|evenly|equally|
     after|before|until|till|since|ago|later|earlier|early|late|delay~|defer|deferred|postponed|lag|lagged|skip|skips|skipping|skipped|pause~|stop|stops|stopped|ends|ending|begin|begins|beginning|starts|starting|last|next|middle|mid|halfway|advance|prepaid|holiday|grace|moratorium|
     already|excluding|excludes|exclude|excl|ex|ignore|ignoring|ignored|gross|vat|gst|refund~|refundable|rebate|grant|subsidy|credit|incentive|reimbursed|waived|free|cannibalise~|cannibalize~|forgo|forgone|foregone|displace~|anyway|regardless|allocated|
     chance|probability|likely|odds|maybe|perhaps|risk|capped|max|maximum|min|minimum|least|most|ramp~|taper~|occupancy|vacancy|utilisation|utilization|
     thousand|thousands|million|millions|billion|billions|lakhs|crores|cents|pence|dozen|couple|few|several|fortnight|fortnightly|biweekly|bimonthly|biannual|biannually|biennial|biennially|hour|hours|hourly|night|nightly|UNIT|
     real|simple|macrs|wdv|reducing|balloon|again|x|^|..|%|<|÷,
     principal|money|deposit|capital|stake|it is|comes|gets? back|returned|repaid !NUMBER`,
    { kind: "qualifier" },
  ],
];
