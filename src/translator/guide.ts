/** The language, written for a language model to read. `hurdle guide` prints it, and the tests run every example. */
import { OPTIONS } from "../conventions/all-conventions.js";
import { PREMIUM_KEYWORDS } from "../request/rate-model.js";
import GUIDE from "./guide.md";

export function guide(): string {
  return GUIDE.replace("{options}", optionList)
    .replace("{premiums}", PREMIUM_KEYWORDS.map((keyword) => `\`${keyword}=\``).join(", "))
    .trim();
}

function optionList(): string {
  return Object.entries(OPTIONS)
    .flatMap(([name, { label, field, meaning = field?.hint, only, orWithLines }]) => {
      if (!field) return [];
      const example = field.choices?.[0][0] ?? field.placeholder;
      const where = only && !orWithLines && (only === "valuation" ? "Only in /dcf." : "Not in /dcf.");
      return [`- \`${name}=${example}\`: ${label}.`, meaning, where].filter(Boolean).join(" ");
    })
    .join("\n");
}
