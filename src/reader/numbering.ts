/** Numbers that count the periods of a pasted list or table, and so are no amounts. */
import type { Part } from "./parts.js";

const plainValue = (part: Part | undefined): number =>
  part?.kind === "figure" && part.plain
    ? part.value
    : part?.kind === "when" && part.bare && !part.date && part.last === undefined
      ? part.first
      : Number.NaN;

function countsUp(parts: readonly Part[]): boolean {
  const first = plainValue(parts[0]);
  const isYear = Math.abs(first - 2020) <= 80 && first % 50 !== 0;
  return (
    (first === 0 || first === 1 || isYear) &&
    parts.every((part, at) => plainValue(part) === first + at) &&
    parts.length >= (isYear ? 2 : 3)
  );
}

function asWhen(part: Part): Part {
  const first = plainValue(part);
  const { start, end } = part;
  return {
    kind: "when",
    first,
    unit: first > 1900 ? 12 : 0,
    counted: first > 1900 ? "calendar" : undefined,
    bare: true,
    start,
    end,
  };
}

/** Each such number becomes the timing of its amount, whether they alternate or stand in two rows. */
export function withNumbering(parts: Part[]): Part[] {
  const numbers = parts.filter((part) => (part.kind === "figure" && !part.percent) || part.kind === "when");
  const half = Math.floor(numbers.length / 2);
  const layouts = [(at: number) => [2 * at, 2 * at + 1], (at: number) => [at, half + at]];
  for (const layout of layouts) {
    const pairs = Array.from({ length: half }, (_, at) => layout(at).map((place) => numbers[place]));
    const [labels, amounts] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    if (
      !countsUp(labels) ||
      labels.every(({ kind }) => kind === "when") ||
      amounts.some(({ kind }) => kind !== "figure")
    )
      continue;
    const timings = new Map(amounts.map((amount, at) => [amount, asWhen(labels[at])]));
    const taken = new Set(labels);
    // A unit or a rule in the heading says nothing more.
    const isHeading = (part: Part): boolean => part.kind === "qualifier" && part.end <= labels[0].start;
    return parts.flatMap((part): Part[] => {
      const timing = timings.get(part);
      const own = { start: part.start, end: part.end };
      if (timing) return [{ kind: "break", joiner: "comma", ...own }, timing, part];
      return taken.has(part) || (isHeading(part) && part.end - part.start <= 6) ? [] : [part];
    });
  }
  return parts;
}
