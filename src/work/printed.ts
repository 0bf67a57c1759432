/** An answer as plain text and as JSON, for the command line and the MCP server. */
import type { Result } from "../analysis/analyse.js";
import { reportOf, schedulesOf } from "../report/build.js";
import { jsonOf } from "../report/json.js";
import { periodTable } from "../report/periods.js";
import { alignedRows, textOf } from "../report/text.js";

export interface Printed {
  text: string;
  json: object;
}

export function printedResult(result: Result, withTables = false): Printed {
  const tables = withTables ? schedulesOf(result).map((schedule) => alignedRows(periodTable(schedule)).join("\n")) : [];
  const { lead, answer } = result.followUp ?? {};
  const paragraphs = [...(lead ? [answer ?? lead] : []), textOf(reportOf(result, false)), ...tables];
  return { text: paragraphs.join("\n\n"), json: jsonOf(result) };
}
