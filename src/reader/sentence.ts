/** A text's tokens in their clauses, with each label tied to its figure. */
import { quote } from "../text/words.js";
import type { Choices } from "./choices.js";
import { type Ask, type Flag, isAmong, isFlag, type Role, type Token, type TokenOf } from "./tokens.js";
import type { Trace } from "./trace.js";

/** The most tokens that a search looks through. The limit keeps reading time linear. */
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

  /** The token's text in quotation marks, for a message. */
  shown(token: Token): string {
    return quote(this.typed(token));
  }

  placeOf(token: Token): number {
    return this.places.get(token)?.at ?? -1;
  }

  /** The token that many places later, or earlier for a negative offset. */
  beside(token: Token, offset: number): Token | undefined {
    return this.tokens[this.placeOf(token) + offset];
  }

  neighbours(token: Token): [before: Token | undefined, after: Token | undefined] {
    return [this.beside(token, -1), this.beside(token, 1)];
  }

  between(first: Token, second: Token): Token[] {
    return this.tokens.slice(this.placeOf(first) + 1, this.placeOf(second));
  }

  /** Whether the two tokens are in the same clause or statement. */
  share(unit: "clause" | "statement", first: Token, second: Token | undefined): boolean {
    return second !== undefined && this.places.get(first)?.[unit] === this.places.get(second)?.[unit];
  }

  /** The nearest token in the same clause that passes the test, looking ahead (1) or back (−1). */
  nearest(token: Token, step: 1 | -1, test: Test, reach = REACH): Token | undefined {
    for (let offset = step; Math.abs(offset) <= reach; offset += step) {
      const other = this.beside(token, offset);
      if (!other || !this.share("clause", token, other)) break;
      if (test(other)) return other;
    }
    return undefined;
  }

  /** Like `nearest`, but looks back first and then ahead. */
  near(token: Token, test: Test, reach = REACH): Token | undefined {
    return this.nearest(token, -1, test, reach) ?? this.nearest(token, 1, test, reach);
  }

  all<Kind extends Token["kind"]>(kind: Kind): TokenOf<Kind>[] {
    return this.tokens.filter((token): token is TokenOf<Kind> => token.kind === kind);
  }

  /** The tokens of that kind that no rule has claimed yet. */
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

  /** Whether the text of one of the figure's labels matches. */
  isCalled(figure: Token, pattern: RegExp): boolean {
    return this.labelsOf(figure).some(({ text }) => pattern.test(text));
  }

  figureOf(label: Token | undefined): TokenOf<"figure"> | undefined {
    return label && this.figuresByLabel.get(label);
  }

  /** The labels with one of the roles that are tied to no figure. */
  loneLabels(...roles: Role[]): TokenOf<"label">[] {
    return this.all("label").filter((label) => roles.includes(label.role) && !this.figureOf(label));
  }

  /** The role of the figure's last noun label, or else of its last label. */
  roleOf(figure: Token): Role | undefined {
    const labels = this.labelsOf(figure);
    return (labels.findLast(({ form }) => form === "noun") ?? labels.at(-1))?.role;
  }

  hasFigureWithRole(...roles: Role[]): boolean {
    return this.all("figure").some((figure) => isAmong(roles, this.roleOf(figure)));
  }

  /**
   * Whether tokens of this kind follow their figures, as the labels of "75k invested 10k salvage" do. They do if the
   * two alternate from here on, and the last of them is not a figure.
   */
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
