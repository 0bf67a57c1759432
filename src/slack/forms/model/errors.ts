/** A refusal of a model: which field it is about, and its words for someone who typed no syntax. */
import type { RefusalData } from "../../../request/refusal.js";
import { quote } from "../../../text/words.js";
import type { Values } from "../field.js";
import { DRIVER, driverNames, isModelKey, TARGET } from "./fields.js";
import { namedLines } from "./names.js";

/** A line's label as a refusal quotes it. The form wrote that, and not the user. */
const QUOTED_LABEL = /^“[a-z]+(?: ".*)?[:…]” /;

const REWORDINGS: readonly [RegExp, string][] = [
  [QUOTED_LABEL, "This line "],
  [/^Nothing says how long this runs.*/, "Say how long the project runs, such as 6, or 18 months."],
  [/ Give the life, as in .*/, " Give the life."],
  [/^“(?:years|months)=(.*?)” /, "“$1” "],
  [/^“([^=]*)=.*” is not an option here\..*/, "No line's amount uses “$1”. Use it in one, or take it out."],
  [
    /which is no driver or line\. Give it a value, as in `(.*)=100`/,
    "which has no figure. Give it one under Drivers, as in $1 = 100",
  ],
  [/ Add `monthly` if the amounts are a month's\./, " If the amounts are a month's, set Period length to Month."],
  [/ Add `\w+`, or count in/, " Change Period length, or count in"],
  [/, or use `taxed` with a sign on each/, ""],
  [/make the line `income`/, "make the line revenue"],
];

/** The parser points at a line's label for most that is wrong with it, and the analysis only names it. */
export function modelKeyOf(refusal: RefusalData, spanned: string | undefined, values: Values): string | undefined {
  const { code, message } = refusal;
  if (code === "no-solution") return Object.keys(values).find((key) => isUnknownIn(key, values));
  if (spanned === undefined) return namedIn(message, values);
  const [, line, part] = /^(line\.\d+)\.(\w+)$/.exec(spanned) ?? [];
  if (!line) return spanned;
  const holding = (wanted: string): string => `${line}.${values[`${line}.${wanted}`] ? wanted : "amount"}`;
  if (/ (?:has growth|grows)\b/.test(message)) return holding("growth");
  if (part !== "name" || ["repeated", "bad-name"].includes(code)) return spanned;
  return holding(["outruns-life", "bad-timing"].includes(code) ? "when" : "amount");
}

export function isUnknownIn(key: string, values: Values): boolean {
  return key !== "title" && !key.endsWith(".name") && Boolean(values[key]?.includes("?"));
}

function namedIn(message: string, values: Values): string | undefined {
  const isNamed = (name: string): boolean => message.startsWith(`${quote(name)} `);
  const line = namedLines(values).find(({ name }) => isNamed(name));
  if (line) return `${line.key}.amount`;
  const driver = driverNames(values).find(isNamed);
  if (driver) return DRIVER + driver;
  return values.drivers?.match(/[\p{L}\d_]+/gu)?.some(isNamed) ? "drivers" : undefined;
}

export function modelMessage({ message, missing }: RefusalData, key: string): string {
  if (missing === "target")
    return `${message.replaceAll("`", "").replace(/, as in .*/, ".")} Give it ${key === TARGET ? "here" : "as Target, under More options"}.`;
  if (key === TARGET) return message.replace(/^“target=.*” is what/, "A target is what");
  return isModelKey(key)
    ? REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), message)
    : message;
}
