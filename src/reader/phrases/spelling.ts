/** Small slips of the fingers. It is strict, since most unknown words are real ones that name something. */

/** The word that differs by two letters swapped, by one left out or added, or in a long word by one wrong letter. */
export function respelt(typed: string, words: readonly string[]): string | undefined {
  if (/^y[ea]+r$|^yers$|^yeers$/.test(typed)) return typed.endsWith("s") ? "years" : "year";
  if (typed.length > 20) return undefined;
  return words.find((word) => {
    if (word[0] !== typed[0] || Math.abs(word.length - typed.length) > 1) return false;
    let at = 0;
    while (at < typed.length && typed[at] === word[at]) at++;
    const sameAfter = (inTyped: number, inWord: number): boolean =>
      typed.slice(at + inTyped) === word.slice(at + inWord);
    if (typed[at] === word[at + 1] && typed[at + 1] === word[at] && sameAfter(2, 2)) return true;
    // Another ending makes another word.
    const isInside = at < Math.min(typed.length, word.length);
    return (
      isInside &&
      word.length >= 5 &&
      (sameAfter(0, 1) ||
        (word.length >= 6 && sameAfter(1, 0)) ||
        (word.length >= 8 && at < word.length - 1 && sameAfter(1, 1)))
    );
  });
}
