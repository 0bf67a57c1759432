/** Finds where a line's cases start. */
import { isWord, type Token } from "./tokens.js";

/** As a driver, a line's name or a title, "case" is another kind of token, and opens nothing. */
export function opensCase(tokens: readonly Token[], at: number): boolean {
  const [next, after] = [tokens[at + 1], tokens[at + 2]];
  // One that lacks its title or the quotes, or has a colon, is found too, so that the refusal can say so.
  const isName = next?.kind === "word" || (next?.kind === "line" && next.word === undefined);
  const isMistyped = next?.kind === "option" || (isName && after?.kind === "option");
  return at > 0 && isWord(tokens[at], "case") && (next?.kind === "title" || isMistyped);
}

/** The tokens of the model, and of each case from its `case` on. */
export function splitAtCases(tokens: readonly Token[]): [model: Token[], ...cases: Token[][]] {
  const groups: [Token[], ...Token[][]] = [[]];
  tokens.forEach((token, at) => {
    if (opensCase(tokens, at) || (groups.length > 1 && isWord(token, "case"))) groups.push([]);
    groups[groups.length - 1].push(token);
  });
  return groups;
}
