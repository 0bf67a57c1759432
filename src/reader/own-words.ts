/** The language's own options among other words, such as `losses=carry`. They pass into the line as they were typed. */
import { OPTIONS } from "../conventions/index.js";

/** Those that no sentence has words for: each takes a word, or shapes the timeline. */
const KEYS = [...Object.keys(OPTIONS).filter((key) => OPTIONS[key].spelling ?? OPTIONS[key].fixed), "industry"];
const OPTION = new RegExp(`(?<![\\w-])(${KEYS.join("|")}) ?= ?([\\w:%-]+(?:\\.\\d+%?)?)`, "gi");

/** `rest` has spaces in their place, so that every other word stays where it was. */
export function takeOwnOptions(text: string): { options: string[]; rest: string } {
  const options: string[] = [];
  const rest = text.replace(OPTION, (typed, key: string, value: string) => {
    // In "losses = 5000" or "depreciation = 20k", the key is a label.
    if (!OPTIONS[key.toLowerCase()]?.fixed && /^\d/.test(value)) return typed;
    options.push(`${key}=${value}`);
    return " ".repeat(typed.length);
  });
  return { options, rest };
}
