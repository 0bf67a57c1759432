/** Finds the output and the inputs that a request names. A name that is unclear is refused, with suggestions. */

import { type Area, addressesIn, addressKey, areaAt, cellCount, contains } from "../formulas/address.js";
import type { Graph } from "../formulas/graph.js";
import { orderFor } from "../formulas/order.js";
import { cellAt, placeName } from "../formulas/spreadsheet.js";
import type { Cursor } from "../language/scan/cursor.js";
import { enquote } from "../language/scan/text.js";
import { replacing, type Span } from "../request/offer.js";
import { Refusal } from "../request/refusal.js";
import { closestKnownWord } from "../text/spelling.js";
import { listOf, quote } from "../text/words.js";
import { type BookInput, isTypedInput, type LiveBook, type Output } from "./live-book.js";
import { areaCalled, bestMatches, wordsOfLabel } from "./naming.js";
import { inputsCalled } from "./request.js";
import { extractGraph } from "./what-if.js";

const MOST_OFFERED = 6;
const MOST_CELLS = 2000;

/** A word that makes a label mean something else: "price growth" is not a price. */
export const MODIFIERS =
  /growth|inflat|escalat|increase|decrease|change|index|factor|margin|ratio|multiple|%|percent|tax|discount|days|cagr|uplift|sensitiv/i;

/** `withWord` rewrites the request with another `output=`, for a suggestion. */
export function outputMeant(live: LiveBook, name: string | undefined, withWord: (word: string) => string): Output {
  const { outputs, likeliest, wanted } = live;
  const byCell = outputs.filter(({ cell }) => cell.toLowerCase() === name?.toLowerCase());
  const isLikeliest = name === undefined || name === wanted;
  const byLabel = isLikeliest
    ? outputs.slice(0, likeliest)
    : bestMatches(name, outputs, ({ label }) => [label]).matches;
  const matches = byCell.length > 0 ? byCell : byLabel;
  if (matches.length === 1) return matches[0];
  const offered = name === undefined || matches.length === 0 ? outputs : matches;
  const message =
    matches.length > 0
      ? "More than one result in this workbook could be the answer."
      : `I have kept no result called ${quote(name ?? "")}.`;
  throw new Refusal("ambiguous-output", message, {
    suggestions: offered.slice(0, MOST_OFFERED).map(({ label, cell }) => ({
      label: offered.some((other) => other.label === label && other.cell !== cell) ? `${label}, ${cell}` : label,
      line: withWord(`output=${enquote(cell)}`),
    })),
  });
}

export function inputMeant(live: LiveBook, cursor: Cursor, name: string, span: Span): BookInput {
  const { matches, isWhole } = inputsCalled(live, name);
  // A label such as "Q1" looks like an address, so a whole label wins unless a sheet is named.
  const byAddress = name.includes("!") || !isWhole ? inputAtAddress(live, name) : undefined;
  if (byAddress) return requireUsableInput(byAddress);
  const [only] = matches;
  if (matches.length !== 1 || (!isWhole && omitsModifier(name, only.label)))
    throw unclearInput(live, name, matches, (cell) => cursor.with(replacing(span, enquote(cell))));
  if (!isWhole) cursor.note("label-read", `I took ${quote(name)} for ${quote(only.label)}, in ${only.cell}.`);
  return requireUsableInput(only);
}

/** Whether the label has a modifier that the name leaves out, as "Price growth" has for "price". */
function omitsModifier(name: string, label: string): boolean {
  const said = wordsOfLabel(name);
  const unsaid = label.split(/\s+/).filter((word) => !said.includes(wordsOfLabel(word).join("")));
  return MODIFIERS.test(unsaid.join(" "));
}

/** `withCell` rewrites the request with a cell in place of the name, for a suggestion. */
function unclearInput(
  live: LiveBook,
  name: string,
  matches: readonly BookInput[],
  withCell: (cell: string) => string,
): Refusal {
  const typed = live.inputs.filter(isTypedInput);
  const offered =
    matches.length > 0
      ? matches.toSorted((first, second) => Number(first.nature === "formula") - Number(second.nature === "formula"))
      : inputsLike(name, typed);
  const suggestions = offered
    .slice(0, MOST_OFFERED)
    .map(({ label, cell }) => ({ label: `${label}, ${cell}`, line: withCell(cell) }));
  if (matches.length > 1) {
    const message = `More than one label in your workbook has ${quote(name)} in it.`;
    return new Refusal("ambiguous-input", message, { suggestions });
  }
  const some = listOf(typed.slice(0, 8).map(({ label }) => quote(label)));
  const hint = offered.length > 0 ? "" : ` Its inputs include ${some}. A cell works too, as in \`"Inputs!B4"=22\`.`;
  const message = `Nothing that the result rests on is called ${quote(name)}.${hint}`;
  return new Refusal("unknown-input", message, { suggestions });
}

/** The inputs whose label is the nearest spelling of the name, or shares a word with it. */
function inputsLike(name: string, inputs: readonly BookInput[]): BookInput[] {
  const said = wordsOfLabel(name);
  const labels = inputs.map(({ label }) => label.toLowerCase());
  const close = closestKnownWord(name, labels);
  return inputs.filter(
    ({ label }, at) => labels[at] === close || wordsOfLabel(label).some((word) => said.includes(word)),
  );
}

/** Returns the input, or throws a Refusal if it reaches no output. */
export function requireUsableInput(input: BookInput): BookInput {
  if (input.nature !== "unused") return input;
  throw new Refusal(
    "dead-input",
    `${quote(input.label)}, in ${input.cell}, reaches no result, so changing it would move nothing. A typed number may stand where a formula should read it.`,
  );
}

/**
 * The input at an address, which may be any cells that the outputs read, such as one year of a row. An address with no
 * sheet must fit exactly one sheet.
 */
function inputAtAddress(live: LiveBook, name: string): BookInput | undefined {
  const whole = live.inputs.find(({ cell }) => cell.toLowerCase() === name.toLowerCase());
  if (whole || !/[a-z]\$?\d+$/i.test(name)) return whole;
  const graph = extractGraph(live.extract);
  const sheets = name.includes("!") ? [0] : live.extract.sheetNames.map((_, sheet) => sheet);
  const named = sheets.flatMap((sheet) => areaCalled(graph, name, sheet) ?? []);
  const outputs = live.outputs.map(({ address }) => areaAt(address));
  const { areas } = orderFor(graph, outputs);
  const isRead = (area: Area): boolean =>
    cellCount(area) <= MOST_CELLS &&
    addressesIn(area).every((address) => areas.some((each) => contains(each, address)));
  const [area, another] = named.filter(isRead);
  if (another)
    throw new Refusal(
      "ambiguous-input",
      `More than one sheet has a ${name}. Name the sheet, as in \`"${placeName(graph.book, area)}"\`.`,
    );
  if (!area && name.includes("!"))
    throw new Refusal("unknown-input", `No result rests on ${quote(name)}, so changing it would move nothing.`);
  return area && cellsAsInput(live, graph, area);
}

/** Makes an input of any cells. It takes its label and unit from a known input that overlaps them. */
function cellsAsInput({ inputs }: LiveBook, graph: Graph, area: Area): BookInput {
  const addresses = addressesIn(area);
  const cell = placeName(graph.book, area);
  if (addresses.some((address) => graph.formulaAt(address)?.isArray))
    throw new Refusal("unknown-input", `${cell} is part of an array formula, which cannot be typed over.`);
  const known = inputs.find((input) => input.addresses.some((address) => contains(area, address)));
  if (known?.cell === cell) return known;
  const keys = known?.addresses.map(addressKey) ?? [];
  const values = addresses.map(
    (address) => known?.values[keys.indexOf(addressKey(address))] ?? cellAt(graph.book, address)?.value ?? 0,
  );
  const isFormula = addresses.some((address) => graph.formulaAt(address)?.mentioned.length);
  const natureIfTyped = known?.nature === "setting" ? "setting" : "amount";
  return {
    addresses,
    cell,
    label: known?.label ?? cell,
    aliases: [],
    values,
    unit: known?.unit ?? "number",
    isInPercent: known?.isInPercent,
    nature: isFormula ? "formula" : natureIfTyped,
  };
}
