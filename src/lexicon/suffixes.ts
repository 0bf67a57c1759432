/** What may follow a number's digits: an exponent, and then a scale word or a percent sign. */
import type { TextCursor } from "./cursor.js";
import { anyOf, byWord, lazy, type WordTable } from "./table.js";

/** The power of ten of each scale word. */
const SCALES = byWord([
  [3, "thousands thousand tsd k"],
  [5, "lakhs lakh lacs lac"],
  [6, "millions million mio mil mln mm mn m"],
  [7, "crores crore cr"],
  [9, "billions billion bn b mrd"],
  [12, "trillions trillion tn"],
]);

/** Sentences also accept slang and typos. Lines and cells do not, because `40l` there may be a mistyped 401. */
export const proseScales = lazy(
  (): WordTable<number> => ({
    ...SCALES,
    ...byWord([
      [2, "hundred"],
      [3, "grand thousnd"],
      [5, "l"],
      [6, "mill milion millon"],
      [9, "bil bln"],
    ]),
  }),
);

const PERCENTS = byWord([[-2, "% percent"]]);
const prosePercents = lazy(() => byWord([[-2, "% percent percents per_cent percentage precent pct pc"]]));

/** These measure a difference between two percentages. */
const basisPoints = lazy(() => byWord([[-4, "basis_points basis_point bps bp bips"]]));
const percentagePoints = lazy(() =>
  byWord([
    [-2, "points point pts pt pp ppt ppts"],
    [-2, "percentage_points percentage_point percent_points %_points %_point %_pts %pts"],
  ]),
);

export interface Suffix {
  /** The power of ten that the digits are multiplied by, from the exponent and the suffix together. */
  power: number;
  /** The part of that power that came from a scale word. */
  scale: number;
  percent: boolean;
  /** Percentage points or basis points. */
  points: boolean;
}

/** The spellings that one kind of text allows. The string fields are fragments of regular expressions. */
interface Spellings {
  scales: WordTable<number>;
  percents: WordTable<number>;
  points: WordTable<number>;
  exponent: string;
  /** Lookaheads that must match after a scale word, and after a word for a percentage. */
  scaleEnd: string;
  percentEnd: string;
}

class SuffixGrammar {
  private pattern: RegExp | undefined;

  constructor(private readonly spellings: Spellings) {}

  /** If there is no suffix, the power is 0 and the cursor does not move. */
  take(cursor: TextCursor): Suffix {
    const { scales, percents, points } = this.spellings;
    this.pattern ??= patternFor(this.spellings);
    const match = cursor.take(this.pattern);
    const percentWord = match?.[2]?.toLowerCase();
    const scale = match?.[3] ? scales[match[3].toLowerCase()] : 0;
    return {
      power: Number(match?.[1] ?? 0) + (percentWord ? (percents[percentWord] ?? points[percentWord]) : scale),
      scale,
      percent: percentWord !== undefined,
      points: percentWord !== undefined && Object.hasOwn(points, percentWord),
    };
  }
}

function patternFor({ scales, percents, points, exponent, scaleEnd, percentEnd }: Spellings): RegExp {
  const percent = `(${anyOf(Object.keys({ ...percents, ...points }))})(?:(?<=%)|${percentEnd})`;
  const scale = `(${anyOf(Object.keys(scales))})${scaleEnd}`;
  return new RegExp(`(?:e${exponent})?(?: ?${percent}| ?${scale})?`, "iy");
}

/** The end of a word, in Latin or Cyrillic letters. A count may touch it, as in `350kx8`. */
const PROSE_WORD_END = "(?=x ?\\d|[^a-zµà-öø-ɏа-я]|$)";
/** The end of a word in a line. A word before `=` is a key, and so does not match. */
export const LINE_WORD_END = "(?=x ?\\d|[^a-z]|$)(?! ?=)";

/** For lines, and so for forms and cells. */
export const LINE_SUFFIXES = new SuffixGrammar({
  scales: SCALES,
  percents: PERCENTS,
  points: {},
  exponent: "([+-]?\\d+)",
  scaleEnd: LINE_WORD_END,
  percentEnd: "\\b",
});

function proseGrammar(points: WordTable<number>): SuffixGrammar {
  return new SuffixGrammar({
    scales: proseScales(),
    percents: prosePercents(),
    points,
    exponent: "([+-]?\\d{1,2})\\b",
    // In "100 k=10%", the letter is a label.
    scaleEnd: `${PROSE_WORD_END}(?![=:] ?[\\d.]+ ?%| [=:] )`,
    // "3 point 5" and "three point five" are decimals.
    percentEnd: `${PROSE_WORD_END}(?!(?<=point) (?:\\d|(?:oh|zero|one|two|three|four|five|six|seven|eight|nine)\\b))`,
  });
}

export const proseSuffixes = lazy(() => proseGrammar({ ...basisPoints(), ...percentagePoints() }));
/** After a currency there are no percentage points: "£30pp" is per person. */
export const proseMoneySuffixes = lazy(() => proseGrammar(basisPoints()));
