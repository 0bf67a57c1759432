/** Turns the lines and drivers of a project into a form's values, even if they were refused. */
import { valueText } from "../../../language/parse/words.js";
import type { Cursor } from "../../../language/scan/cursor.js";
import type { FlowToken, LineToken, OptionToken, Token } from "../../../language/scan/tokens.js";
import { mainSpelling, PROJECT_KEYS } from "../../../language/vocabulary.js";
import { LIMITS } from "../../../request/limits.js";
import { canBeChoice, type Field, type Values } from "../field.js";
import { withMember } from "../groups.js";
import { isDriver } from "./compose-statements.js";
import { DRIVER, DRIVER_NAMES, LINES } from "./fields.js";

interface LineTokens {
  label: LineToken;
  amounts: Token[];
  timings: Token[];
}

/** An amount, or an unreadable token that looks like neither a rate nor an option. */
export function mayBeAmount(cursor: Cursor, token: Token): boolean {
  return token.kind === "flow" || (token.kind === "bad" && !/^@|=/.test(cursor.slice(token)));
}

/** Fills in the lines and drivers. `rest` is the tokens that belong to neither. */
export function takeStatements(cursor: Cursor, tokens: readonly Token[]): { values: Values; rest: Token[] } {
  // Without a line, an unknown key is more likely a mistyped option than a driver.
  if (!tokens.some(startsLine)) return { values: {}, rest: [...tokens] };
  const lines: LineTokens[] = [];
  const drivers: Token[] = [];
  const rest: Token[] = [];
  withListsJoined(cursor, tokens).forEach((token, index, joined) => {
    const line = lines.at(-1);
    if (startsLine(token) && lines.length <= LINES.most) lines.push({ label: token, amounts: [], timings: [] });
    else if (line && continuesAmount(cursor, line, token, joined[index - 1])) line.amounts.push(token);
    else if (line && token.kind === "timing") line.timings.push(token);
    else if (token.kind === "correlation" || isDriver(token)) drivers.push(token);
    else rest.push(token);
  });
  let values = driverValues(cursor, drivers);
  for (const line of lines) values = withMember(LINES.noun, values, lineValues(cursor, line));
  return { values, rest };
}

/** A line's amounts come straight after its label. A word in the first one's place goes in the Amount field too. */
function continuesAmount(cursor: Cursor, { label, amounts }: LineTokens, token: Token, previous: Token): boolean {
  if (token.kind === "word") return previous === label;
  return mayBeAmount(cursor, token) && previous === (amounts.at(-1) ?? label);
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

/** `tax: 25%` does not start a line: it is an option that lacks its equals sign. */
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

/** A run of amounts as typed, up to `end`. Its count is spelt with x, since a star in a field multiplies. */
function runText(cursor: Cursor, { start, end: last, figures }: FlowToken, end = last): string {
  const split = figures[figures.length - 1].end;
  return (cursor.slice({ start, end: split }) + cursor.slice({ start: split, end }).replaceAll("*", "x")).trim();
}

/**
 * Each driver gets its own field until one cannot. That one and all later ones go in the box, which keeps their order.
 */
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

/**
 * Whether the field exists and can hold the text. A menu takes an unlisted value as one more choice, if it is short
 * enough.
 */
export function fitsField(fields: readonly Field[], key: string, text: string): boolean {
  return fields.some((each) => each.key === key && (!each.choices || canBeChoice(text)));
}
