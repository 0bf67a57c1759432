/** Finds where a line's cases start. */
import { isWord, type Token } from "./tokens.js";

/** Whether the token at `at` is the keyword that starts a case. A driver, line or title called "case" is not. */
export function opensCase(tokens: readonly Token[], at: number): boolean {
  const [next, after] = [tokens[at + 1], tokens[at + 2]];
  // A case with a missing or unquoted title, or with a colon, also counts, so that the refusal can say what is wrong.
  const isName = next?.kind === "word" || (next?.kind === "line" && next.word === undefined);
  const isMistyped = next?.kind === "option" || (isName && after?.kind === "option");
  return at > 0 && isWord(tokens[at], "case") && (next?.kind === "title" || isMistyped);
}

/** Splits the tokens into the model's and each case's. A case's tokens start with its `case` keyword. */
export function splitAtCases(tokens: readonly Token[]): [model: Token[], ...cases: Token[][]] {
  const groups: [Token[], ...Token[][]] = [[]];
  tokens.forEach((token, at) => {
    if (opensCase(tokens, at) || (groups.length > 1 && isWord(token, "case"))) groups.push([]);
    groups[groups.length - 1].push(token);
  });
  return groups;
}
