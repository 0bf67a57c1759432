/** Finds the numbers that count the periods of a pasted list or table, so that they are not read as amounts. */
import type { Token } from "./tokens.js";
import type { Trace } from "./trace.js";

function plainValue(token: Token): number {
  if (token.kind === "figure" && token.plain) return token.value;
  return token.kind === "when" && token.bare && !token.date && token.last === undefined ? token.first : Number.NaN;
}

function countsUp(tokens: readonly Token[]): boolean {
  const [first] = tokens.map(plainValue);
  const isYear = Math.abs(first - 2020) <= 80 && first % 50 !== 0;
  const isLongEnough = tokens.length >= (isYear ? 2 : 3);
  return (
    (first === 0 || first === 1 || isYear) &&
    isLongEnough &&
    tokens.every((token, at) => plainValue(token) === first + at)
  );
}

function asWhen(token: Token): Token {
  const { start, end, text } = token;
  const first = plainValue(token);
  const year = first > 1900 ? ({ unit: 12, counted: "calendar" } as const) : { unit: 0 };
  return { kind: "when", first, ...year, bare: true, start, end, text };
}

/** Turns each period number into the timing of its amount. The two may alternate, or stand in two rows. */
export function withNumbering(tokens: Token[], trace: Trace): Token[] {
  const numbers = tokens.filter((token) => (token.kind === "figure" && !token.percent) || token.kind === "when");
  const half = Math.floor(numbers.length / 2);
  const layouts = [
    [0, 1].map((side) => numbers.slice(0, 2 * half).filter((_, at) => at % 2 === side)),
    [numbers.slice(0, half), numbers.slice(half, 2 * half)],
  ];
  const [labels, amounts] =
    layouts.find(
      ([labels, amounts]) =>
        countsUp(labels) &&
        labels.some(({ kind }) => kind !== "when") &&
        amounts.every(({ kind }) => kind === "figure"),
    ) ?? [];
  if (!labels) return tokens;
  for (const label of labels) trace.note("numbers that count the periods", label);
  // A short unit or rule in the table's heading, such as "Year", adds nothing.
  const isHeading = ({ kind, start, end }: Token): boolean =>
    kind === "shape" && end <= labels[0].start && end - start <= 6;
  return tokens.flatMap((token): Token[] => {
    const label = labels[amounts.indexOf(token)];
    if (label)
      return [
        { kind: "break", joiner: "comma", start: token.start, end: token.start, text: "," },
        asWhen(label),
        token,
      ];
    return labels.includes(token) || isHeading(token) ? [] : [token];
  });
}
