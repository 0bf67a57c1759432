/** The card for a beta that is levered or unlevered. */
import type { ResultOf } from "../analysis/analyse.js";
import { decimal, givenPercent } from "../text/numbers.js";
import { capitalize } from "../text/words.js";
import type { Content } from "./report.js";

export function leverageContent({
  request: { given, beta, leverage, tax },
  beta: other,
}: ResultOf<"leverage">): Content {
  const [name, operator] = given === "unlevered" ? ["relevered beta", "×"] : ["unlevered beta", "÷"];
  const [from, to, ratio] = [beta, other, leverage].map((figure) => decimal(figure, 4));
  return {
    title: capitalize(name),
    tone: "neutral",
    verdict: `The ${name} is ${to}, at a debt to equity of ${ratio} and ${givenPercent(tax)} tax.`,
    headline: { label: capitalize(name), value: to },
    figures: [],
    body: [{ kind: "text", lines: [`${from} ${operator} (1 + (1 − ${givenPercent(tax)}) × ${ratio}) = ${to}`] }],
    reading: ["By Hamada's formula, which takes the debt to bear no market risk. `d/e=` is at market values."],
  };
}
