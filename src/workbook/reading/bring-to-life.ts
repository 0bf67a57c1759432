/**
 * Makes a LiveBook: finds the outputs, checks their formulas against the saved values, and names and audits the inputs.
 */

import { type Address, addressesIn, addressKey, areaAt, isSameCell } from "../../formulas/address.js";
import { Calculation } from "../../formulas/calculation.js";
import { type Fault, faultText } from "../../formulas/faults.js";
import { Graph } from "../../formulas/graph.js";
import { isPastLimit } from "../../formulas/limits.js";
import type { Used } from "../../formulas/references.js";
import { cellAt, forEachCell, placeName, type SavedCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { CellError, type Scalar } from "../../formulas/values.js";
import { attempt, Refusal } from "../../request/refusal.js";
import type { Note } from "../../request/request.js";
import { decimal, plural } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import { audit } from "../audit/audit.js";
import type { Extract, LiveBook } from "../live-book.js";
import { addressCalled, bestMatches } from "../naming.js";
import { findInputs } from "./inputs.js";
import { candidateAt, findOutputs, lastInEachRow, type OutputCandidate } from "./outputs.js";
import { proveFormulas } from "./proof.js";

/** Outputs whose scores are this close are about as likely. */
const CLEAR_LEAD = 0.9;

/** `wanted` is what `output=` says. Throws a Refusal, whose code is "not-live" where the formulas cannot be trusted. */
export function bringToLife(book: Spreadsheet, wanted?: string): LiveBook {
  const live = attempt(() => liveBookFrom(book, wanted));
  if (!(live instanceof Refusal)) return live;
  throw isPastLimit(live) ? notLive(live.message) : live;
}

function liveBookFrom(book: Spreadsheet, wanted?: string): LiveBook {
  const today = cellsOfToday(book);
  const graph = new Graph(book, today);
  const candidates = withWanted(graph, findOutputs(graph), wanted);
  if (candidates.length === 0)
    throw new Refusal(
      "no-output",
      'I found no formula for an NPV, a value or an IRR in this workbook. Name the cell, as in `output="Model!B20"`.',
    );
  // If all the outputs together are past a limit, only the likeliest is kept.
  const all = attempt(() => provedOutputs(graph, candidates));
  if (all instanceof Refusal && !isPastLimit(all)) throw all;
  const { outputs, likeliest } = all instanceof Refusal ? provedOutputs(graph, candidates.slice(0, 1)) : all;

  const calculation = calculationFor(graph, outputs);
  calculation.recalculate();
  const addresses = outputs.map(({ address }) => address);
  const inputs = findInputs(calculation, addresses);
  const { findings, unused } = audit(calculation, outputs, inputs);
  return {
    extract: extractCells(calculation),
    outputs,
    likeliest,
    wanted,
    inputs: [...inputs, ...unused],
    findings,
    notes: notesOn(calculation, today),
  };
}

function notLive(cause: string): Refusal {
  return new Refusal("not-live", `I cannot recalculate this workbook: ${cause}.`);
}

function calculationFor(graph: Graph, outputs: readonly { address: Address }[]): Calculation {
  const areas = outputs.map(({ address }) => areaAt(address));
  return new Calculation(graph, areas);
}

/**
 * The candidates whose formulas give their saved values. Throws a Refusal unless one of the likeliest does, since a
 * lesser output would answer a different question.
 */
function provedOutputs(graph: Graph, candidates: readonly OutputCandidate[]): Pick<LiveBook, "outputs" | "likeliest"> {
  const calculation = calculationFor(graph, candidates);
  const faultUnder = proveFormulas(calculation);
  const checked = candidates.map(({ score, labelAt: _, ...output }) => {
    const value = calculation.cells.get(output.address);
    return {
      fault: faultUnder(areaAt(output.address)) ?? faultUnlessNumber(output.address, value),
      isLikely: score > candidates[0].score - CLEAR_LEAD,
      output: { ...output, value: Number(value) },
    };
  });
  const live = checked.filter(({ fault }) => !fault);
  const { fault } = checked[0];
  if (fault && !live[0]?.isLikely) throw notLive(faultText(graph.book, fault));
  return { outputs: live.map(({ output }) => output), likeliest: live.filter(({ isLikely }) => isLikely).length };
}

function faultUnlessNumber(address: Address, value: Scalar): Fault | undefined {
  if (typeof value === "number") return undefined;
  return { address, reason: `gives ${value instanceof CellError ? value.message : "no number"}` };
}

/** Moves what `output=` names to the front, adding it if it is not among the candidates that were `found`. */
function withWanted(graph: Graph, found: OutputCandidate[], wanted: string | undefined): OutputCandidate[] {
  if (wanted === undefined) return found;
  const meant = cellsWanted(graph, found, wanted).map(
    (address) => found.find((each) => isSameCell(each.address, address)) ?? candidateAt(graph.book, address),
  );
  return [...meant.map((each) => ({ ...each, score: 100 })), ...found.filter((each) => !meant.includes(each))];
}

/** An address or a defined name wins, then a whole label, then part of a label. The candidates win a tie with other formulas. */
function cellsWanted(graph: Graph, found: readonly OutputCandidate[], wanted: string): Address[] {
  const { book } = graph;
  const cell = addressCalled(graph, wanted, found[0]?.address.sheet);
  if (cell && !graph.formulaAt(cell))
    throw new Refusal("no-output", `${placeName(book, cell)} holds no formula, so nothing can move it.`);
  if (cell) return [cell];
  const amongFound = bestMatches(wanted, found, ({ label }) => [label]);
  const amongAll = amongFound.isWhole ? amongFound : bestMatches(wanted, lastInEachRow(book), ({ label }) => [label]);
  const { matches } = amongAll.isWhole || amongFound.matches.length === 0 ? amongAll : amongFound;
  if (matches.length === 0)
    throw new Refusal(
      "no-output",
      `No formula is labelled ${quote(wanted)}. Name its cell, as in \`output="Model!B20"\`.`,
    );
  return matches.slice(0, 8).map(({ address }) => address);
}

/** The cells that hold only today's date or year. They are held at the day when the file was saved. */
function cellsOfToday(book: Spreadsheet): Address[] {
  const found: Address[] = [];
  forEachCell(book, undefined, ({ formula, value }, address) => {
    if (value !== undefined && /^\+?(?:(?:TODAY|NOW)\(\)|YEAR\((?:TODAY|NOW)\(\)\))$/i.test(formula ?? ""))
      found.push(address);
  });
  return found;
}

/** The cells that the calculation needs. A formula keeps its saved value only in a circle, which starts from that value. */
function extractCells({ graph, stages, formulas, typed }: Calculation): Extract {
  const { book } = graph;
  const cells: Extract["cells"] = [];
  const keep = ({ sheet, row, column }: Address, cell: SavedCell) => cells.push([sheet, row, column, cell]);
  const savedAt = (address: Address): SavedCell => {
    const { value, error } = cellAt(book, address) ?? {};
    return { value, error };
  };
  for (const address of typed) keep(address, savedAt(address));
  const inCircle = new Set(stages.flatMap((stage) => (stage.isCircle ? stage.formulas : [])));
  const used = new Set<Used>();
  for (const formula of formulas) {
    for (const address of addressesIn(formula.area)) {
      const { formula: text, array } = cellAt(book, address) ?? {};
      keep(address, { formula: text, array, fault: formula.fault, ...(inCircle.has(formula) && savedAt(address)) });
    }
    for (const each of formula.used) used.add(each);
    for (const { sheet } of [formula.area, ...formula.mentioned]) used.add(sheet);
  }
  return {
    sheetNames: book.sheets.map(({ name }, sheet) => (used.has(sheet) ? name : "")),
    cells,
    names: book.names.filter((name) => used.has(name)),
    tables: book.tables.filter((table) => used.has(table)),
    is1904: book.is1904,
    longest: graph.parser.longest,
  };
}

function notesOn(calculation: Calculation, today: readonly Address[]): Note[] {
  const notes = [proofNote(calculation)];
  const dated = today.find((address) => calculation.typed.some((each) => isSameCell(each, address)));
  if (dated) {
    const cell = placeName(calculation.graph.book, dated);
    notes.push({ code: "workbook-today", text: `${cell} gives today's date. I kept the day when the file was saved.` });
  }
  if (calculation.isCircular) {
    const text = "Some formulas may rest on one another in a circle, which I repeat until it settles.";
    notes.push({ code: "workbook-circle", text });
  }
  return notes;
}

/** Says how many formulas were checked against saved values. */
function proofNote({ graph, formulas, faults }: Calculation): Note {
  // A faulty formula is not counted. It lies in a range that an output could read, but does not read now.
  const faulty = new Set(faults.map(({ address }) => addressKey(address)));
  const saved = formulas
    .filter(({ area }) => !faulty.has(addressKey(area)))
    .map(({ area }) => cellAt(graph.book, area));
  const unchecked = saved.filter((cell) => cell?.isComputed && cell.value !== "").length;
  const all = plural(saved.length, "formula");
  if (unchecked === 0)
    return {
      code: "workbook-proved",
      text: `I recalculated ${all}, and each gives the value that your workbook saved.`,
    };
  const unsaved = unchecked === saved.length ? "its formulas" : `${decimal(unchecked)} of the ${all} used`;
  const text = `The file has no saved values for ${unsaved}, so I computed them and had nothing to check against.`;
  return { code: "workbook-unchecked", text };
}
