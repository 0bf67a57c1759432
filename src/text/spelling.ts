/** The known word that a typed one most likely meant, if any is close. */
export function closestKnownWord(word: string, known: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  if (typed.length > 40) return undefined;
  let best: string | undefined;
  let bestDistance = typed.length < 3 ? 1 : typed.length < 6 ? 2 : 3;
  for (const candidate of known) {
    const abbreviates = typed.length >= 3 && candidate.startsWith(typed);
    const distance = abbreviates ? 0.5 : editDistance(typed, candidate);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Counts the insertions, deletions, substitutions and swaps of adjacent letters that turn one word into another. */
function editDistance(from: string, to: string): number {
  const table = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    table.push([row]);
    for (let column = 1; column <= to.length; column++) {
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      table[row][column] = Math.min(
        table[row - 1][column] + 1,
        table[row][column - 1] + 1,
        table[row - 1][column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? table[row - 2][column - 2] + 1 : Number.POSITIVE_INFINITY,
      );
    }
  }
  return table[from.length][to.length];
}

export function didYouMean(word: string | undefined): string {
  return word === undefined ? "" : ` Did you mean \`${word}\`?`;
}
