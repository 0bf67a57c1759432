/** The break-evens and the tornado, whether or not the line asked for them. */

import type { ResultOf } from "../../analysis/analyse.js";
import type { Appraisal } from "../../analysis/appraise.js";
import { directionOf } from "../../analysis/discount.js";
import { sensitivityOf } from "../../analysis/sensitivity.js";
import type { Valuation } from "../../analysis/value-business.js";
import type { Chart } from "../../report/charts/chart.js";
import { breakEvenSentence, sensitivityItems } from "../../report/sensitivity.js";
import type { Money } from "../../text/numbers.js";
import { clip, quote } from "../../text/words.js";
import type { Section } from "../memo.js";
import { chartsIn, sectionsIn, TURNING_HEADING, withoutLetters } from "./report.js";
import { overtakingSection } from "./rivals.js";

type Appraised = ResultOf<"project" | "valuation" | "comparison" | "valued-cases">;

/** Undefined without a rate, since there is then no value to turn. */
export function turningPoints(result: Appraised, money: Money): { sections: Section[]; chart?: Chart } | undefined {
  const { subject, name } = subjectIn(result);
  if (subject.plan.rates.length === 0) return undefined;
  const target = breakEvenTarget(subject);
  const sensitivity = ("sensitivity" in result && result.sensitivity) || sensitivityOf(subject, target);
  const items = sensitivityItems(sensitivity, subject, subject.value, money);
  const [tornado] = chartsIn(items.filter(({ kind }) => kind === "chart").slice(0, 1));
  const chart = tornado && name ? { ...tornado, title: [tornado.title, ` for ${clip(name, 30)}`].flat() } : tornado;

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
  const moves = sectionsIn(items)
    .map(withoutLetters)
    .filter((section) => section.lines)
    .slice(-1);
  return {
    sections: moves.map((each) => (name ? { ...each, heading: `${each.heading}: ${quote(name)}` } : each)),
    chart,
  };
}

/** Of several, the base case or the best option. */
function subjectIn(result: Appraised): { subject: Appraisal | Valuation; name?: string } {
  if (result.kind === "project") return { subject: result.appraisal };
  if (result.kind === "valuation") return { subject: result.valuation };
  if (result.kind === "valued-cases") return { subject: result.valued.cases[0], name: result.valued.cases[0].title };
  const { areCases, scenarios, options, ranked, chosen } = result.comparison;
  const subject = areCases || scenarios ? options[0] : (ranked.find((each) => chosen?.includes(each)) ?? ranked[0]);
  return { subject, name: subject.title };
}

/** A project breaks even at zero, and a business where it is worth its net debt. One-way flows never do. */
function breakEvenTarget(subject: Appraisal | Valuation): number | undefined {
  if ("irrs" in subject) return directionOf(subject) === "both" ? 0 : undefined;
  return subject.debt > subject.cash ? subject.debt - subject.cash : undefined;
}
