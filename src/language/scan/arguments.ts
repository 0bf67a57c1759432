/** Tells the commas between a function's arguments from those inside its numbers, before anything else reads them. */

/** In place of a comma that could be either. A separator becomes a bar. */
export const UNCLEAR_COMMA = "¦";
const CALL = /\b(?:min|max|round|prev) ?\(/gi;

/** The same text, character for character. */
export function markArguments(text: string): string {
  const calls = new Set([...text.matchAll(CALL)].map(({ 0: opening, index }) => index + opening.length - 1));
  if (calls.size === 0) return text;
  const marked = text.split("");
  const open: (number[] | undefined)[] = [];
  for (const { 0: mark, index } of text.matchAll(/[(),;]/g)) {
    if (mark === "(") open.push(calls.has(index) ? [] : undefined);
    else if (mark !== ")") open.at(-1)?.push(index);
    else for (const [at, meaning] of meaningsOf(text, open.pop() ?? [])) marked[at] = meaning;
  }
  return marked.join("");
}

/** For the commas and semicolons of one call. Those that are left out belong to numbers. */
function meaningsOf(text: string, places: readonly number[]): [number, string][] {
  const parting = (chosen: readonly number[]): [number, string][] => chosen.map((at) => [at, "|"]);
  const semicolons = places.filter((at) => text[at] === ";");
  if (semicolons.length > 0) return parting(semicolons);
  const inDigits = (at: number): boolean => /\d,\d/.test(text.slice(at - 1, at + 2));
  if (places.some((at) => text[at + 1] === " ")) return parting(places.filter((at) => !inDigits(at)));

  const mayGroup = (at: number): boolean =>
    /^,\d{3}(?!\d)/.test(text.slice(at, at + 5)) &&
    /(?:(?<![\w.])[1-9]\d{0,2}|,\d{3})$/.test(text.slice(Math.max(at - 4, 0), at));
  const sure = places.filter((at) => !mayGroup(at));
  const unclear = places.filter((at) => mayGroup(at) && text[at + 1] !== "0");
  // A call needs one separator.
  if (sure.length === 0 && unclear.length === 1) return parting(unclear);
  return [...parting(sure), ...unclear.map((at): [number, string] => [at, UNCLEAR_COMMA])];
}
