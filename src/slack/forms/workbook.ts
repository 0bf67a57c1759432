/** The What if form of a live workbook: a field for each input that matters most. */
import type { types } from "@slack/bolt";
import { z } from "zod";
import { enquote } from "../../language/scan/text.js";
import { shiftDecimal } from "../../lexicon/digits.js";
import { clip } from "../../text/words.js";
import type { Adjustable } from "../../work/job.js";
import { context, modal, plain, prose } from "../kit/blocks.js";
import { VIEWS } from "../kit/ids.js";
import { Origin } from "./state.js";

export const WorkbookForm = z.object({
  book: z.string(),
  /** The line that the what-if starts from, including the word `workbook`. */
  line: z.string(),
  fields: z.array(z.object({ cell: z.string(), isRate: z.boolean(), isNegative: z.boolean() })),
  origin: Origin,
  /** The thread of the card that the form was opened from. */
  thread: z.string().optional(),
});
export type WorkbookForm = z.infer<typeof WorkbookForm>;

export const OTHER_FIELD = "other";
export const WHAT_IF_TITLE = "What if…";

export function fieldId(index: number): string {
  return `input_${index}`;
}

export function workbookView(summary: string, inputs: readonly Adjustable[], metadata: string): types.ModalView {
  const field = (id: string, label: string, hint: string, placeholder: string): types.InputBlock => ({
    type: "input",
    block_id: id,
    optional: true,
    label: plain(label, 150),
    hint: plain(hint, 300),
    element: { type: "plain_text_input", action_id: "value", placeholder: plain(placeholder, 100), max_length: 500 },
  });
  const fields = inputs.map(({ label, cell, now, isRow }, index) =>
    field(fieldId(index), label, `Now ${now}, in ${cell}.`, isRow ? "e.g. -10%" : clip(now, 100)),
  );
  return modal(
    VIEWS.workbook,
    WHAT_IF_TITLE,
    [
      context(
        prose(
          `${summary} Type a new figure, a change such as -10% (points, for a rate), a range such as 20..26 for the risk, or ? for the break-even.`,
        ),
      ),
      ...fields,
      field(OTHER_FIELD, "Any other input", "By its label or its cell.", 'e.g. "Inputs!B4"=22'),
    ],
    { label: "Recalculate", metadata },
  );
}

/**
 * Turns a field into a word of a `workbook` line. A signed figure is a change, except that a minus on a negative cell
 * is a new value. A leading "=" always makes it a new value.
 */
export function wordOfField({ cell, isRate, isNegative }: WorkbookForm["fields"][number], given: string): string {
  const typed = given.replace(/^[−–]/, "-");
  const name = enquote(cell);
  const [, sign, size, percent] = /^([+-]) ?([^%]*?) ?(%?)$/.exec(typed.includes("..") ? "" : typed) ?? [];
  if (sign && percent && !isRate && !Number.isNaN(Number(size)))
    return `${name}*=${shiftDecimal(100 + Number(sign + size), -2)}`;
  if (sign && !(sign === "-" && isNegative)) return `${name}${sign}=${size}${percent}`;
  return `${name}=${/^\p{L}[^(]*$/u.test(typed) ? enquote(typed) : typed.replace(/^= */, "")}`;
}
