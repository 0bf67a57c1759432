/** Runs named rules, and records which of them claimed which word. */
import type { Span } from "../request/offer.js";
import type { Token } from "./tokens.js";

/** The tokens that a rule has accounted for. A rule has matched if it returns any token, or `true`. */
export type Claim = readonly (Token | undefined)[] | boolean | undefined;

/** Rules keyed by name. test/reader/rules.test.js checks each against an example for it and one against it. */
export type Rules<Subject extends unknown[]> = Readonly<Record<string, (...subject: Subject) => Claim>>;

export interface Step extends Span {
  rule: string;
}

export class Trace {
  readonly steps: Step[] = [];
  private readonly claimed = new Set<Token>();

  /** Records a step without claiming a token, for rules that only classify words. */
  note(rule: string, { start, end }: Span): void {
    this.steps.push({ rule, start, end });
  }

  has(token: Token): boolean {
    return this.claimed.has(token);
  }

  /** Applies the first rule that matches, and returns whether one did. */
  first<Subject extends unknown[]>(rules: Rules<Subject>, ...subject: Subject): boolean {
    return Object.entries(rules).some(([name, rule]) => this.claim(name, rule(...subject)));
  }

  /** Applies every rule that matches, in order. */
  each<Subject extends unknown[]>(rules: Rules<Subject>, ...subject: Subject): void {
    for (const [name, rule] of Object.entries(rules)) this.claim(name, rule(...subject));
  }

  private claim(rule: string, claim: Claim): boolean {
    if (claim === true) this.note(rule, { start: 0, end: 0 });
    if (!Array.isArray(claim)) return claim === true;
    const tokens = claim.filter((token) => token !== undefined);
    for (const token of tokens) {
      this.claimed.add(token);
      this.note(rule, token);
    }
    return tokens.length > 0;
  }
}
