/** When, how often, and for how long. */
import { FREQUENCY_MONTHS, type Months, PER_MONTHS } from "../../lexicon/periods.js";
import type { Match, Rewrites } from "../patterns.js";
import type { Duration, Meaning, When } from "../tokens.js";
import { flag } from "./others.js";

type Product = (match: Match) => Meaning;

const every = (months: Months, adjective = false): Meaning => ({ kind: "frequency", every: months, adjective });
const each: Product = ({ unit }) => every(unit);
const monthsIn = ({ tokens }: Match): Months =>
  tokens.flatMap(({ text }) => FREQUENCY_MONTHS[text] ?? PER_MONTHS[text] ?? [])[0];

function when(rest: Partial<When> = {}): Product {
  return ({ numbers: [first = 1, last], unit }) => ({ kind: "when", first, last, unit, ...rest });
}

function lasting(said: Duration["said"], given?: Months): Product {
  return ({ numbers: [count = 1], unit }) => ({ kind: "duration", count, unit: given ?? unit, said });
}

function dated(bare: boolean): Product {
  return ({ tokens }) => {
    const [date] = tokens.flatMap((token) => (token.kind === "word" && token.date) || []);
    return { kind: "when", first: 0, unit: 0, date, bare };
  };
}

/** "In years 3, 6 and 9" is a run, where the numbers are evenly spaced. */
function listedPeriods({ numbers, unit }: Match): Meaning[] | undefined {
  const step = numbers[1] - numbers[0];
  if (step < 1 || numbers.some((number, at) => number !== numbers[0] + at * step)) return undefined;
  const periods: Meaning = { kind: "when", first: numbers[0], last: numbers.at(-1), unit, bare: numbers.length === 2 };
  return step === 1 ? [periods] : [periods, every(step * unit)];
}

const CALENDAR = { unit: 12, counted: "calendar" } as const;
const TO = "-|to|through|thru|till|until|..";
const LIFE =
  "life|lifetime|lifespan|horizon|term|tenure|tenor|duration|hold|holding|maturity|timeline|length|forecast|projection";
const START = "start~|begin|begins|beginning|commence~";
const FIRST = "first one|payment|flow|inflow|cash|cheque|check|instalment|installment?";
const PAYMENTS = "payments|installments|instalments|repayments|deposits|receipts|emis|withdrawals|inflows";

export const TIME_PHRASES: Rewrites = {
  "how often": [
    ["a|an|per|each|every single? UNIT, / ONE_UNIT, at? end of each|every UNIT, at? each|every UNIT end", each],
    ["UNIT on|over|after UNIT !COUNT", each],
    ["OFTEN", (match) => every(monthsIn(match), true)],
    ["PER_UNIT", (match) => every(monthsIn(match))],
    ["yoy, p / a", every(12)],
    ["mrr", every(1, true)],
    ["/ m", every(1)],
    ["semi annual|annually, half yearly, twice a|per|each? year|yearly, every|each|per half year", every(6, true)],
    ["every other|alternate UNIT, in? alternate UNIT", ({ unit }) => every(2 * unit)],
    ["once? every COUNT|NTH UNIT, once in COUNT UNIT", ({ numbers: [count], unit }) => every(count * unit)],
    ["once a|per|each|every UNIT", each],
  ],
  "where in each period": [
    ["at|on? start|beginning of each|every UNIT", (match) => [each(match), flag("advance")]],
    ["in advance, annuity due, at? start|beginning of UNIT !COUNT, payments upfront", flag("advance")],
    [
      `${START} today|now|immediately, from today|now on?, ${FIRST} is? due|paid|made? today|now|immediately`,
      flag("advance"),
    ],
    [
      "mid year|period convention|discounting?, midyear, in? middle of each|every? UNIT, half year convention",
      flag("mid"),
    ],
  ],
  "for how long": [
    [
      "forever|perp|perpetuity|perpetual|perpetually|indefinitely, for ever|good|always, in|into|to perpetuity",
      flag("forever"),
    ],
    [
      "for|during next|first|coming|those|these|all? COUNT UNIT, for|over a|next UNIT !COUNT, in? first COUNT UNIT",
      lasting("for"),
    ],
    ["for|over a? period|term of COUNT UNIT, in|over|for COUNT UNIT after that?, x COUNT UNIT !SMALL", lasting("for")],
    ["for|over a year and a half", { kind: "duration", count: 18, unit: 1, said: "for" }],
    ["for SMALL &@|at", lasting("for", 0)],
    [
      "for|in|during? at? end? of? each of next|first|following? COUNT UNIT",
      (match) => [each(match), lasting("for")(match)],
    ],
    [
      "for|over|in|during? following|remaining|last|final|subsequent|another COUNT UNIT, for COUNT more|further UNIT",
      (match) => [lasting("for")(match), flag("following")],
    ],
    [
      "for|over following|remaining|last|final|next|subsequent|another COUNT, for COUNT more",
      (match) => [lasting("for", 0)(match), flag("following")],
    ],
    ["over|across next|coming? COUNT UNIT, in? next COUNT UNIT", lasting("over")],
    ["COUNT UNIT each? !SMALL|YEAR|:|old", lasting("bare")],
    [
      `in|with|for|over? COUNT equal? OFTEN lease|rent|loan|pension? ${PAYMENTS}`,
      (match) => [every(monthsIn(match), true), lasting("for", monthsIn(match))(match)],
    ],
    [
      "x COUNT !x, for? COUNT times !NUMBER|ebitda|earnings|final|last|my|money|cash",
      ({ numbers: [count] }) => (Number.isInteger(count) ? { kind: "count", count } : { kind: "shape" }),
    ],
  ],
  "the life": [
    [
      `useful|project|economic|expected? ${LIFE}|n|nper|period span|period|time|years? of|is|:|-? COUNT UNIT?, ${LIFE} (|in UNITS )? :? COUNT,
       over|for? a? COUNT UNIT useful|project|economic? ${LIFE}|project|period|lease|contract period|horizon?, COUNT UNIT bond|note|left|remaining, COUNT UNIT to maturity|go|run, UNITS to maturity :? COUNT, UNITS away :? COUNT, agreement|contract|project length|term :? COUNT UNIT?, COUNT UNIT in? total|all !NUMBER, good for COUNT UNIT,
       both|all|each? last|lasts|lasting|held|hold|run|runs|keep|keeping|operate~|mature~ it|them|:? for|in? COUNT UNIT in? total?, UNIT : COUNT UNIT,
       number|no? of? UNITS :|-|BAR? COUNT !-|to|through|thru|and|UNIT|:, number|no of UNIT|payments :? COUNT`,
      // "Period 0" numbers a column.
      (match) => (match.numbers[0] === 0 ? undefined : lasting("life")(match)),
    ],
  ],
  "today or at the end": [
    [
      "today|now|immediately|upfront|initially|outright, up front, right now|away, at? time zero|COUNT, at? day zero, at start|outset|close|closing|signing, on? day one",
      flag("today"),
    ],
    [
      "at|in|by end, at maturity|exit|expiry, at end of its|their|project? life|term|project|lease, in|at last|final UNIT, final UNIT, at|in end of last|final UNIT",
      flag("end"),
    ],
  ],
  "a numbered period": [
    [
      "in|at|during|for|by|on? end of UNIT COUNT, in|at|during|for|on UNIT COUNT, in|at|during|for|on|by? end? of? NTH UNIT, after UNIT COUNT, in|at t :? COUNT, ( UNIT COUNT ) !NUMBER|:",
      when(),
    ],
    ["UNIT COUNT, eoy COUNT", when({ bare: true })],
    ["/ UNIT SMALL &NUMBER|:", (match) => [{ kind: "break", joiner: "comma" }, when({ bare: true })(match)]],
    ["YEAR ( UNIT COUNT )", ({ numbers: [, first], unit }) => ({ kind: "when", first, unit, bare: true })],
    ["t :? COUNT, cf|c|ncf|fcf SMALL :, cf|c COUNT &NUMBER", when({ bare: true, unit: 0 })],
    [
      "fcf SMALL",
      (match) => (match.tokens[0].end === match.tokens[1].start ? when({ bare: true, unit: 0 })(match) : undefined),
    ],
    ["worth in|after COUNT UNIT time?", (match) => [{ kind: "ask", ask: "future" }, lasting("life")(match)]],
    ["cfo", when({ bare: true, unit: 0, first: 0 })],
    ["q SMALL &NUMBER|:", when({ bare: true, unit: 3 })],
    ["in? NTH &END", when({ unit: 0 })],
    ["in? year after next", when({ first: 2 })],
    ["in|by? next UNIT, this coming? UNIT", when({ last: undefined })],
  ],
  "several numbered periods": [
    [
      `in|for|from|during|over|across|at? each|end? of? UNIT COUNT ${TO} UNIT? COUNT !UNIT, between UNIT COUNT and UNIT? COUNT`,
      when({ bare: true }),
    ],
    [
      `/ UNIT COUNT ${TO} UNIT? COUNT !UNIT`,
      (match) => [{ kind: "break", joiner: "comma" }, when({ bare: true })(match)],
    ],
    ["cf COUNT - cf? COUNT", when({ bare: true, unit: 12 })],
    [
      "in|for|at? end? of? UNITS COUNT and COUNT !UNIT, in|for|at? end? of? UNITS COUNT COMMA COUNT COMMA? COUNT? COMMA? COUNT? COMMA? COUNT? COMMA? and COUNT",
      listedPeriods,
    ],
  ],
  "a time from now": [
    [
      "in|after|within COUNT|a UNIT time?, in? COUNT|a UNIT from now|today, COUNT UNIT out|hence|away|time, at|after end of its|their|a? COUNT UNIT life|term|period?",
      when({ counted: "elapsed" }),
    ],
    [
      "COUNT|a UNIT later, COUNT|a UNIT after that, in? UNIT after that|this?, in? following UNIT",
      when({ counted: "later" }),
    ],
    ["COUNT|a UNIT ago|earlier", when({ counted: "ago" })],
  ],
  "a year or a date": [
    [
      "valued? as of|at end? of? YEAR, discount~? back to YEAR, value|valued at end of YEAR, npv in YEAR",
      when({ ...CALENDAR, isOrigin: true }),
    ],
    ["in|by|during|for end? of? YEAR, at? end of YEAR, at|end YEAR &:|NUMBER", when(CALENDAR)],
    [
      `YEAR :, fy|year YEAR, YEAR e|f|a :, in|for|from|during|between? YEAR ${TO} YEAR`,
      when({ ...CALENDAR, bare: true }),
    ],
    ["fy SMALL", ({ numbers: [year] }) => ({ kind: "when", first: 2000 + year, ...CALENDAR, bare: true })],
    ["on|in|at|by DATE, as of|at DATE", dated(false)],
    ["DATE", dated(true)],
  ],
  "where a run starts or stops": [
    [
      `${START}|from in|from|at|with? end? of? UNIT COUNT on|onward|onwards?, UNIT COUNT onward|onwards|+, ${START}|from in|from? NTH UNIT on|onward|onwards?, ${START}|from next UNIT,
       ${FIRST} does|will|doesnt|wont? not? is|isnt|come|comes|arrive|arrives|arriving|coming|due? not? in|until|at end? of? UNIT COUNT, ${START} only|to? paying? in UNIT COUNT`,
      when({ edge: "from" }),
    ],
    [
      `${START} in|after COUNT|a UNIT time?, ${START} COUNT|a UNIT from now|today, ${FIRST} does|will? not? is|come|comes|arrive|arrives|due? in|until COUNT|a UNIT from? now|today?, ${FIRST} is? COUNT|a UNIT from now|today`,
      when({ edge: "from", counted: "elapsed" }),
    ],
    [
      "through|thru|until|till|to end? of? UNIT COUNT, up to UNIT COUNT, and? end|ends|ending|stop|stops|stopping in|at|after UNIT COUNT",
      when({ edge: "until" }),
    ],
  ],
  "before or after the rest": [
    [
      "thereafter|afterwards|afterward|subsequently|onwards, after that|which, after &COMMA|., from then on, for? rest|remainder of? life|term|UNIT?, for? remaining UNIT",
      flag("following"),
    ],
    [
      "last|latest|trailing|current|previous|prior UNIT !COUNT, ttm|ltm|trailing|currently|current, UNIT ended|gone had?",
      flag("base"),
    ],
  ],
};
