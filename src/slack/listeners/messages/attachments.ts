/** The files and pasted cells that a message holds. */
import { Refusal } from "../../../request/refusal.js";
import { hasTableExtension } from "../../../sheets/source.js";
import type { Attachment } from "../../answers/query.js";
import type { Interaction } from "../../app/interaction.js";
import { fileAttachment, lookUpFile, type SlackFile } from "../../delivery/files.js";

interface BlockElement {
  type?: string;
  text?: string;
  value?: number;
  elements?: BlockElement[];
  rows?: (BlockElement | null)[][];
}

/** The parts of a Slack message that the bot reads. */
export interface Posted {
  ts?: string;
  edited?: { ts: string };
  subtype?: string;
  bot_id?: string;
  text?: string;
  files?: SlackFile[];
  blocks?: BlockElement[];
  attachments?: { blocks?: BlockElement[] }[];
}

/** Looks up missing file names, which tell spreadsheets from pictures. Events from a shared channel have none. */
export async function withFileNames(interaction: Interaction, message: Posted): Promise<Posted> {
  const files = message.files?.map((file) => (file.name ? file : lookUpFile(interaction, file)));
  return { ...message, files: files && (await Promise.all(files)) };
}

/** Pasted cells arrive as a table block, and not in the text. */
export function tablesIn({ blocks = [], attachments = [] }: Posted): string[][][] {
  return [...blocks, ...attachments.flatMap((each) => each.blocks ?? [])]
    .filter(({ type }) => type === "table" || type === "data_table")
    .map(({ rows = [] }) => rows.map((row) => row.map(cellText)));
}

/** A message's spreadsheets and pasted tables. If it has neither, its first file, which may still be readable. */
export function attachmentsIn(message: Posted): Attachment[] {
  const { files = [] } = message;
  const tables = tablesIn(message);
  const spreadsheets = files.filter(isSpreadsheet);
  return [
    ...(spreadsheets.length > 0 || tables.length > 0 ? spreadsheets : files.slice(0, 1)).map(fileAttachment),
    ...tables.map((rows) => ({ rows })),
  ];
}

/** The message's one file or pasted table. Throws a Refusal if it has several. */
export function onlyAttachment(message: Posted): Attachment | undefined {
  const found = attachmentsIn(message);
  if (found.length <= 1) return found[0];
  const betaAdvice =
    found.length === 2 ? " If they are a share's prices and an index's, send them with the word `beta`." : "";
  throw new Refusal(
    "several-tables",
    `That message holds ${found.length} tables. Send one at a time, so that I do not guess which you mean.${betaAdvice}`,
  );
}

export function isSpreadsheet({ name }: SlackFile): boolean {
  return hasTableExtension(name ?? "");
}

function cellText(cell: BlockElement | null): string {
  return cell?.text ?? cell?.elements?.map(cellText).join("") ?? String(cell?.value ?? "");
}
