import { type DecimalMark, LITERAL, marksFor } from "./digits.js";

const LITERALS = new RegExp(LITERAL, "g");
const BEFORE_RATIO =
  /(?:@|\bat|\b(?:rate|rf|erp|market|beta|unlevered|re|rd|tax|tv|exit|inflation|years|straight)[ =:]*) ?[+-]?$/i;

/**
 * The decimal mark of a text. The first unambiguous amount decides, or else the first such rate. The default is a
 * point.
 */
export function detectDecimalMark(text: string): DecimalMark {
  let fromRatio: DecimalMark | undefined;
  for (const { 0: literal, index } of text.matchAll(LITERALS)) {
    const marks = marksFor(literal);
    if (marks.length !== 1) continue;
    const after = text.slice(index + literal.length, index + literal.length + 16);
    const isRatio =
      /^(?:\.\.[\d.,+-]+)* ?%/.test(after) || BEFORE_RATIO.test(text.slice(Math.max(index - 16, 0), index));
    if (!isRatio) return marks[0];
    fromRatio ??= marks[0];
  }
  return fromRatio ?? ".";
}
