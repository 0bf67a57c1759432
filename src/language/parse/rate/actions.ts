/** `/rate save`, `default`, `list` and `delete`: the lines that manage a workspace's rates. */
import { METHODS } from "../../../finance/rates.js";
import { Refusal } from "../../../request/refusal.js";
import { quote } from "../../../text/words.js";
import { restoreTypedText } from "../../scan/text.js";

export type RateAction =
  | { action: "list" }
  | { action: "save"; name: string; line: string }
  | { action: "delete"; name: string }
  /** The name `none` clears the default. */
  | { action: "default"; name: string };

/** Names that a rate cannot have, because they are words of the language or Slack turns `@NAME` into a mention. */
const RESERVED = [
  ...METHODS,
  ..."build-up industry industries real nominal help save list delete default none channel here everyone".split(" "),
];

export function parseRateAction(typed: string): RateAction | undefined {
  const match = /^(save|default|list|delete)(?:\s+@?(["“][^"”]*["”]|\S+)\s*(.*))?$/is.exec(restoreTypedText(typed));
  if (!match) return undefined;
  const [action, name, rest] = [match[1].toLowerCase(), match[2]?.toLowerCase().replace(/["“”]/g, ""), match[3] ?? ""];
  if (name === undefined && (action === "list" || action === "default")) return { action: "list" };
  const usage = `Write it as \`/rate ${action}${action === "list" ? "" : " corporate"}${action === "save" ? " 9.5%" : ""}\`.`;
  if (name === undefined) throw new Refusal("bad-name", `“${action}” needs the rate's name. ${usage}`);
  if (action === "save") {
    checkRateName(name);
    if (rest === "") throw new Refusal("missing-rate", `${quote(name)} needs a rate to save. ${usage}`);
    return { action, name, line: rest };
  }
  const extra = action === "list" ? name : rest;
  if (extra !== "") throw new Refusal("unknown-word", `${quote(extra)} does not belong there. ${usage}`);
  return action === "delete" ? { action, name } : { action: "default", name };
}

export function checkRateName(name: string): void {
  if (RESERVED.includes(name))
    throw new Refusal("bad-name", `${quote(name)} is a word of the language. Pick another name.`);
  if (!/^[a-z][a-z0-9_-]{0,29}$/.test(name)) {
    const rule = "A name is one word of up to 30 letters, digits and hyphens, and starts with a letter.";
    throw new Refusal("bad-name", `${quote(name)} cannot name a rate. ${rule}`);
  }
}
