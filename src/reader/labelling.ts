/** Ties each label to its figure. */
import type { Sentence } from "./sentence.js";
import {
  type FigureToken,
  isAmong,
  isAmountRole,
  isFlag,
  isLabel,
  isName,
  LARGEST_BARE_RATE,
  type Label,
  RATE_ROLES,
  type Token,
} from "./tokens.js";
import type { Claim, Rules } from "./trace.js";

const PREPOSITIONS = ["in", "on", "for", "from", "as", "a", "an", "our", "my", "its", "their"];

/** Whether the figure is of the kind that the label takes. */
function accepts(sentence: Sentence, label: Label, figure: Token | undefined): figure is FigureToken {
  if (figure?.kind !== "figure") return false;
  if (figure.fraction && !(isLabel(label, "debt", "equity") && figure.text === "half")) return false;
  const { role, form } = label;
  if (isLabel(label, "debt", "equity", "preferred")) return !figure.multiple && (form === "noun" || !figure.percent);
  if (figure.multiple) return role === "multiple" || role === "sale";
  if (isAmountRole(role)) return !figure.percent;
  if (!isAmong(RATE_ROLES, role)) return role === "leverage" || (!figure.percent && Math.abs(figure.value) < 100);
  return figure.percent || acceptsWithoutPercent(sentence, label, figure);
}

/** A rate's label takes a figure with no percent sign only if the figure follows it closely, as in "wacc of 9". */
function acceptsWithoutPercent(sentence: Sentence, label: Label, figure: FigureToken): boolean {
  const gap = sentence.between(label, figure);
  const follows =
    figure.start > label.start &&
    gap.length <= 2 &&
    gap.every(({ kind, text }) => (kind === "filler" || kind === "flag") && text !== "to");
  // Growth may be an amount, as in "rising by 5k", and so may a margin for each unit.
  const mayBeAmount =
    isLabel(label, "growth", "decline", "margin") && (!figure.plain || isFlag(sentence.beside(label, 1), "by"));
  return follows && (mayBeAmount || (figure.plain && figure.value <= LARGEST_BARE_RATE));
}

/** Whether the token may stand between a figure and its label, as in "14k a year in energy savings". */
function isLight(token: Token): boolean {
  return (
    token.kind === "frequency" ||
    isName(token) ||
    isFlag(token, "of", "by", "in", "once", "afterTax", "beforeTax", "each", "refund") ||
    PREPOSITIONS.includes(token.text)
  );
}

function figureBefore(sentence: Sentence, label: Label): FigureToken | undefined {
  if (label.form === "verb" || isFlag(sentence.beside(label, 1), "colon")) return undefined;
  const sharesIt = (token: Token): boolean =>
    isLabel(token, "running", "rent") && isLabel(label, "saving", "spend", "running");
  const found = sentence.nearest(label, -1, (token) => !isLight(token) && !sharesIt(token), 5);
  if (!accepts(sentence, label, found)) return undefined;
  const isTaken = sentence.labelsOf(found).some((other) => other.form === "noun" && other.start < found.start);
  return isTaken && (figureAfter(sentence, label) || !isAmountRole(label.role)) ? undefined : found;
}

function figureAfter(sentence: Sentence, label: Label): FigureToken | undefined {
  // A verb skips figures of the wrong kind. A noun stops at the first figure, and a rate's noun at another rate's.
  const isRival = (token: Token): boolean =>
    !isAmountRole(label.role) && token.kind === "label" && token.form === "noun" && !isAmountRole(token.role);
  const ends = (token: Token): boolean =>
    label.form === "noun" ? token.kind === "figure" || isRival(token) : accepts(sentence, label, token);
  const found = sentence.nearest(label, 1, ends);
  return accepts(sentence, label, found) && !isWeight(sentence, label, found) ? found : undefined;
}

/** In "wacc 45% debt 55% equity", the first percentage is not the WACC. */
function isWeight(sentence: Sentence, label: Label, figure: Token): boolean {
  const [next, following] = [1, 2].map((offset) => sentence.beside(figure, offset));
  const isInput = isLabel(next, "debt", "equity", "rf", "erp", "re", "rd");
  if (label.role !== "rate" || !next || !isInput || isFlag(following, "colon")) return false;
  return sentence.trails(next) || isFlag(following, "at");
}

function tied(sentence: Sentence, label: Label, figure: FigureToken | false | undefined): Claim {
  if (figure) sentence.tie(label, figure);
  return figure ? [label] : undefined;
}

export const LABELLING_RULES: Rules<[Sentence, Label]> = {
  /** "What annual pension does 500k buy?". */
  "a label for what is asked": (sentence, label) => {
    const before = sentence.nearest(label, -1, (token) => token.kind !== "frequency" && !isName(token), 3);
    return (
      isLabel(label, "income", "saving", "flow", "rent", "repay") &&
      before?.kind === "ask" &&
      before.text !== "whats" &&
      ["open", "needed"].includes(before.ask)
    );
  },
  "labels that follow their figures": (sentence, label) => {
    const figure = figureBefore(sentence, label);
    if (!figure || sentence.labelsOf(figure).length > 0) return undefined;
    const isNext = sentence.beside(figure, 1) === label;
    const isLeading = label.text === "cost" && isNext && sentence.all("figure")[0] === figure;
    const isWeighed = isLabel(label, "debt", "equity") && isFlag(sentence.beside(label, 1), "at");
    // In "a 1,000 par bond priced at 945", the next figure has a label of its own.
    const next = sentence.nearest(label, 1, ({ kind }) => kind === "figure" || kind === "label");
    const isLast = sentence.trails(label) || (next?.kind === "label" && next.form !== "noun");
    const trails = label.form === "noun" && (label.role === "outlay" || (isNext && isLast));
    return tied(sentence, label, (trails || isLeading || isWeighed) && figure);
  },
  "a label before its figure": (sentence, label) => tied(sentence, label, figureAfter(sentence, label)),
  "a label after its figure": (sentence, label) => tied(sentence, label, figureBefore(sentence, label)),
};

export function tieLabels(sentence: Sentence): void {
  for (const label of sentence.all("label")) sentence.trace.first(LABELLING_RULES, sentence, label);
}
