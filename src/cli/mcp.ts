/** `hurdle mcp`: Hurdle as a read-only tool for an assistant, over standard input and output. */
import { realpath, stat } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { type CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { z } from "zod";
import { asksForHelp } from "../language/parse/parse.js";
import { commandToRun } from "../language/scan/text.js";
import { refusalJson } from "../report/json.js";
import { refusalText } from "../report/text.js";
import { Refusal } from "../request/refusal.js";
import { hasTableExtension } from "../sheets/source.js";
import { quote } from "../text/words.js";
import { guide } from "../translator/guide.js";
import { appraise } from "./appraise.js";
import { readFiles } from "./files.js";

const INSTRUCTIONS =
  "Hurdle works out NPV, IRR, discount rates, valuations and risk. Call `guide` once to learn its language, and then `appraise` for every figure. Keep the person's own figures, and pass on Hurdle's warnings and questions.";

const READ_ONLY = { readOnlyHint: true, openWorldHint: false };

const Appraisal = z.object({
  line: z.string().describe("One line of Hurdle's language, such as `/npv 1.2m 350k x8 @8.5%` or `workbook Price=22`."),
  file: z.string().optional().describe("A CSV, TSV, TXT, XLSX, XLSM, XLS or ODS file under the server's folder."),
  // biome-ignore lint/suspicious/noThenProperty: it is named after the command line's `--then`.
  then: z
    .union([z.string(), z.array(z.string()).max(30)])
    .optional()
    .describe("A follow-up in plain English, such as `what if it costs 15% more?`, or several in order."),
});

/** The process lives on until its input closes. */
export function serveMcp(version: string): void {
  serveStdio(() => {
    const server = new McpServer({ name: "hurdle", version }, { instructions: INSTRUCTIONS });
    server.registerTool(
      "guide",
      { description: "Hurdle's language, with examples. Read it before the first appraisal.", annotations: READ_ONLY },
      () => ({ content: [{ type: "text", text: guide() }] }),
    );
    server.registerTool(
      "appraise",
      {
        description: "Runs one line, and returns the verdict, the figures and how the line was read.",
        inputSchema: Appraisal,
        annotations: READ_ONLY,
      },
      runAppraisal,
    );
    return server;
  });
}

async function runAppraisal({ line, file, then = [] }: z.infer<typeof Appraisal>): Promise<CallToolResult> {
  if (asksForHelp(line)) return { content: [{ type: "text", text: guide() }] };
  const command = commandToRun("npv", line);
  try {
    const files = file ? await readFiles([await allowedPath(file)]) : [];
    const replies = [then].flat().filter((reply) => reply.trim() !== "");
    const { printed } = await appraise({ command, text: line, files, replies, extra: { printed: {} } });
    return { content: [{ type: "text", text: printed?.text ?? "" }], structuredContent: printed?.json };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const text = refusalText(error.data, command);
    return { isError: true, content: [{ type: "text", text }], structuredContent: refusalJson(error.data) };
  }
}

/** Resolves symbolic links first. Every cause gets the same refusal, so that it reveals nothing outside the folder. */
async function allowedPath(file: string): Promise<string> {
  const path = await realpath(resolve(file)).catch(() => "");
  const fromFolder = relative(await realpath("."), path);
  const isInside = fromFolder.split(sep)[0] !== ".." && !isAbsolute(fromFolder);
  // A refusal quotes what it could not read, so a file such as `.env` must never be opened.
  if (hasTableExtension(path) && isInside && (await stat(path)).isFile()) return path;
  throw new Refusal(
    "bad-file",
    `${quote(file)} is not a CSV, TSV, TXT, XLSX, XLSM, XLS or ODS file under the folder that this server was started in.`,
  );
}
