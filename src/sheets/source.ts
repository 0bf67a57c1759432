import { LIMITS } from "../language/limits.js";
import { Refusal } from "../language/refusal.js";

/** A table as it arrived: a file, pasted text, or the cells of Slack's table block. */
export type TableSource = { bytes: Uint8Array } | { text: string } | { rows: string[][] };

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw new Refusal("file-too-large", "That file is past the limit of 10 MB.");
}
