/** Brings a workbook to life: finds its outputs, proves their formulas, names their inputs, and keeps nothing else. */
import { type Address, addressesIn, addressKey, areaAt } from "../../formulas/address.js";
import { Calculation } from "../../formulas/calculation.js";
import { Graph } from "../../formulas/graph.js";
import type { Used } from "../../formulas/references.js";
import { cellAt, forEachCell, placeName, type SavedCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { CellError } from "../../formulas/values.js";
import { attempt, Refusal } from "../../request/refusal.js";
import type { Note } from "../../request/request.js";
import { decimal, plural } from "../../text/numbers.js";
import { quote } from "../../text/words.js";
import { audit } from "../audit/audit.js";
import type { Extract, LiveBook, Output } from "../live-book.js";
import { addressCalled, bestMatches } from "../naming.js";
import { findInputs } from "./inputs.js";
import { type Candidate, candidateAt, findOutputs, lastInEachRow } from "./outputs.js";
import { prove } from "./proof.js";

/** Outputs whose scores are this close are about as likely. */
const CLEAR_LEAD = 0.9;

/** `wanted` is what `output=` says. Throws a Refusal, whose code is "not-live" where the formulas cannot be trusted. */
export function bringToLife(book: Spreadsheet, wanted?: string): LiveBook {
  return withinLimits(() => liveBookFrom(book, wanted));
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
  // The lesser outputs are given up where, with them, it would be past a limit.
  const all = attempt(() => proved(graph, candidates));
  const { outputs, likeliest } = all instanceof Refusal ? proved(graph, candidates.slice(0, 1)) : all;

  const calculation = new Calculation(
    graph,
    outputs.map(({ address }) => areaAt(address)),
  );
  const extract = extractOf(calculation);
  calculation.recalculate();
  const inputs = findInputs(
    calculation,
    outputs.map(({ address }) => address),
  );
  const { findings, unused } = audit(calculation, outputs, inputs);
  return {
    extract,
    outputs,
    likeliest,
    wanted,
    inputs: [...inputs, ...unused],
    findings,
    notes: notesOn(calculation, today),
  };
}

function withinLimits<Value>(work: () => Value): Value {
  const done = attempt(work);
  if (!(done instanceof Refusal)) return done;
  throw done.code === "workbook-too-large" ? notLive(done.message) : done;
}

function notLive(cause: string): Refusal {
  return new Refusal("not-live", `I cannot recalculate this workbook: ${cause}.`);
}

/** Those that are live. The likeliest must be, since a lesser one is no answer to the same question. */
function proved(graph: Graph, candidates: readonly Candidate[]): Pick<LiveBook, "outputs" | "likeliest"> {
  const calculation = new Calculation(
    graph,
    candidates.map(({ address }) => areaAt(address)),
  );
  const faultUnder = prove(calculation);
  const checked = candidates.map(({ score, labelAt: _, ...output }) => {
    const value = calculation.cells.get(output.address);
    const isNumber = typeof value === "number";
    const fault =
      faultUnder(areaAt(output.address)) ??
      (isNumber
        ? undefined
        : { ...output, reason: `gives ${value instanceof CellError ? value.message : "no number"}` });
    return { fault, isLikely: score > candidates[0].score - CLEAR_LEAD, output: { ...output, value: Number(value) } };
  });
  const live = checked.filter(({ fault }) => !fault);
  const { fault } = checked[0];
  if (fault && !live[0]?.isLikely)
    throw notLive(`${placeName(graph.book, { ...fault.address, rows: 1, columns: 1 })} ${fault.reason}`);
  return {
    outputs: live.map(({ output }): Output => output),
    likeliest: live.filter(({ isLikely }) => isLikely).length,
  };
}

/** What `output=` names comes first: a cell, one of those found, or any formula with that label. */
function withWanted(graph: Graph, found: readonly Candidate[], wanted: string | undefined): readonly Candidate[] {
  if (wanted === undefined) return found;
  const { book } = graph;
  const address = addressCalled(graph, wanted, found[0]?.address.sheet);
  if (address && !graph.formulaAt(address))
    throw new Refusal("no-output", `${placeName(book, address)} holds no formula, so nothing can move it.`);
  const at = (place: Address): Candidate =>
    found.find((each) => addressKey(each.address) === addressKey(place)) ?? candidateAt(book, place);
  const amongFound = bestMatches(wanted, found, ({ label }) => [label]);
  const labelled =
    amongFound.isWhole || address ? amongFound : bestMatches(wanted, lastInEachRow(book), ({ label }) => [label]);
  const meant = address
    ? [at(address)]
    : (labelled.isWhole || amongFound.matches.length === 0 ? labelled : amongFound).matches
        .slice(0, 8)
        .map((each) => at(each.address));
  if (meant.length === 0)
    throw new Refusal(
      "no-output",
      `No formula is labelled ${quote(wanted)}. Name its cell, as in \`output="Model!B20"\`.`,
    );
  return [...meant.map((each) => ({ ...each, score: 100 })), ...found.filter((each) => !meant.includes(each))];
}

/** A cell that only tells the date is kept at the day when the file was saved. */
function cellsOfToday(book: Spreadsheet): Address[] {
  const found: Address[] = [];
  forEachCell(book, undefined, ({ formula, value }, address) => {
    if (value !== undefined && /^\+?(?:(?:TODAY|NOW)\(\)|YEAR\((?:TODAY|NOW)\(\)\))$/i.test(formula ?? ""))
      found.push(address);
  });
  return found;
}

/** A formula's saved value is kept only in a circle, which starts from it. */
function extractOf({ graph, stages, typed }: Calculation): Extract {
  const { book } = graph;
  const entry = (address: Address, cell: SavedCell): Extract["cells"][number] => [
    address.sheet,
    address.row,
    address.column,
    cell,
  ];
  const valueAt = (address: Address): SavedCell => ({
    value: cellAt(book, address)?.value,
    error: cellAt(book, address)?.error,
  });
  const cells = [
    ...typed.map((address) => entry(address, valueAt(address))),
    ...stages.flatMap(({ formulas, isCircle }) =>
      formulas.flatMap(({ area, fault }) =>
        addressesIn(area).map((address) => {
          const { formula, array } = cellAt(book, address) ?? {};
          return entry(address, { formula, array, fault, ...(isCircle && valueAt(address)) });
        }),
      ),
    ),
  ];
  const used = new Set<Used>();
  for (const formula of stages.flatMap(({ formulas }) => formulas)) {
    for (const each of formula.used) used.add(each);
    for (const { sheet } of [formula.area, ...formula.mentioned]) used.add(sheet);
  }
  return {
    sheetNames: book.sheets.map(({ name }, sheet) => (used.has(sheet) ? name : "")),
    cells,
    names: book.names.filter((name) => used.has(name)),
    tables: book.tables.filter((table) => used.has(table)),
    is1904: book.is1904,
    longest: graph.longest,
  };
}

function notesOn({ graph: { book }, stages, typed, faults }: Calculation, today: readonly Address[]): Note[] {
  // Such a formula is in a range that an output may read, but does not as the workbook stands.
  const faulty = new Set(faults.map(({ address }) => addressKey(address)));
  const saved = stages.flatMap(({ formulas }) =>
    formulas.flatMap(({ area }) => (faulty.has(addressKey(area)) ? [] : [cellAt(book, area)])),
  );
  const unchecked = saved.filter((cell) => cell?.isComputed && cell.value !== "").length;
  const dated = today.find((address) => typed.some((each) => addressKey(each) === addressKey(address)));
  const unsaved =
    unchecked === saved.length
      ? "its formulas"
      : `${decimal(unchecked)} of the ${plural(saved.length, "formula")} used`;
  return [
    unchecked === 0
      ? {
          code: "workbook-proved",
          text: `I recalculated ${plural(saved.length, "formula")}, and each gives the value that your workbook saved.`,
        }
      : {
          code: "workbook-unchecked",
          text: `The file has no saved values for ${unsaved}, so I computed them and had nothing to check against.`,
        },
    ...(dated
      ? [
          {
            code: "workbook-today",
            text: `${placeName(book, dated)} gives today's date. I kept the day when the file was saved.`,
          },
        ]
      : []),
    ...(stages.some(({ isCircle }) => isCircle)
      ? [
          {
            code: "workbook-circle",
            text: "Some formulas may rest on one another in a circle, which I repeat until it settles.",
          },
        ]
      : []),
  ];
}
