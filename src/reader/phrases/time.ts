/** When, how often, and for how long. */
import type { Meaning, When } from "../parts.js";
import { flag, type Matched, type Phrase } from "./phrase.js";

const every = (months: number, adjective = false): Meaning => ({ kind: "frequency", every: months, adjective });
const when =
  (rest: Partial<When> = {}) =>
  ({ numbers: [first = 1, last], unit }: Matched): Meaning => ({ kind: "when", first, last, unit, ...rest });
const span =
  (said: "for" | "over" | "life" | "bare", given?: number) =>
  ({ numbers: [count = 1], unit }: Matched): Meaning => ({ kind: "span", count, unit: given ?? unit, said });
const each = ({ unit }: Matched): Meaning => every(unit);
const calendar = { unit: 12, counted: "calendar" } as const;

const TO = "-|to|through|thru|till|until|..";
const LIFE = "life|lifetime|lifespan|horizon|term|tenure|tenor|duration|hold|holding|maturity|timeline|length";
const START = "start~|begin|begins|beginning|commence~";

export const TIME_PHRASES: readonly Phrase[] = [
  [
    "a|an|per|each|every UNIT, / ONE_UNIT, at? end of each|every UNIT, each|every|per single UNIT, at? each|every UNIT end",
    each,
  ],
  ["UNIT on|over|after UNIT !COUNT", each],
  ["annual|annually|yearly", every(12, true)],
  ["pa|yoy|py", every(12)],
  ["monthly|mthly|mrr", every(1, true)],
  ["pm|pcm, / m", every(1)],
  ["quarterly", every(3, true)],
  ["weekly", every(12 / 52, true)],
  ["daily", every(12 / 365, true)],
  [
    "semiannual|semiannually, semi annual|annually, half yearly, twice a|per|each? year|yearly, every|each|per half year",
    every(6, true),
  ],
  ["every other|alternate UNIT, in? alternate UNIT", ({ unit }) => every(2 * unit)],
  ["once? every COUNT|NTH UNIT, once in COUNT UNIT", ({ numbers: [count], unit }) => every(count * unit)],
  ["at|on? start|beginning of each|every UNIT", (matched) => [each(matched), flag("advance")]],
  ["in advance, annuity due, at? start|beginning of UNIT !COUNT", flag("advance")],
  [
    `${START} today|now|immediately, from today|now on?, first one|payment|installment|instalment? is? due|paid|made? today|now|immediately`,
    flag("advance"),
  ],
  [
    "mid year|period convention|discounting?, midyear, in? middle of each|every? UNIT, half year convention",
    flag("mid"),
  ],
  [
    "for|in|during? at? end? of? each of next|first|following? COUNT UNIT",
    (matched) => [each(matched), span("for")(matched)],
  ],

  [
    "forever|perpetuity|perpetual|perpetually|indefinitely, for ever|good, in|into|to perpetuity, for life",
    flag("forever"),
  ],
  [
    "for|during next|first|coming|those|these|all? COUNT UNIT, for|over a|next UNIT !COUNT, first COUNT UNIT, in first COUNT UNIT",
    span("for"),
  ],
  [
    "for|over|in|during? following|remaining|last|final|subsequent|another COUNT UNIT, for COUNT more|further UNIT",
    (matched) => [span("for")(matched), flag("following")],
  ],
  [
    "for|over following|remaining|last|final|next|subsequent COUNT, for COUNT more",
    (matched) => [span("for", 0)(matched), flag("following")],
  ],
  ["over|across next|coming? COUNT UNIT, in next COUNT UNIT, next COUNT UNIT", span("over")],
  ["for|over a? period|term of COUNT UNIT", span("for")],
  [
    `useful|project|economic|expected? ${LIFE}|n|nper|period span|period|time? of|is|:|-? COUNT UNIT?, COUNT UNIT useful|project|economic? ${LIFE}|project|period,
     last|lasts|lasting|held|hold|run|runs|keep|operate~|mature~ it|them? for|in? COUNT UNIT in? total?, COUNT UNIT bond|note, COUNT UNIT in total|all, good for COUNT UNIT`,
    span("life"),
  ],
  ["number|no? of? UNITS :|-? COUNT !-|to|through|thru|and|UNIT|:, number|no of UNIT|payments :? COUNT", span("life")],
  ["UNIT : COUNT UNIT", span("life")],
  ["for SMALL @|at_NEXT", span("for", 0)],
  ["COUNT UNIT !SMALL|YEAR|:", span("bare")],
  ["x COUNT UNIT !SMALL", span("for")],
  [
    "x COUNT !x, for? COUNT times !NUMBER|ebitda|earnings|final|last|my|money|cash",
    ({ numbers: [count] }) => (Number.isInteger(count) ? { kind: "count", count } : { kind: "qualifier" }),
  ],

  [
    "today|now|immediately|upfront|initially|outright, up front, right now|away, at? time|day zero|COUNT, at start|outset|closing|signing, day one",
    flag("today"),
  ],
  [
    "at|in|by end, at maturity|exit|expiry, at end of its|their|project? life|term|project|lease, in|at last|final UNIT, final UNIT, at|in end of last|final UNIT",
    flag("end"),
  ],
  ["at|after end of its|their|a? COUNT UNIT life|term|period?", when({ counted: "elapsed" })],
  [
    `in|for|from|during|over|across? each? of? UNIT COUNT ${TO} UNIT? COUNT !UNIT, between UNIT COUNT and UNIT? COUNT`,
    when({ bare: true }),
  ],
  [
    "in|for|at? end? of? UNITS COUNT and COUNT !UNIT",
    (matched) => [when({ bare: true })(matched), every((matched.numbers[1] - matched.numbers[0]) * matched.unit)],
  ],
  ["in|over|for COUNT UNIT after that?, in|over following COUNT UNIT", span("for")],
  ["and? end|ends|ending|stop|stops|stopping in|at|after UNIT COUNT", when({ edge: "until" })],
  [`y|cf COUNT - y|cf? COUNT`, when({ bare: true, unit: 12 })],
  [`in|for|from|during|between? YEAR ${TO} YEAR`, when({ ...calendar, bare: true })],
  [
    "in|at|during|for|by|on? end of UNIT COUNT, in|at|during|for|on UNIT COUNT, in|at|during|for|on|by? end? of? NTH UNIT, after UNIT COUNT, in|at t :? COUNT",
    when(),
  ],
  ["/ UNIT SMALL NUMBER|:_NEXT", (matched) => [{ kind: "break", joiner: "comma" }, when({ bare: true })(matched)]],
  ["UNIT COUNT, eoy COUNT", when({ bare: true })],
  ["( UNIT COUNT ) !NUMBER|:", when()],
  ["YEAR ( UNIT COUNT )", ({ numbers: [, first], unit }) => ({ kind: "when", first, unit, bare: true })],
  [`${LIFE} (|in UNITS )? :? COUNT`, span("life")],
  ["t :? COUNT, cf|c|ncf SMALL :, cf|c COUNT NUMBER_NEXT", when({ bare: true, unit: 0 })],
  ["q SMALL NUMBER|:_NEXT", when({ bare: true, unit: 3 })],
  [
    "in|for|at? end? of? UNITS COUNT COMMA COUNT COMMA? COUNT? COMMA? COUNT? COMMA? COUNT? COMMA? and COUNT",
    ({ numbers, unit }) =>
      numbers.every((each, at) => each === numbers[0] + at)
        ? { kind: "when", first: numbers[0], last: numbers.at(-1), unit }
        : { kind: "qualifier" },
  ],
  ...Object.entries({ "annual|yearly": 12, monthly: 1, quarterly: 3, semiannual: 6 }).map(
    ([words, months]): Phrase => [
      `in|with|for|over? COUNT equal? ${words} payments|installments|instalments|repayments|deposits|receipts|emis|withdrawals|inflows`,
      (matched) => [every(months, true), span("for", months)(matched)],
    ],
  ),
  ["cfo", when({ bare: true, unit: 0, first: 0 })],
  ["in? NTH END", when({ unit: 0 })],
  ["in|by? next UNIT, this coming? UNIT", when({ last: undefined })],
  ["in? UNIT after that|this?, in? following UNIT, a UNIT after that", when({ counted: "later" })],
  [
    "in|after|within COUNT|a UNIT time?, in? COUNT UNIT from now|today, a UNIT from now, COUNT UNIT out|hence|away|time",
    when({ counted: "elapsed" }),
  ],
  ["COUNT|a UNIT later, COUNT UNIT after that", when({ counted: "later" })],
  ["COUNT|a UNIT ago|earlier", when({ counted: "ago" })],
  ["in|by|during end? of? YEAR, at? end of? YEAR", when(calendar)],
  ["YEAR :, fy|year YEAR, YEAR e|f|a :", when({ ...calendar, bare: true })],
  ["fy SMALL", ({ numbers: [year] }) => ({ kind: "when", first: 2000 + year, ...calendar, bare: true })],
  ["on|in|at|by DATE, as of|at DATE", ({ date }) => ({ kind: "when", first: 0, unit: 0, date })],
  ["DATE", ({ date }) => ({ kind: "when", first: 0, unit: 0, date, bare: true })],
  [
    `${START}|from in|from|at? end? of? UNIT COUNT on|onward|onwards?, UNIT COUNT onward|onwards|+, ${START}|from in|from? NTH UNIT on|onward|onwards?, ${START}|from next UNIT,
     first one|payment|flow|inflow|cash? does|will|doesnt|wont? not? is|isnt|come|comes|arrive|arrives|arriving|coming|due? not? in|until|at end? of? UNIT COUNT, ${START} only|to? paying? in UNIT COUNT`,
    when({ edge: "from" }),
  ],
  [
    `${START} in|after COUNT|a UNIT time?, ${START} COUNT|a UNIT from now|today, first one|payment|flow does|will? not? is|come|comes|arrive|arrives|due? in|until? COUNT|a UNIT from? now|today?`,
    when({ edge: "from", counted: "elapsed" }),
  ],
  ["through|thru|until|till|to end? of? UNIT COUNT, up to UNIT COUNT", when({ edge: "until" })],
  [
    "thereafter|afterwards|afterward|subsequently|onwards, after that|which, from then on, for? rest|remainder of? life|term|UNIT?, for? remaining UNIT",
    flag("following"),
  ],
  [
    "last|latest|trailing|current|previous|prior UNIT !COUNT, ttm|ltm|trailing|currently|current, UNIT ended|gone had",
    flag("base"),
  ],
];
