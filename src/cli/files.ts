import { createReadStream, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { Refusal } from "../request/refusal.js";
import { type PriceFile, readWithinLimit } from "../sheets/source.js";

const CAUSES = new Map<string | undefined, string>([
  ["ENOENT", "no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission denied"],
]);

export async function readFiles(paths: readonly string[]): Promise<PriceFile[]> {
  const files: PriceFile[] = [];
  for (const path of paths)
    files.push({ name: path === "-" ? undefined : basename(path), table: { bytes: await readBytes(path) } });
  return files;
}

/** `-` is standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await readWithinLimit(path === "-" ? process.stdin : createReadStream(path));
  } catch (error) {
    throw error instanceof Refusal ? error : fileRefusal(error, "read", path);
  }
}

export function writeBytes(path: string, bytes: Uint8Array): void {
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    throw fileRefusal(error, "write", path);
  }
}

function fileRefusal(error: unknown, verb: string, path: string): Refusal {
  const { code } = error as NodeJS.ErrnoException;
  return new Refusal("bad-file", `Cannot ${verb} “${path}”: ${CAUSES.get(code) ?? code}.`);
}
