/** A beta that is levered or unlevered, as cells. */
import type { ResultOf } from "../../analysis/analyse.js";
import { capitalize } from "../../text/words.js";
import { formula, input, live } from "./book.js";
import { Section } from "./summary.js";

export function leverageSection({ request, beta: other }: ResultOf<"leverage">): Section {
  const section = new Section("Beta");
  const beta = section.add(`${capitalize(request.given)} beta`, input(request.beta, "number"));
  const leverage = section.add("Debt ÷ equity", input(request.leverage, "number"));
  const tax = section.add("Tax rate", input(request.tax, "percent"));
  const [label, operator] = request.given === "unlevered" ? ["Relevered beta", "*"] : ["Unlevered beta", "/"];
  const how = formula`${beta}${operator}(1+(1-${tax})*${leverage})`;
  section.add(label, { ...live(other, "number", how), style: "answer" }, "Hamada");
  return section;
}
