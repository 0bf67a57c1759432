/** Figures that the parser read one way, and noted that it could have read another. */
import { LITERAL } from "../../language/digits.js";
import { flowsAmong } from "../shapes.js";
import type { Examined, Suspicion } from "./rule.js";

const QUESTIONS = {
  "decimal-mark": ["Did I read the marks in your numbers rightly?", "The other way"],
  "comma-list": ["Is that a list of amounts?", "A list"],
  "stray-amount": ["Does that number belong to the option?", "Part of the option"],
  "large-fraction": ["Is that a percentage?", "A percentage"],
};

export function doubtfulSpelling(examined: Examined): Suspicion | undefined {
  const { cursor } = examined;
  for (const [code, [question, label]] of Object.entries(QUESTIONS)) {
    const edits = cursor.otherReadings.get(code);
    if (!edits || (code === "decimal-mark" && hasPlainDecimals(examined))) continue;
    const reason = cursor.notes.find((note) => note.code === code)?.text.replace(/; .*/, ".") ?? "";
    const inThousands = code === "decimal-mark" && edits[0].text === "";
    return {
      code,
      question: inThousands ? "Are those thousands?" : question,
      reason,
      suggestions: [{ label: inThousands ? "Thousands" : label, line: cursor.with(...edits) }],
    };
  }
  return undefined;
}

/** Beside `0.35` or `12.5`, the point of `1.125` is surely a decimal point too. */
function hasPlainDecimals({ cursor, tokens }: Examined): boolean {
  return flowsAmong(tokens).some(({ figures: [figure] }) => {
    const literal = LITERAL.exec(cursor.slice(figure))?.[0] ?? "";
    return figure.scale === 0 && /^0?[.,]\d|^\d{1,3}[.,](?:\d\d?|\d{4,})$/.test(literal);
  });
}
