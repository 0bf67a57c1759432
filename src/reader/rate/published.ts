/** Reads questions about a published figure, such as "what is the 10-year Treasury yield?". */
import { enquote } from "../../language/scan/text.js";

const ASKING = "^(?:what(?: is|'s|s) )?(?:the )?(?:today's |current |latest |average |typical )?";
const NAME = String.raw`(?:an? |the )?(\p{L}[\p{L} &'-]{1,50}?)`;
const TREASURY = "(?:us )?(2|5|10|30)[- ]?(?:year|yr|y) (?:us )?treasury(?: yield| rate)?";

const LOOK_UPS: readonly (readonly [pattern: string, words: (name: string) => string])[] = [
  [TREASURY, (years) => `us${years}y`],
  ["risk[- ]free rate", () => "us10y"],
  ["(?:implied )?(?:erp|(?:equity|market) risk premium)", () => "erp=implied"],
  [`(?:crp|country risk(?: premium)?)(?: for| of| in)? (?!premium)${NAME}`, (name) => `country=${enquote(name)}`],
  [
    `(?:beta|wacc|cost of capital) (?:for|of) ${NAME}(?: company| companies| business| industry)?`,
    (name) => `industry ${name}`,
  ],
];

/** Returns a line only if the whole text is such a question. */
export function lookUpLine(text: string): string | undefined {
  // The published figures are for listed companies, and would mislead a start-up.
  if (/start-?up|\bseed\b/i.test(text)) return undefined;
  for (const [pattern, words] of LOOK_UPS) {
    const found = new RegExp(`${ASKING}${pattern}(?: today| now)? ?\\??$`, "iu").exec(text.trim());
    if (found) return `/rate ${words(found[1])}`;
  }
  return undefined;
}

/** The name of the yield that a sentence asks for, as in "using today's 10 year treasury". */
export function yieldNamedIn(text: string): string | undefined {
  const years = new RegExp(`(?:today's|current|latest) ${TREASURY}`, "i").exec(text)?.[1];
  return years && `us${years}y`;
}
