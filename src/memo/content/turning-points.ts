/** What would turn the decision: break-evens and a tornado chart, whether or not the line asked for them. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Appraisal } from "../../analysis/appraise.js";
import { cashDirection } from "../../analysis/discount.js";
import { analyseSensitivity, type Swing } from "../../analysis/sensitivity.js";
import type { Valuation } from "../../analysis/value-business.js";
import type { Chart } from "../../report/charts/chart.js";
import { swingInputName, tornadoChart } from "../../report/charts/swings.js";
import { isTie } from "../../report/comparison/verdicts.js";
import { breakEvenSentence, inputMoves, testedOutcome } from "../../report/sensitivity.js";
import { factorText } from "../../report/workbook/inputs.js";
import { givenPercent, type Money, percent } from "../../text/numbers.js";
import { capitalize, clip, quote } from "../../text/words.js";
import type { Section } from "../memo.js";
import { withoutLetters } from "./from-report.js";

const TURNING_HEADING = "What would turn the decision";

type Appraised = ResultOf<"project" | "valuation" | "comparison" | "valued-cases">;

/** Undefined without a rate, since there is then no value to test. */
export function turningPoints(result: Appraised, money: Money): { sections: Section[]; chart: Chart } | undefined {
  const { subject, name } = testedSubject(result);
  if (subject.plan.rates.length === 0) return undefined;
  const target = breakEvenTarget(subject);
  const sensitivity = ("sensitivity" in result && result.sensitivity) || analyseSensitivity(subject, target);
  const tornado = tornadoChart(sensitivity.swings, subject.value, testedOutcome(subject), money);
  const chart = name ? { ...tornado, title: [tornado.title, ` for ${clip(name, 30)}`].flat() } : tornado;

  const overtaking = result.kind === "comparison" && overtakingSection(result);
  if (overtaking) return { sections: [overtaking], chart };
  const lines =
    target === undefined
      ? []
      : sensitivity.swings.flatMap((swing) => breakEvenSentence(swing, subject, money)?.split("\n") ?? []);
  if (lines.length > 0) {
    const heading = name ? `Break-evens of ${quote(name)} on its own` : TURNING_HEADING;
    return { sections: [{ heading, lines, notes: ["Each moves one input, and holds the rest."] }], chart };
  }
  // With no break-even to give, how far each input moves the value is the next best thing.
  const moves = withoutLetters(inputMoves(sensitivity, subject, money));
  return { sections: [name ? { ...moves, heading: `${moves.heading}: ${quote(name)}` } : moves], chart };
}

/** The project whose inputs are moved. If there are several, it is the base case or the best option. */
function testedSubject(result: Appraised): { subject: Appraisal | Valuation; name?: string } {
  if (result.kind === "project") return { subject: result.appraisal };
  if (result.kind === "valuation") return { subject: result.valuation };
  if (result.kind === "valued-cases") return { subject: result.valued.cases[0], name: result.valued.cases[0].title };
  const { areCases, scenarios, options, ranked, chosen } = result.comparison;
  const subject = areCases || scenarios ? options[0] : (ranked.find((each) => chosen?.includes(each)) ?? ranked[0]);
  return { subject, name: subject.title };
}

/** A project breaks even at an NPV of zero, and a business when it is worth its net debt. One-way flows never do. */
function breakEvenTarget(subject: Appraisal | Valuation): number | undefined {
  if ("irrs" in subject) return cashDirection(subject) === "both" ? 0 : undefined;
  return subject.debt > subject.cash ? subject.debt - subject.cash : undefined;
}

/** What would let the runner-up draw level with the winner. Undefined unless the options are rivals ranked by NPV. */
function overtakingSection({ request, comparison }: ResultOf<"comparison">): Section | undefined {
  const { areCases, scenarios, funding, ranked, costsOnly } = comparison;
  const [best, second] = ranked;
  if (areCases || scenarios || funding || request.repeatable || isTie(comparison)) return undefined;
  // If the runner-up loses money, the winner's real rival is doing nothing, so its own break-evens matter more.
  if (!costsOnly && second.npv < 0) return undefined;
  // A driver that both options use, such as the volume, would move both, so changing it in one alone would mislead.
  const shared = second.project.drivers.map(({ name }) => name.toLowerCase());
  const isOwn = ({ name = "" }: Swing): boolean =>
    !name
      .toLowerCase()
      .split(" ")
      .some((word) => shared.includes(word));
  const { swings } = analyseSensitivity(best, second.npv);
  const lines = swings.filter(isOwn).flatMap((swing) => overtakingChange(swing) ?? []);
  const note = `With any one of these changes to ${quote(best.title)} alone, ${quote(second.title)} draws level.`;
  return lines.length > 0 ? { heading: TURNING_HEADING, lead: note, lines } : undefined;
}

/** The discount rate moves both options, so the crossover rates cover it instead. */
function overtakingChange(swing: Swing): string | undefined {
  const { breakEven, base, unit, id } = swing;
  if (breakEven === null || id === "rate") return undefined;
  const name = capitalize(swingInputName(swing));
  if (unit === "rate") return `${name} at ${percent(breakEven)}, against ${givenPercent(base)}.`;
  // An input that would have to change sign cannot turn the decision by itself.
  return base !== 0 && breakEven / base >= 0 ? `${name} ${factorText(breakEven / base)}.` : undefined;
}
