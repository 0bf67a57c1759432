/** Turns a form's values into a line, so that fields are read exactly as a typed line is. */
import { scan } from "../../language/scan/scan.js";
import { commandToRun, enquote, restoreTypedText } from "../../language/scan/text.js";
import { isWord, type Token } from "../../language/scan/tokens.js";
import { type Command, PERIODS } from "../../request/request.js";
import { isPastedTable } from "../../sheets/pasted.js";
import { quote } from "../../text/words.js";
import {
  badField,
  type Field,
  type FieldWords,
  isProjectCommand,
  MODEL,
  OPTION,
  PREMIUM,
  PUBLISHED,
  type Values,
} from "./field.js";
import { fullFormFields } from "./full-form.js";
import { groupMembers } from "./groups.js";
import { LOANS, loanWords } from "./loans.js";
import { lifeWords, statementWords } from "./model/compose-statements.js";
import { rateMethod } from "./rate/fields.js";
import { choiceWords } from "./rate/published.js";
import { checkedValues } from "./templates/expand.js";

export interface Composed {
  line: string;
  /** The text of the cash-flow box, if it holds pasted cells and not words. */
  pasted?: string;
  /** Where each field's words start in the line. */
  starts: { key: string; start: number }[];
}

/** `base` is a line that the form's project is to be compared with. Throws a Refusal that names the field at fault. */
export function compose(command: Command, given: Values, base?: string): Composed {
  const typed = checkedValues(command, given);
  const fields = fullFormFields(command, typed);
  const values = cleanedValues(command, fields, typed);
  if (command === "rate") return joinWords(settingWords(command, fields, values));
  const pasted = values.flows && isPastedTable(typed.flows) ? typed.flows : undefined;
  const joined = joinWords([
    ...openingWords(command, values, pasted, base),
    ...settingWords(command, fields, values),
    ...statementWords(values),
    ["cases", values.cases && caseWords(values.cases)],
    ["rivals", isProjectCommand(command) && values.rivals && `vs ${values.rivals.replace(/^vs /i, "")}`],
  ]);
  return { ...joined, pasted };
}

/** Undoes Slack's formatting in every field but a name. Refuses a field that holds a line of another command. */
function cleanedValues(command: Command, fields: readonly Field[], typed: Values): Values {
  const values = { ...typed };
  for (const { key, verbatim } of fields.filter((each) => typed[each.key])) {
    const other = verbatim ? command : commandToRun(command, typed[key]);
    if (other !== command) throw badField(key, `That is a whole /${other} line. Send it as a command instead.`);
    values[key] = verbatim ? typed[key].trim() : restoreTypedText(typed[key]);
  }
  return values;
}

function joinWords(parts: readonly FieldWords[]): Composed {
  const composed: Composed = { line: "", starts: [] };
  for (const [key, words] of parts) {
    if (!words) continue;
    if (composed.line !== "" && !composed.line.endsWith("(") && words !== ")") composed.line += " ";
    composed.starts.push({ key, start: composed.line.length });
    composed.line += words;
  }
  return composed;
}

/** The rate, switches, options and loans: the middle of a project's line, and the whole of a rate's. */
function settingWords(command: Command, fields: readonly Field[], values: Values): FieldWords[] {
  const switches = values.switches?.split("|").filter((name) => command !== "rate" || name === "real-rate");
  return [
    ...rateWords(command, fields, values),
    ["switches", switches?.join(" ")],
    ...optionWords(command, OPTION, fields, values),
    ...groupMembers(LOANS, values).flatMap(loanWords),
    ["ranking", values.ranking?.replace("|", " ")],
    ["cells", values.cells],
    ["other", values.other],
  ];
}

function openingWords(command: Command, values: Values, pasted?: string, base?: string): FieldWords[] {
  const hasPeriod = (line = ""): boolean => scan(line).tokens.some((token) => isWord(token, ...PERIODS));
  const isDated = (line = ""): boolean => /\d{4}-\d\d-\d\d/.test(scan(line).cursor.text);
  // A period length that is given once applies to every project, so if another project gives one, "yearly" must be
  // written out.
  const period = values.period || "yearly";
  const saysPeriod = period !== "yearly" || ([base, values.rivals].some(hasPeriod) && !isDated(values.flows));
  const basePeriod = saysPeriod && !hasPeriod(base) && !isDated(base) ? " yearly" : "";
  return [
    ["flows", base !== undefined && `${base.replace(/\ssensitivity$/, "")}${basePeriod} vs`],
    ["title", values.title && restoreTypedText(enquote(values.title))],
    ["outlay", command !== "dcf" && values.outlay && outlayWords(values.outlay)],
    ["flows", pasted === undefined && values.flows?.replace(/[\r\n]/g, " ")],
    ["life", values.life && lifeWords(values.life)],
    ["period", saysPeriod && period],
  ];
}

/**
 * Refuses a field whose words would spill into the rest of the line. An unreadable token is left to the parser, whose
 * refusal says more.
 */
function checkAlone(key: string, tokens: readonly Token[], fits: boolean, what: string): void {
  if (!fits && tokens.every(({ kind }) => kind !== "bad"))
    throw badField(key, `This field takes ${what}, and nothing else.`);
}

/** The field says that it is the outlay, so the line gets a minus that leaves no doubt of that. */
function outlayWords(typed: string): string {
  const { tokens } = scan(typed);
  const [token] = tokens;
  checkAlone("outlay", tokens, tokens.length === 1 && token.kind === "flow" && !token.date, "one amount, such as 1.2m");
  const [figure, another] = token.kind === "flow" && !token.count && token.label === undefined ? token.figures : [];
  return figure && !another && !figure.signed && figure.value > 0 && figure.start === 0 ? `-${typed}` : typed;
}

function rateWords(command: Command, fields: readonly Field[], values: Values): FieldWords[] {
  const method = rateMethod(command, values);
  if (method.startsWith("@")) return [["method", method]];
  if (method === "typed") return [["rate", values.rate && (command === "rate" ? values.rate : typedRate(values.rate))]];
  return [
    ["method", command === "rate" ? method : `@${method}(`],
    ...optionWords("rate", MODEL, fields, values),
    ["period", method === "bond" && values.period],
    ...optionWords("rate", PREMIUM, fields, values),
    ...fields
      .filter(({ key }) => key.startsWith(PUBLISHED))
      .map(({ key }): FieldWords => [key, choiceWords(key, values)]),
    [`${MODEL}other`, values[`${MODEL}other`]],
    ["method", command !== "rate" && ")"],
  ];
}

function typedRate(typed: string): string {
  const words = /^(?:@|at |rate ?=)/i.test(typed) ? typed : `@${typed}`;
  const { tokens } = scan(words);
  const isRate = tokens.every((token) => token.kind === "rate" || isWord(token, "apr", "real-rate"));
  checkAlone("rate", tokens, isRate, "a rate, such as 8.5%");
  return words;
}

/** `name=value` for each field whose key starts with `prefix`. */
function optionWords(command: Command, prefix: string, fields: readonly Field[], values: Values): FieldWords[] {
  const own = fields.filter(({ key }) => key.startsWith(prefix) && key !== `${MODEL}other`);
  return own.map(({ key }): FieldWords => {
    const name = key.slice(prefix.length);
    // Slack requires the figure only once its field has appeared, and the form can be submitted before that.
    if (prefix === PREMIUM && !values[key])
      throw badField(key, `${quote(name)} is ticked, but has no figure. Give it one, or untick it.`);
    const words = values[key] && `${prefix === PREMIUM ? enquote(name) : name}=${values[key]}`;
    const { tokens } = scan(words || "", command);
    checkAlone(key, tokens, tokens.length < 2, "one value");
    return [key, words];
  });
}

/**
 * A row may leave out the word `case`. Text before the first case is refused, since it would become part of the model.
 */
function caseWords(rows: string): string {
  const words = rows.replace(/^[ \t]*(?=["“„«])/gm, "case ").replace(/\s*[\r\n]\s*/g, " ");
  if (/^case\s+["“„«'‘]/i.test(words)) return words;
  throw badField("cases", 'Start each case with its name in quotes, as in case "Bad" price=24.');
}
