/** A project's lines and drivers as a form's values, whether or not they were refused. */
import { valueText } from "../../../language/parse/words.js";
import type { Cursor } from "../../../language/scan/cursor.js";
import type { FlowToken, LineToken, OptionToken, Token } from "../../../language/scan/tokens.js";
import { mainSpelling, PROJECT_KEYS } from "../../../language/vocabulary.js";
import { LIMITS } from "../../../request/limits.js";
import { canBeChoice, type Field, type Values } from "../field.js";
import { withMember } from "../groups.js";
import { DRIVER, DRIVER_NAMES, LINES } from "./fields.js";

interface LineTokens {
  label: LineToken;
  amounts: Token[];
  timings: Token[];
}

export function mayBeAmount(cursor: Cursor, token: Token): boolean {
  return token.kind === "flow" || (token.kind === "bad" && !/^@|=/.test(cursor.slice(token)));
}

/** `rest` is the tokens that are no part of a statement. */
export function takeStatements(cursor: Cursor, given: readonly Token[]): { values: Values; rest: Token[] } {
  const lines: LineTokens[] = [];
  const drivers: Token[] = [];
  const rest: Token[] = [];
  // Without a line, an unknown key is more likely a mistyped option.
  const isModel = given.some(startsLine);
  const tokens = isModel ? withListsJoined(cursor, given) : given;
  tokens.forEach((token, index) => {
    const line = lines.at(-1);
    const isAmount = mayBeAmount(cursor, token);
    if (startsLine(token) && lines.length <= LINES.most) lines.push({ label: token, amounts: [], timings: [] });
    else if (line && isAmount && tokens[index - 1] === (line.amounts.at(-1) ?? line.label)) line.amounts.push(token);
    else if (line && token.kind === "word" && tokens[index - 1] === line.label) line.amounts.push(token);
    else if (line && token.kind === "timing") line.timings.push(token);
    else if (isModel && (token.kind === "correlation" || (token.kind === "option" && token.flows))) drivers.push(token);
    else rest.push(token);
  });
  const values = lines.reduce(
    (filled, line) => withMember(LINES.noun, filled, lineValues(cursor, line)),
    driverValues(cursor, drivers),
  );
  return { values, rest };
}

/** In `units=10k 20k 35k`, which is refused, the later amounts are the driver's and must not become cash flows. */
function withListsJoined(cursor: Cursor, tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  const opener = tokens.find(({ kind }) => kind === "flow" || kind === "line");
  tokens.forEach((token, index) => {
    const driver = joined.at(-1);
    const mayBeOutlay = token === opener && tokens[index + 1]?.kind !== "flow";
    const follows = driver && !/\]|\n/.test(cursor.slice({ start: driver.end - 1, end: token.start }));
    if (token.kind === "flow" && driver?.kind === "option" && driver.flows && follows && !mayBeOutlay)
      joined[joined.length - 1] = { ...driver, end: token.end, flows: [...driver.flows, token] };
    else joined.push(token);
  });
  return joined;
}

/** `tax: 25%` is an option that lacks its equals sign. */
function startsLine(token: Token): token is LineToken {
  return token.kind === "line" && (token.word !== undefined || !PROJECT_KEYS.includes(mainSpelling(token.name ?? "")));
}

function lineValues(cursor: Cursor, { label, amounts, timings }: LineTokens): Values {
  const [first, second] = amounts;
  const growth = first?.kind === "flow" && !second ? first.growth?.[0] : undefined;
  const isSigned = (token: Token): boolean => token.kind === "flow" && token.figures[0].signed;
  return {
    kind: label.word ?? (first && amounts.every(isSigned) ? "taxed" : ""),
    name: label.name ?? "",
    amount: amounts
      .map((token) => (token.kind === "flow" ? runText(cursor, token, growth?.start) : cursor.slice(token)))
      .join(" "),
    growth: growth ? cursor.slice({ start: growth.start, end: first.end }) : "",
    when: timings.map((token) => cursor.slice(token)).join(" "),
  };
}

/** A count is spelt with x, since a star in a field multiplies. */
function runText(cursor: Cursor, { start, end: last, figures }: FlowToken, end = last): string {
  const split = figures[figures.length - 1].end;
  return (cursor.slice({ start, end: split }) + cursor.slice({ start: split, end }).replaceAll("*", "x")).trim();
}

/** Each gets a field of its own until one cannot, and the rest go in the box, so that their order holds. */
function driverValues(cursor: Cursor, tokens: readonly Token[]): Values {
  const values: Values = {};
  const names: string[] = [];
  const boxed: string[] = [];
  for (const token of tokens.filter((each) => each.kind === "option")) {
    const [name] = cursor.slice(token).split(/\s*=/);
    const runs = (token.flows ?? []).map((flow) => runText(cursor, flow));
    const value = runs.length > 1 ? `[${runs.join(" ")}]` : runs[0];
    const fits = name.length <= LIMITS.nameLength && !names.includes(name) && names.length < LIMITS.statements;
    if (fits && boxed.length === 0) {
      names.push(name);
      values[DRIVER + name] = value;
    } else boxed.push(`${name}=${value}`);
  }
  const rows = [...boxed, ...tokens.filter(({ kind }) => kind === "correlation").map((token) => cursor.slice(token))];
  if (names.length > 0) values[DRIVER_NAMES] = names.join("|");
  if (rows.length > 0) values.drivers = rows.join("\n");
  return values;
}

export function optionText(cursor: Cursor, token: OptionToken): string {
  return valueText(cursor, token) + (token.key === "months" ? " months" : "");
}

/** A menu takes what it does not list as one more choice, if that is short enough. */
export function fitsField(fields: readonly Field[], key: string, text: string): boolean {
  return fields.some((each) => each.key === key && (!each.choices || canBeChoice(text)));
}
