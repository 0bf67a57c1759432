import { alignedRows } from "../../report/text.js";
import { type Block, code, section } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";

export function tableBlock(rows: readonly string[][]): Block {
  return {
    type: "table",
    column_settings: rows[0].map((_, column) => ({ align: column === 0 ? "left" : "right" })),
    rows: rows.map((row) => row.map((text) => ({ type: "raw_text", text }))),
  };
}

/** The same table as fixed-width text, for where Slack takes no table block. */
export function textTableBlocks(rows: readonly string[][]): Block[] {
  const chunks = [""];
  for (const line of alignedRows(rows)) {
    if (chunks[chunks.length - 1].length + line.length > SLACK.text - 200) chunks.push("");
    chunks[chunks.length - 1] += `${line}\n`;
  }
  return chunks.filter(Boolean).map((chunk) => section(code(chunk.trimEnd())));
}
