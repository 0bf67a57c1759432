/** The files and pasted cells that a message holds. */
import { Refusal } from "../../../request/refusal.js";
import type { Attachment } from "../../answers/query.js";
import type { Interaction } from "../../app/interaction.js";
import { attachmentOf, described, type SlackFile } from "../../delivery/files.js";

interface Element {
  type?: string;
  text?: string;
  value?: number;
  elements?: Element[];
  rows?: (Element | null)[][];
}

export interface Posted {
  ts?: string;
  edited?: { ts: string };
  subtype?: string;
  bot_id?: string;
  text?: string;
  files?: SlackFile[];
  blocks?: Element[];
  attachments?: { blocks?: Element[] }[];
}

/** Only their names tell spreadsheets from pictures, and a shared channel's events have none. */
export async function withFileNames(interaction: Interaction, message: Posted): Promise<Posted> {
  const files = message.files?.map((file) => (file.name ? file : described(interaction, file)));
  return { ...message, files: files && (await Promise.all(files)) };
}

/** Pasted cells arrive as a table block, and not in the text. */
export function tablesIn({ blocks = [], attachments = [] }: Posted): string[][][] {
  return [...blocks, ...attachments.flatMap((each) => each.blocks ?? [])]
    .filter(({ type }) => type === "table" || type === "data_table")
    .map(({ rows = [] }) => rows.map((row) => row.map(cellText)));
}

export function attachmentsIn(message: Posted): Attachment[] {
  const { files = [] } = message;
  const tables = tablesIn(message);
  const spreadsheets = files.filter(isSpreadsheet);
  return [
    ...(spreadsheets.length > 0 || tables.length > 0 ? spreadsheets : files.slice(0, 1)).map(attachmentOf),
    ...tables.map((rows) => ({ rows })),
  ];
}

/** The message's one file, or its pasted cells. */
export function attachmentIn(message: Posted): Attachment | undefined {
  const found = attachmentsIn(message);
  if (found.length > 1)
    throw new Refusal(
      "several-tables",
      `That message holds ${found.length} tables. Send one at a time, so that I do not guess which you mean.${found.length === 2 ? " If they are a share's prices and an index's, send them with the word `beta`." : ""}`,
    );
  return found[0];
}

export function isSpreadsheet({ name }: SlackFile): boolean {
  return /\.(?:csv|tsv|txt|xls[xm]?|ods)$/i.test(name ?? "");
}

function cellText(cell: Element | null): string {
  return cell?.text ?? cell?.elements?.map(cellText).join("") ?? String(cell?.value ?? "");
}
