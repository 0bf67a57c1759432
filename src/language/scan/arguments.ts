/** Decides which commas separate a function's arguments, and which are part of a number such as 1,200. */

/** Replaces a comma that could be either. A comma that separates arguments is replaced by `|`. */
export const UNCLEAR_COMMA = "¦";
const CALL = /\b(?:min|max|round|prev) ?\(/gi;

/** Marks the separators in each call. The text keeps its length, so positions in it stay valid. */
export function markArguments(text: string): string {
  const calls = new Set([...text.matchAll(CALL)].map(({ 0: opening, index }) => index + opening.length - 1));
  if (calls.size === 0) return text;
  const marked = text.split("");
  // For each open bracket, the positions of its commas and semicolons so far, or undefined if it is not a call.
  const open: (number[] | undefined)[] = [];
  for (const { 0: mark, index } of text.matchAll(/[(),;]/g)) {
    if (mark === "(") open.push(calls.has(index) ? [] : undefined);
    else if (mark !== ")") open.at(-1)?.push(index);
    else for (const [at, meaning] of separatorMarks(text, open.pop() ?? [])) marked[at] = meaning;
  }
  return marked.join("");
}

/** Gives the mark for each comma or semicolon of one call, by position. Commas inside numbers get none. */
function separatorMarks(text: string, places: readonly number[]): [number, string][] {
  const asSeparators = (chosen: readonly number[]): [number, string][] => chosen.map((at) => [at, "|"]);
  const semicolons = places.filter((at) => text[at] === ";");
  if (semicolons.length > 0) return asSeparators(semicolons);
  const inDigits = (at: number): boolean => /\d,\d/.test(text.slice(at - 1, at + 2));
  if (places.some((at) => text[at + 1] === " ")) return asSeparators(places.filter((at) => !inDigits(at)));

  const mayGroup = (at: number): boolean =>
    /^,\d{3}(?!\d)/.test(text.slice(at, at + 5)) &&
    /(?:(?<![\w.])[1-9]\d{0,2}|,\d{3})$/.test(text.slice(Math.max(at - 4, 0), at));
  const sure = places.filter((at) => !mayGroup(at));
  const unclear = places.filter((at) => mayGroup(at) && text[at + 1] !== "0");
  // If only one comma could be the separator, it must be.
  if (sure.length === 0 && unclear.length === 1) return asSeparators(unclear);
  return [...asSeparators(sure), ...unclear.map((at): [number, string] => [at, UNCLEAR_COMMA])];
}
