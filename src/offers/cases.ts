/** Doubts about a line with cases are doubts about its model, which every case shares. */
import type { Result } from "../analysis/analyse.js";
import { splitAtCases } from "../language/scan/cases.js";
import type { ScannedLine } from "../language/scan/scan.js";
import type { Offer, Suggestion } from "../request/offer.js";
import { type Asked, Trial } from "./trial.js";

/** Base, as if it stood alone. */
export function baseResult(result: Result): Result {
  const alone = { simulation: undefined, sensitivity: undefined };
  if (result.kind === "valued-cases")
    return { ...result, ...alone, kind: "valuation", valuation: result.valued.cases[0] };
  return result.kind === "comparison"
    ? { ...result, ...alone, kind: "project", appraisal: result.comparison.options[0] }
    : result;
}

/** Words that a suggestion adds at the end would join the last case, so they go before the first. */
export class TrialOfCases extends Trial {
  constructor(
    asked: Asked,
    private readonly scanned: ScannedLine,
  ) {
    super(asked);
  }

  override offers(suggestions: readonly Suggestion[], steps = 0): Offer[] {
    const { source } = this.scanned.cursor;
    const [, [{ start }]] = splitAtCases(this.scanned.tokens);
    const moved = (line: string): string =>
      line.startsWith(`${source} `)
        ? `${source.slice(0, start)}${line.slice(source.length + 1)} ${source.slice(start)}`
        : line;
    return super.offers(
      suggestions.map((each) => ({ ...each, line: moved(each.line) })),
      steps,
    );
  }
}
