/** A form's values to a line, so that fields are read exactly as a line is. */

import { scan } from "../../language/scan/index.js";
import { commandOf, enquote, restore } from "../../language/scan/text.js";
import { isWord, type Token } from "../../language/scan/tokens.js";
import { Refusal, type RefusalData } from "../../request/refusal.js";
import { type Command, PERIODS } from "../../request/request.js";
import { isPastedTable } from "../../sheets/pasted.js";
import { quote } from "../../text/words.js";
import { MODEL, OPTION, PREMIUM, PUBLISHED, type Values } from "./field.js";
import { fieldsOf } from "./fields.js";
import { loanWords } from "./loans.js";
import { statementWords } from "./model/compose.js";
import { modelKeyOf } from "./model/errors.js";
import { TARGET } from "./model/fields.js";
import { lifeWords } from "./model/words.js";
import { methodOf } from "./rate/fields.js";
import { choiceWords } from "./rate/published.js";

export interface Composed {
  line: string;
  /** The cash-flow box, where it holds cells and not words. */
  pasted?: string;
  /** The key of the field that a refusal is about, with More options open or shut. */
  fieldOf: (refusal: RefusalData, more?: boolean) => string;
}

/** A field that holds more than its one figure would spill into the rest of the line. `missing` names the field. */
function checkAlone(
  command: Command,
  key: string,
  words: string,
  fits: (tokens: Token[]) => boolean,
  example: string,
): void {
  const { tokens } = scan(words, command);
  // What cannot be read at all gets the parser's own, fuller refusal.
  if (tokens.some((token) => token.kind === "bad") || fits(tokens)) return;
  throw new Refusal("bad-field", `This field takes ${example}, and nothing else.`, { missing: key });
}

/** The field says that it is the outlay, so the line must leave no doubt of that. */
function withMinus(outlay: string): string {
  const [token] = scan(outlay).tokens;
  const [figure, another] = token.kind === "flow" && !token.count && token.label === undefined ? token.figures : [];
  return figure && !another && !figure.signed && figure.value > 0 && figure.start === 0 ? `-${outlay}` : outlay;
}

function hasPeriodWord(line: string): boolean {
  return scan(line).tokens.some((token) => isWord(token, ...PERIODS));
}

function isDatedLine(line: string): boolean {
  return /\d{4}-\d\d-\d\d/.test(scan(line).cursor.text);
}

/** A row may leave out the word `case`. Anything before the first case would become part of the model. */
function caseWords(rows: string): string {
  const words = rows.replace(/^[ \t]*(?=["“„«])/gm, "case ").replace(/\s*[\r\n]\s*/g, " ");
  if (/^case\s+["“„«'‘]/i.test(words)) return words;
  throw new Refusal("bad-field", 'Start each case with its name in quotes, as in case "Bad" price=24.', {
    missing: "cases",
  });
}

/** With `base`, the form gives one more option to compare with that line. */
export function compose(command: Command, typed: Values, base?: string): Composed {
  const names = new Set(fieldsOf(command, typed).flatMap(({ key, verbatim }) => (verbatim ? key : [])));
  const values: Values = Object.fromEntries(
    Object.entries(typed).map(([key, value]) => [key, names.has(key) ? value.trim() : restore(value)]),
  );
  const fields = fieldsOf(command, values);
  for (const { key } of fields) {
    const other = names.has(key) ? command : commandOf(command, typed[key] ?? "");
    if (other !== command)
      throw new Refusal("bad-field", `That is a whole /${other} line. Send it as a command instead.`, { missing: key });
  }
  const parts: { key: string; start: number }[] = [];
  let line = "";
  const add = (key: string, words: string | false | undefined): void => {
    if (!words) return;
    if (line !== "" && !line.endsWith("(") && words !== ")") line += " ";
    parts.push({ key, start: line.length });
    line += words;
  };
  const addOptions = (prefix: string): void => {
    for (const { key } of fields) {
      if (!key.startsWith(prefix) || key === `${MODEL}other`) continue;
      const name = key.slice(prefix.length);
      // Slack requires the figure only once its field has appeared, and the form can be submitted before that.
      if (prefix === PREMIUM && !values[key])
        throw new Refusal("bad-field", `${quote(name)} is ticked, but has no figure. Give it one, or untick it.`, {
          missing: key,
        });
      if (!values[key]) continue;
      const words = `${prefix === PREMIUM ? enquote(name) : name}=${values[key]}`;
      checkAlone(prefix === OPTION ? command : "rate", key, words, (tokens) => tokens.length === 1, "one value");
      add(key, words);
    }
  };

  const pasted = command !== "rate" && values.flows && isPastedTable(typed.flows) ? typed.flows : undefined;
  if (command !== "rate") {
    // A period length given once serves all, so beside another option's, a year must be said.
    const period = values.period || "yearly";
    const saysPeriod =
      period !== "yearly" ||
      (hasPeriodWord(`${base ?? ""} ${values.rivals ?? ""}`) && !isDatedLine(values.flows ?? ""));
    if (base !== undefined)
      add(
        "flows",
        `${base.replace(/\ssensitivity$/, "")}${saysPeriod && !hasPeriodWord(base) && !isDatedLine(base) ? " yearly" : ""} vs`,
      );
    add("title", values.title && restore(enquote(values.title)));
    if (command !== "dcf" && values.outlay) {
      checkAlone(
        command,
        "outlay",
        values.outlay,
        ([first, second]) => first?.kind === "flow" && !first.date && !second,
        "one amount, such as 1.2m",
      );
      add("outlay", withMinus(values.outlay));
    }
    add("flows", pasted === undefined && values.flows?.replace(/[\r\n]/g, " "));
    add("life", values.life && lifeWords(values.life));
    add("period", saysPeriod && period);
  }

  const method = methodOf(command, values);
  if (method === "typed" && values.rate) {
    const words = command === "rate" || /^(?:@|at |rate ?=)/i.test(values.rate) ? values.rate : `@${values.rate}`;
    if (command !== "rate")
      checkAlone(
        command,
        "rate",
        words,
        (tokens) => tokens.every((token) => token.kind === "rate" || isWord(token, "apr", "real-rate")),
        "a rate, such as 8.5%",
      );
    add("rate", words);
  } else if (method.startsWith("@")) add("method", method);
  else if (method !== "typed") {
    add("method", command === "rate" ? method : `@${method}(`);
    addOptions(MODEL);
    add("period", method === "bond" && values.period);
    addOptions(PREMIUM);
    for (const { key } of fields) if (key.startsWith(PUBLISHED)) add(key, choiceWords(key, values));
    add(`${MODEL}other`, values[`${MODEL}other`]);
    add("method", command !== "rate" && ")");
  }

  add(
    "switches",
    values.switches
      ?.split("|")
      .filter((name) => command !== "rate" || name === "real-rate")
      .join(" "),
  );
  addOptions(OPTION);
  for (const [key, words] of loanWords(values)) add(key, words);
  add("ranking", values.ranking?.replace("|", " "));
  add("cells", values.cells);
  add("other", values.other);
  if (command !== "rate") for (const [key, words] of statementWords(values)) add(key, words);
  add("cases", command !== "rate" && values.cases && caseWords(values.cases));
  add("rivals", command !== "dcf" && command !== "rate" && values.rivals && `vs ${values.rivals.replace(/^vs /i, "")}`);

  const fieldOf = (refusal: RefusalData, more = false): string => {
    const { missing, span } = refusal;
    const wanted =
      missing === undefined
        ? []
        : [missing, MODEL + missing, OPTION + missing, ...(missing === "rate" ? ["method"] : [])];
    const spanned = span && parts.findLast(({ start }) => start <= span.start)?.key;
    return (
      wanted.find((key) => (more || key !== TARGET) && fields.some((field) => field.key === key)) ??
      modelKeyOf(refusal, spanned, values) ??
      (command === "rate" ? "method" : "flows")
    );
  };
  return { line, pasted, fieldOf };
}
