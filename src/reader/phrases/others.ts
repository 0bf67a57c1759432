/** Joiners, qualifiers, and words that change nothing. */
import type { Rewrite, Rewrites } from "../patterns.js";
import type { Figure, Flag, Meaning } from "../tokens.js";

export const flag = (name: Flag): Meaning => ({ kind: "flag", flag: name });

function figure(value: number, rest: Partial<Figure> = {}): Meaning {
  return { kind: "figure", value, percent: false, signed: false, plain: false, scale: 0, hasCurrency: false, ...rest };
}

function changing(role: "growth" | "decline", share: number): Rewrite[1] {
  return ({ unit }) => [
    { kind: "label", role, form: "verb" },
    figure(share, { percent: true }),
    { kind: "frequency", every: unit },
  ];
}

/** These words may appear inside any phrase, so they are removed before phrases are matched. */
export const SKIPPED = new Set(
  'the about around roughly approximately approx circa ~ [ ] " “ ” please kindly also only just really actually basically'.split(
    " ",
  ),
);

const QUALIFIERS: Partial<Record<Flag, string>> = {
  colon: ":|-",
  of: "of",
  at: "at",
  by: "by",
  in: "in &END|NUMBER",
  out: "out &END|NUMBER",
  apr: "apr, nominal? compounded|compounding, nominal annual rate",
  continuous: "continuous|continuously compounded|compounding?, compounded continuously",
  realFlows:
    "in today|todays|current|constant money|terms|prices|dollars|pounds|euros, in real terms, real cash? flows|terms",
  depreciation: "depreciate~|depreciation|dep|depn|sl|slm, straight line basis|method|depreciation?",
  afterTax: "after|post tax|taxes, net of tax|taxes, aftertax, ( after|post tax )",
  beforeTax: "before|pre tax|taxes, pretax, ( before|pre tax )",
  interestOnly: "interest only",
  sunk: "sunk cost|costs?, already spent|paid|invested|sunk|incurred, spent|invested so far",
  each: `each|apiece, each|every one of? them?, a piece, a share !of, per NAME,
    a|each|/ unit|piece|item|foot|ft|sqft|head|seat|user|customer|member|subscriber|ton|tonne|kg|acre|hectare|kwh|mwh|room|box|machine|truck|barrel|litre|liter|gallon|cup|bottle|night|hour|hr|mile|km|order|ticket|visit`,
  except: "except|excepting for?, apart from, other than, but not",
  included: "already? net of, already? including|includes|include|incl, of which, inclusive of",
  refund:
    "refundable|refunded, comes|come back, recovered|released|recouped|returned &at|in|END, is|are|be fully? recovered|released|recouped|returned|refunded, fully recovered|recoverable",
  principal:
    "resale|resell|sell|sold it? at cost|par, get|gets|got? my|our? money|capital|principal back &plus|and|at|after|END, sell|sold it? for what i|we paid, principal returned|repaid",
  not: "not|dont|wont|isnt|doesnt|never|ignore|ignoring|anyway|regardless|excluding, either way",
  correction: "no wait, sorry|oops|correction i? mean|meant?, i mean|meant, make that, scratch that",
  thousands: "all? figures|amounts|numbers? in thousands, in? $? 000s",
  millions: "all? figures|amounts|numbers? in millions, in $ m|mm|mn, ( $? m|mm|mn )",
  less: "less|minus",
  once: "once, one time|off, onetime, lump sum, single payment",
  another: "another|further|additional|extra",
  total: "in? total|altogether|together|combined|overall|cumulative|cumulatively, for lot, between them",
  share: "my|our share|stake|cut, i|we own",
  either: "either|or|vs|versus|alternatively",
  giveOrTake: "±, give or take, plus or? minus",
  low: "as low|little as, worst|low|pessimistic|downside case?, at worst|least",
  high: "as high|much as, best|high|optimistic|upside case?, at best|most",
  likely: "most? likely case?, base|expected case, probably, best guess",
};

export const OTHER_PHRASES: Rewrites = {
  "a joiner": (
    [
      ["COMMA|;|NEWLINE|BAR|{|}|(|)|•|--|/", "comma"],
      ["and|plus|+|with|w/|while|if|when|where|assuming|assume|given|which|that|so|against", "and"],
      ["and? then, followed by", "then"],
      ["but|however|though|although", "but"],
      [".|QUESTION|BANG", "stop"],
    ] as const
  ).map(([patterns, joiner]) => [patterns, { kind: "break", joiner }]),
  "a figure in words": [
    [
      "nothing|nil|none|zero left? after|afterwards|thereafter? that?, no cash, not anything, no cash? flow|flows|income|revenue|return|returns|savings|payout|payouts|dividends|payments|profit|profits|rent",
      figure(0),
    ],
    ["NUMBER x !NUMBER, NUMBER times", ({ numbers: [value] }) => figure(value, { multiple: true })],
    ["double~ my|our|your? money|it|investment?", figure(2, { multiple: true })],
    ["triple~ my|our|your? money|it|investment?", figure(3, { multiple: true })],
    ["double~ each|every UNIT", changing("growth", 1)],
    ["halve~ each|every UNIT", changing("decline", 0.5)],
    ["double glazing|glazed", { kind: "noun" }],
    ["other? half", figure(0.5, { fraction: true })],
    ["a|one third", figure(1 / 3, { fraction: true })],
    ["a|one fifth", figure(0.2, { fraction: true })],
    ["a|one quarter of", figure(0.25, { fraction: true })],
  ],
  "a qualifier": [
    ...Object.entries(QUALIFIERS).map(([name, patterns]): Rewrite => [patterns, flag(name as Flag)]),
    ["back &END|after|in|at|COUNT", { kind: "label", role: "receive", form: "noun" }],
    ["bonds yield|yielding", [{ kind: "label", role: "debt", form: "noun" }, flag("at")]],
    [
      "SMALL / SMALL e|equity / d|debt",
      ({ numbers }) =>
        (["equity", "debt"] as const).flatMap((role, at): Meaning[] => [
          { kind: "label", role, form: "noun" },
          flag("colon"),
          figure(numbers[at] / 100, { percent: true }),
        ]),
    ],
    ["equity costing|costs &NUMBER|PERCENT", [{ kind: "label", role: "equity", form: "noun" }, flag("at")]],
    ["debt costing|costs &NUMBER|PERCENT", [{ kind: "label", role: "debt", form: "noun" }, flag("at")]],
  ],
  "what is assumed anyway": [
    [
      `no|nil|zero|without any? salvage|scrap|residual|resale|terminal value?, no|zero|without growth|tax|taxes|debt|inflation, debt free, ignore|ignoring|no tax|taxes|inflation|depreciation, to zero|nil|nothing,
       worthless after|afterwards|thereafter? that?, worth nothing, in arrears, at? year end, end of year|period, ordinary annuity, cash basis, per annum compounded, compounded annually|yearly, annual compounding,
       after all? costs|expenses|fees !of|NUMBER, net of all? costs|expenses|fees !of|NUMBER, out of pocket, all in, in return|exchange, YEAR is|: today|now|year SMALL?`,
      { kind: "filler" },
    ],
  ],
  "a filler": [
    [
      `a|an|our|my|their|his|her|its|your|this|these|those|some|on|in|for|from|to|as|into|across|something|one|itself|own|all|any|
       i|we|you|he|she|it|they|me|us|them|him|im|id|ive|ill|were|weve|wed|well|itll|itd|theyll|theyd|theyre|there|here|someone|anyone|somebody|ourselves|myself|
       is|are|was|be|been|being|am|has|have|had|having|do|does|did|doing|will|would|should|could|can|shall|must|may|might|ought|gonna|
       '|#|>|•|$|cpt|aa, ( % ), q SMALL, per our|my|your, np|npf|numpy financial? .? array?, financial . , time value, off &END`,
      { kind: "filler" },
    ],
  ],
  "a courtesy or a request": [
    [
      `hi|hey|hello|thanks|thank|thx|pls|plz|ok|okay|cheers|lol|btw|fyi|morning|afternoon|team|folks|guys|mate|sir|bot|quick|question|help|
       check|calculate|calc|compute|find|figure|determine|evaluate|evaluating|assess|estimate|tell|show|advise|confirm|sanity|convert|turn|choose|decide|appraise|
       whether|deal|good|bad|worthwhile|viable|profitable|justified|accept|accepted|reject|beat|beats|interesting|decent|sensible|smart|wise|fair|choice|thoughts|
       go|going|ahead|like|want|use|uses|using|apply|look~|consider~|review~|thinking|wondering|tempted|plan|plans|planning|hoping|willing|able,
       work out, go or no go, or not, yes or no, good deal|idea|investment, make|makes sense, stack|stacks up, pencil|pencils out, worth it|doing, this|that one,
       pay off QUESTION, i|we need|want to? know?, need nominal|real|a, what do you think, looking at, sort|kind of, run numbers`,
      { kind: "filler" },
    ],
  ],
  "a word that only reports a figure": [
    [
      `say|says|said|told|suppose|supposing|supposed|think|thinks|reckon|reckons|believe|believes|guess|assumed|expected|expects|expecting|estimates|estimated|
       projected|projections|forecast|forecasts|forecasted|proposed|offered|needed|stated|based|means|meant|follows|respectively|exactly|maybe|perhaps|
       somewhere|anywhere|honestly|very|typical|level|constant|equal|steady|flat|value|money|amount|sum|figures|elsewhere|positive|normally|usually|implied|take|takes|took|come|comes|coming|came|arrive~|let|lets|set,
       or so, on top, both|all &over|for|COUNT, net &END|benefit|benefits|income|cash|profit|savings|saving, start|starting from|with &PERCENT, fixed &deposit|rate`,
      { kind: "filler" },
    ],
  ],
  "a word that shapes the question": [
    [
      `between|chance|chances|probability|odds|per|every|unless|instead|otherwise|neither|nor|whichever|compared|alternate|alternating|twice|thrice|halve~|double~|
       thousand|thousands|million|millions|billion|billions|lakhs|crores|dozen|biweekly|bimonthly|biannual|biannually|biennial|biennially|hourly|nightly|UNIT|simple|macrs|wdv|x|^|..|%|<|÷`,
      { kind: "shape" },
    ],
  ],
};
