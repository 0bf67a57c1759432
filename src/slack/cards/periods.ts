/** A page of the period table. */
import type { TablePage } from "../../report/periods.js";
import type { Report } from "../../report/report.js";
import type { ButtonValue } from "../answers/query.js";
import { fits } from "../delivery/fit.js";
import type { Versions } from "../delivery/send.js";
import type { Button } from "../kit/blocks.js";
import { actions, type Block, button, context, fallbackText, type Message, prose, section } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import { tableBlock, textTableBlocks } from "./table.js";

/** The size of a page, which leaves room for its heading and buttons. A table block wraps each cell in this much JSON. */
export const PAGE_SIZE = { characters: SLACK.messageBytes - 1600, perCell: 30 };

export function periodVersions(
  { title, headline }: Report,
  { rows, page, pages }: TablePage,
  value: ButtonValue,
): Versions {
  const heading = `${title === undefined ? "Period" : `${title}: period`} by period${pages > 1 ? `, page ${page + 1} of ${pages}` : ""}`;
  const turn = (label: string, to: number): Button[] =>
    to >= 0 && to < pages ? [button(label, `${BUTTONS.periods}:${to}`, JSON.stringify({ ...value, page: to }))] : [];
  const footnote = rows[0].includes("Present value")
    ? `The last row gives each column's present value over all periods. The ${rows[0].includes("Equity flow") ? "project's " : ""}columns add up to the value on the card.`
    : "Nothing is discounted. The last row gives totals over all periods.";
  const message = (table: Block[]): Message => ({
    text: fallbackText(`${heading}. ${headline.label} ${headline.value}`),
    blocks: [
      section(prose("", heading)),
      ...table,
      context(prose(footnote)),
      ...actions([...turn("Earlier", page - 1), ...turn("Later", page + 1)]),
    ],
  });
  // Where the buttons carry a long line, only the table as text may fit.
  return [message([tableBlock(rows)]), message(textTableBlocks(rows))]
    .filter(({ blocks }) => fits(blocks))
    .map((version) => () => version);
}
