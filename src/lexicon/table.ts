/** Tables of words, and patterns that match them. */

export type WordTable<Meaning> = Readonly<Record<string, Meaning>>;

/** Each row is a meaning and its spellings, with spaces between. An underscore is a space within a spelling. */
export function byWord<Meaning>(rows: readonly (readonly [Meaning, string])[]): WordTable<Meaning> {
  const table: Record<string, Meaning> = {};
  for (const [meaning, words] of rows) for (const word of words.split(" ")) table[word.replaceAll("_", " ")] = meaning;
  return table;
}

/** Ignores case, and inherited keys such as "constructor". */
export function lookUp<Meaning>(table: WordTable<Meaning>, word: string): Meaning | undefined {
  const lower = word.toLowerCase();
  return Object.hasOwn(table, lower) ? table[lower] : undefined;
}

/** A pattern's alternatives, longest first so that "half-year" is not cut short at "half". */
export function anyOf(words: readonly string[]): string {
  return words
    .toSorted((first, second) => second.length - first.length)
    .join("|")
    .replaceAll(".", "\\.");
}

/** A table or pattern that is built on first use, so that a plain line does not pay for it at start. */
export function lazy<Value>(build: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= build();
    return value;
  };
}
