/** Corrects small typos. It is strict, because most unknown words are real words that name something. */

/** Finds a word that differs by two swapped letters, one missing or extra letter, or (if long) one wrong letter. */
export function correctTypo(typed: string, words: readonly string[]): string | undefined {
  if (/^y[ea]+r$|^yers$|^yeers$/.test(typed)) return typed.endsWith("s") ? "years" : "year";
  if (typed.length > 20) return undefined;
  return words.find((word) => {
    if (word[0] !== typed[0] || Math.abs(word.length - typed.length) > 1) return false;
    let at = 0;
    while (at < typed.length && typed[at] === word[at]) at++;
    const sameAfter = (inTyped: number, inWord: number): boolean =>
      typed.slice(at + inTyped) === word.slice(at + inWord);
    if (typed[at] === word[at + 1] && typed[at + 1] === word[at] && sameAfter(2, 2)) return true;
    // A different ending makes a different word.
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
