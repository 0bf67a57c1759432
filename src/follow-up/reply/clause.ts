/** One clause of a reply. Rules consume its tokens as they understand them. reader/patterns.ts explains patterns. */
import { searchTokens } from "../../reader/patterns.js";
import type { Token, TokenOf } from "../../reader/tokens.js";
import type { NamedInput } from "../change.js";

export class Clause {
  /** The tokens that no rule has consumed yet. */
  rest: Token[];
  /** The inputs whose current figure the clause says is wrong, such as the 8 in "10 years, not 8". */
  replaces: NamedInput[] = [];
  /** The tokens that were consumed as names of inputs, one list for each name. */
  names: Token[][] = [];

  /** `context` is the neighbouring clauses that make no change themselves, but may name what this one changes. */
  constructor(
    readonly tokens: readonly Token[],
    public context: Clause[] = [],
  ) {
    this.rest = [...tokens];
  }

  get withContext(): Clause[] {
    return [this, ...this.context];
  }

  has(patterns: string): boolean {
    return searchTokens(patterns, this.rest) !== undefined;
  }

  /** Like `has`, but looks in the context too. */
  hasNearby(patterns: string): boolean {
    return this.withContext.some((clause) => clause.has(patterns));
  }

  /** Whether any token matches, including those already consumed. */
  everHad(word: RegExp): boolean {
    return this.tokens.some(({ text }) => word.test(text));
  }

  /** Consumes every match, and returns its tokens. */
  take(patterns: string): Token[] {
    const taken: Token[] = [];
    for (let found = searchTokens(patterns, this.rest); found; found = searchTokens(patterns, this.rest))
      taken.push(...this.drop(...found.tokens));
    return taken;
  }

  took(patterns: string): boolean {
    return this.take(patterns).length > 0;
  }

  /** Consumes the tokens as one name. Returns false if the list is empty. */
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

  /** The remaining figure, if there is exactly one. */
  onlyFigure(): TokenOf<"figure"> | undefined {
    const [figure, another] = this.all("figure");
    return another ? undefined : figure;
  }

  takeFirst<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind> | undefined {
    const [first] = this.all(kind);
    if (first) this.drop(first);
    return first;
  }

  /** The token that follows `token`, consumed or not. */
  after(token: Token): Token | undefined {
    return this.tokens[this.tokens.indexOf(token) + 1];
  }

  /** Whether a pattern matches the one or two tokens just before `token`, consumed or not. */
  leadsTo(patterns: string, token: Token): boolean {
    const before = this.tokens.slice(0, this.tokens.indexOf(token)).slice(-2);
    return [before.slice(-1), before].some(
      (words) => words.length > 0 && searchTokens(patterns, words)?.tokens.length === words.length,
    );
  }
}
