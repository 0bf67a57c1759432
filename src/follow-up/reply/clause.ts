/** One clause of a reply, whose words are taken out as they are understood. */
import { search } from "../../reader/patterns.js";
import type { Token, TokenOf } from "../../reader/tokens.js";
import type { NamedInput } from "../change.js";

export class Clause {
  /** Those that no rule has taken yet. */
  rest: Token[];
  /** The inputs that hold a figure which it says is wrong, as the 8 of "10 years, not 8". */
  replaces: NamedInput[] = [];
  /** The words that were taken as names of inputs, a list for each name. */
  names: Token[][] = [];

  /** `context` holds the words of neighbouring clauses that make no change of their own, and may name what this one changes. */
  constructor(
    readonly tokens: readonly Token[],
    public context: Clause[] = [],
  ) {
    this.rest = [...tokens];
  }

  has(patterns: string): boolean {
    return search(patterns, this.rest) !== undefined;
  }

  /** Takes out every match, and gives their words. */
  take(patterns: string): Token[] {
    const taken: Token[] = [];
    for (let found = search(patterns, this.rest); found; found = search(patterns, this.rest))
      taken.push(...this.drop(...found.tokens));
    return taken;
  }

  took(patterns: string): boolean {
    return this.take(patterns).length > 0;
  }

  /** Whether there were any. */
  tookName(words: Token[]): boolean {
    if (words.length > 0) this.names.push(this.drop(...words));
    return words.length > 0;
  }

  drop(...tokens: Token[]): Token[] {
    this.rest = this.rest.filter((token) => !tokens.includes(token));
    return tokens;
  }

  all<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind>[] {
    return this.rest.filter((token): token is TokenOf<Kind> => token.kind === kind);
  }

  takeFirst<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind> | undefined {
    const [first] = this.all(kind);
    if (first) this.drop(first);
    return first;
  }

  /** Whether those words stand just before the token. */
  leadsTo(patterns: string, token: Token): boolean {
    const before = this.tokens.slice(0, this.tokens.indexOf(token)).slice(-2);
    return [before.slice(-1), before].some(
      (words) => words.length > 0 && search(patterns, words)?.tokens.length === words.length,
    );
  }
}
