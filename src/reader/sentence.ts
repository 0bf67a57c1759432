/** A text's tokens in their clauses, with each label tied to its figure. */
import { quote } from "../text/words.js";
import type { Choices } from "./choices.js";
import { type Ask, type Flag, isFlag, type Role, type Token, type TokenOf } from "./tokens.js";
import type { Trace } from "./trace.js";

/** How many tokens away one may be about another. It keeps reading linear. */
const REACH = 12;

type Test = (token: Token) => unknown;

export class Sentence {
  /** A break belongs to the clause that follows it. */
  private readonly places = new Map<Token, { at: number; clause: number; statement: number }>();
  private readonly labelsByFigure = new Map<Token, TokenOf<"label">[]>();
  private readonly figuresByLabel = new Map<Token, TokenOf<"figure">>();

  constructor(
    readonly tokens: readonly Token[],
    readonly source: string,
    readonly choices: Choices,
    readonly trace: Trace,
  ) {
    let [clause, statement] = [0, 0];
    tokens.forEach((token, at) => {
      if (token.kind === "break") clause++;
      if (token.kind === "break" && token.joiner === "stop") statement++;
      this.places.set(token, { at, clause, statement });
    });
  }

  typed({ start, end }: Token): string {
    return this.source.slice(start, end);
  }

  /** As a message quotes it. */
  shown(token: Token): string {
    return quote(this.typed(token));
  }

  placeOf(token: Token): number {
    return this.places.get(token)?.at ?? -1;
  }

  /** So many tokens after it, or before it for a negative offset. */
  beside(token: Token, offset: number): Token | undefined {
    return this.tokens[this.placeOf(token) + offset];
  }

  between(first: Token, second: Token): Token[] {
    return this.tokens.slice(this.placeOf(first) + 1, this.placeOf(second));
  }

  share(unit: "clause" | "statement", first: Token, second: Token | undefined): boolean {
    return second !== undefined && this.places.get(first)?.[unit] === this.places.get(second)?.[unit];
  }

  /** The nearest on that side, within the clause, that passes. */
  nearest(token: Token, step: 1 | -1, test: Test, reach = REACH): Token | undefined {
    for (let offset = step; Math.abs(offset) <= reach; offset += step) {
      const other = this.beside(token, offset);
      if (!other || !this.share("clause", token, other)) break;
      if (test(other)) return other;
    }
    return undefined;
  }

  /** The same, looking back first and then ahead. */
  near(token: Token, test: Test, reach = REACH): Token | undefined {
    return this.nearest(token, -1, test, reach) ?? this.nearest(token, 1, test, reach);
  }

  all<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind>[] {
    return this.tokens.filter((token): token is TokenOf<Kind> => token.kind === kind);
  }

  /** Those that no rule has claimed yet. */
  free<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind>[] {
    return this.all(kind).filter((token) => !this.trace.has(token));
  }

  flags(...flags: Flag[]): Token[] {
    return this.tokens.filter((token) => isFlag(token, ...flags));
  }

  asking(...asks: Ask[]): Token[] {
    return this.all("ask").filter(({ ask }) => asks.includes(ask));
  }

  asks(...asks: Ask[]): boolean {
    return this.asking(...asks).length > 0;
  }

  tie(label: TokenOf<"label">, figure: TokenOf<"figure">): void {
    this.figuresByLabel.set(label, figure);
    this.labelsByFigure.set(figure, [...this.labelsOf(figure), label]);
  }

  labelsOf(figure: Token): TokenOf<"label">[] {
    return this.labelsByFigure.get(figure) ?? [];
  }

  figureOf(label: Token | undefined): TokenOf<"figure"> | undefined {
    return label && this.figuresByLabel.get(label);
  }

  /** Those that have no figure. */
  loneLabels(...roles: Role[]): TokenOf<"label">[] {
    return this.all("label").filter((label) => roles.includes(label.role) && !this.figureOf(label));
  }

  /** The last noun's, if there is one. */
  roleOf(figure: Token): Role | undefined {
    const labels = this.labelsOf(figure);
    return (labels.findLast(({ form }) => form === "noun") ?? labels.at(-1))?.role;
  }

  /** Whether figures and tokens of its kind alternate from here on, and end with one of those: "75k invested 10k salvage". */
  trails(token: Token): boolean {
    let last = token;
    for (
      let other = this.beside(token, 1);
      other && this.share("clause", token, other);
      other = this.beside(other, 1)
    ) {
      if (other.kind === last.kind) break;
      if (other.kind === token.kind || other.kind === "figure") last = other;
    }
    return last.kind === token.kind;
  }
}
