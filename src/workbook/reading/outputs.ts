/** Finds the cells that hold a workbook's answers, by their labels and their formulas. */
import { type Address, type Axis, addressKey, areaAt, stepped } from "../../formulas/address.js";
import type { FormulaCell, Graph } from "../../formulas/graph.js";
import { orderFor } from "../../formulas/order.js";
import { cellAt, forEachCell, placeName, type SavedCell, type Spreadsheet } from "../../formulas/spreadsheet.js";
import { attempt, Refusal } from "../../request/refusal.js";
import type { Output } from "../live-book.js";
import {
  columnLabel,
  currencyShown,
  isPeriodName,
  type Label,
  rowLabel,
  sectionLabel,
  showsPercent,
  textAt,
} from "./labels.js";
import { linkedCell } from "./usage.js";

/** The first pattern that matches a label gives the output's kind. */
const KINDS: readonly (readonly [Output["kind"], RegExp])[] = [
  [
    "irr",
    /(?<!\p{L})(?:[xmefp]?irr|tir|tri|izf|внд|всд)(?!\p{L})|internal rate|t(?:as|ax)a interna|interner zins|内部(?:收益|报酬|収益)率/iu,
  ],
  [
    "perShare",
    /(?:value|price)\b.*(?:per|\/) ?share|per.share.*(?:value|price)|(?:implied|target|intrinsic|fair|dcf|estimated)\b.*\bprice|^(?:share|stock) (?:price|value)|price target|每股价值/iu,
  ],
  [
    "npv",
    /(?<!\p{L})(?:[xefr]?npv|npw|van|vpn|vpl|vna|nbw|nnv|чдд|чпс)(?!\p{L})|net present|present worth|val(?:or|eur|ore) (?:actu|atu|attu|present)\p{L}* (?:net|l[ií]q)|kapitalwert|净现值|正味現在価値|순현재가치/iu,
  ],
  ["equityValue", /equity valu|value of (?:the )?(?:common )?equity|股权价值/iu],
  [
    "enterpriseValue",
    /(?:ent[er]{2}prise|firm|company|business|capital) valu|value of (?:the )?(?:firm|company|business|operati)|^(?:implied |total )?t?ev$|企业价值|unternehmenswert/iu,
  ],
  ["value", /present value|(?:intrinsic|fair|dcf|project) valu|^(?:total )?pv\b|^valuation$|barwert|现值/iu],
  ["result", /benefit.{1,4}cost ratio|\bbcr\b|\bb\/c\b/i],
];

/** A label with one of these describes an answer or a part of one, and is not the answer itself. */
const BESIDE_THE_POINT =
  /current|market (?:price|cap)|book|upside|downside|premium|differen|change|delta|check|(?<!cost )ratio|multiple|margin|factor|terminal|residual|tax shield|\/ ?(?:ebit|sales|rev|cap|inv)|index|break.?even|payback|hurdle|required|target irr|discount rate|%.*\bof\b|\bvs\b/i;

const SCORES: Readonly<Record<Output["kind"], number>> = {
  npv: 10,
  perShare: 8,
  equityValue: 7,
  enterpriseValue: 6,
  irr: 4,
  value: 3,
  result: 3,
};
/** More figures of one kind side by side than this are a table, such as NPV by rate or by year. */
const LONGEST_ROW_OF_OPTIONS = 4;
/** A cell that scores below this is an output only if there is no better one. */
const PLAUSIBLE = 2;
const DISCOUNTING_FORMULA = /NPV\(|IRR\(|PV\(|RATE\(|\^|POWER\(|EXP\(|\/ ?\(/i;
const MOST_OUTPUTS = 12;
const MOST_WEIGHED = 40;

export interface OutputCandidate extends Omit<Output, "value"> {
  score: number;
  /** Where its label stands. */
  labelAt?: Address;
}

/** The likeliest first. */
export function findOutputs(graph: Graph): OutputCandidate[] {
  const { book } = graph;
  const found = new Map<number, OutputCandidate>();
  forEachCell(book, undefined, (cell, address) => {
    if (cell.formula === undefined || (cell.value !== undefined && typeof cell.value !== "number")) return;
    const candidate = candidateAt(book, address);
    if (candidate.score > 0) found.set(addressKey(address), candidate);
  });
  const single = [...found.values()].flatMap((candidate) => {
    if (!isInTable(candidate, found)) return candidate;
    return endsRunningTotal(candidate, found) ? { ...candidate, score: candidate.score - 1 } : [];
  });
  const byScore = (first: OutputCandidate, second: OutputCandidate): number => second.score - first.score;
  const distinct = withoutCopies(graph, single.sort(byScore).slice(0, 5 * MOST_WEIGHED));
  const ranked = weighedByFormulas(graph, distinct.slice(0, MOST_WEIGHED)).sort(byScore);
  const plausible = ranked.filter(({ score }) => score >= PLAUSIBLE);
  const best =
    plausible.length > 0 ? plausible : [...ranked, ...lastResults(graph)].map((each) => ({ ...each, score: 0 }));
  const kept = withoutCopies(graph, best);
  // However many NPVs there are, one place is left for an IRR.
  const irr = kept.find(({ kind }) => kind === "irr") ?? kept[MOST_OUTPUTS - 1];
  return withDistinctNames(
    book,
    kept.filter((each, at) => at < MOST_OUTPUTS - 1 || each === irr),
  );
}

/**
 * The fallback if no label names an answer: labelled cells that depend on some discounting, and that no other labelled
 * cell depends on. The last in the workbook comes first.
 */
function lastResults(graph: Graph): OutputCandidate[] {
  const labelled = lastInEachRow(graph.book).slice(-MOST_WEIGHED).reverse();
  const formulas = labelled.map(({ address }) => formulasUnder(graph, address));
  return labelled.flatMap(({ address }, index) => {
    const own = graph.formulaAt(address);
    const isUsed = formulas.some((under, at) => at !== index && own && under?.has(own));
    return !isUsed && hasDiscounting(graph, formulas[index]) ? candidateAt(graph.book, address) : [];
  });
}

/** The last formula beside each label, which is where a total or a final year stands. */
export function lastInEachRow(book: Spreadsheet): { address: Address; label: string }[] {
  const byLabel = new Map<number, { address: Address; label: string }>();
  forEachCell(book, undefined, ({ formula, value }, address) => {
    const label = formula !== undefined && typeof value === "number" ? rowLabel(book, address) : undefined;
    if (label) byLabel.set(addressKey(label.address), { address, label: label.text });
  });
  return [...byLabel.values()];
}

/** Describes any cell as an output. Its score is 0 if nothing suggests that it is one. */
export function candidateAt(book: Spreadsheet, address: Address): OutputCandidate {
  const cell: SavedCell = cellAt(book, address) ?? {};
  const { label, overridesRowLabel } = outputLabel(book, address);
  const called = /\b(X?NPV|[XM]?IRR)\(/i.exec(cell.formula ?? "")?.[1].toUpperCase();
  const { kind, isRate, isByLabel } = classify(cell, label, called);
  const text = label?.text ?? "";
  const penalties: [applies: boolean | undefined, points: number][] = [
    [kind === "npv" && !isByLabel, 5],
    [BESIDE_THE_POINT.test(text), called ? 2.5 : 10],
    [/\bm\.?irr|modified/i.test(text), 1],
    [overridesRowLabel && !called, 3],
    [book.sheets[address.sheet].isHidden, 2],
    [Math.abs(Number(cell.value)) < 1e-6 || cell.error !== undefined, 2],
  ];
  const penalty = penalties.reduce((total, [applies, points]) => total + (applies ? points : 0), 0);
  return {
    address,
    cell: placeName(book, address),
    label: label?.text ?? called ?? "Result",
    labelAt: label?.address,
    kind,
    isRate,
    saved: typeof cell.value === "number" && !cell.isComputed ? cell.value : null,
    currency: isRate ? undefined : currencyShown(cell),
    score: isByLabel || called ? Math.max(SCORES[kind] - penalty, 0) : 0,
  };
}

function kindNamedBy(label: Label | undefined): Output["kind"] | undefined {
  return label && KINDS.find(([, pattern]) => pattern.test(label.text))?.[0];
}

/** Prefers a label that names a kind of answer. `overridesRowLabel` means that one from above beat one close on the left. */
function outputLabel(book: Spreadsheet, address: Address): { label: Label | undefined; overridesRowLabel: boolean } {
  const beside = rowLabel(book, address);
  const hasRowLabel = beside !== undefined && !isPeriodName(beside.text) && address.column - beside.address.column <= 2;
  const above = columnLabel(book, address, hasRowLabel ? 1 : 6);
  const label = [beside, above, labelAfter(book, address)].find(kindNamedBy) ?? beside ?? above;
  return { label, overridesRowLabel: hasRowLabel && label === above };
}

/**
 * The label gives the kind, unless it disagrees with the cell about being a rate. Then the NPV or IRR function that the
 * formula has `called` gives it.
 */
function classify(
  cell: SavedCell,
  label: Label | undefined,
  called: string | undefined,
): Pick<Output, "kind" | "isRate"> & { isByLabel: boolean } {
  const byFormula = called && (called.endsWith("NPV") ? "npv" : "irr");
  const byLabel = kindNamedBy(label);
  const isRate = showsPercent(cell) || (byFormula ?? byLabel) === "irr";
  const isByLabel = byLabel !== undefined && isRate === (byLabel === "irr");
  return { kind: isByLabel ? byLabel : byFormula || "result", isRate, isByLabel };
}

/** Text just to the right that cannot be the label of anything else, as in "70,900 ← NPV". */
function labelAfter(book: Spreadsheet, { sheet, row, column }: Address): Label | undefined {
  const address = { sheet, row, column: column + 1 };
  const text = textAt(book, address);
  const isAlone = book.sheets[sheet].rows[row].length <= column + 2 && !cellAt(book, { ...address, row: row + 1 });
  return text !== undefined && isAlone ? { text, address } : undefined;
}

function endsRunningTotal(
  { label, address, labelAt }: OutputCandidate,
  all: ReadonlyMap<number, OutputCandidate>,
): boolean {
  const next = stepped(address, labelAt?.row === address.row ? "column" : "row", 1);
  return /cumul|running|累计/i.test(label) && !all.has(addressKey(next));
}

function isInTable({ address, kind }: OutputCandidate, all: ReadonlyMap<number, OutputCandidate>): boolean {
  const neighbours = (axis: Axis, direction: number): number => {
    const isAlike = (steps: number) => all.get(addressKey(stepped(address, axis, direction * steps)))?.kind === kind;
    let count = 0;
    while (count < LONGEST_ROW_OF_OPTIONS && isAlike(count + 1)) count++;
    return count;
  };
  return (["column", "row"] as const).some(
    (axis) => neighbours(axis, 1) + neighbours(axis, -1) >= LONGEST_ROW_OF_OPTIONS,
  );
}

/** A summary often links to the cell that computes an answer. This keeps that cell once, with the best-ranked label. */
function withoutCopies(graph: Graph, ranked: readonly OutputCandidate[]): OutputCandidate[] {
  const byOrigin = new Map<number, OutputCandidate>();
  for (const candidate of ranked) {
    const origin = linkedCell(graph, candidate.address);
    // A figure that is worked out twice, as by NPV() and by a sum, is one answer.
    const isSame = ({ saved }: OutputCandidate): boolean => Math.abs((saved ?? 0) / (candidate.saved ?? 0) - 1) < 1e-9;
    if (
      !graph.formulaAt(origin)?.mentioned.length ||
      byOrigin.has(addressKey(origin)) ||
      [...byOrigin.values()].some(isSame)
    )
      continue;
    byOrigin.set(addressKey(origin), { ...candidate, address: origin, cell: placeName(graph.book, origin) });
  }
  return [...byOrigin.values()];
}

/** Lowers the score of a candidate that is only a step towards another, or whose formulas discount nothing. */
function weighedByFormulas(graph: Graph, candidates: readonly OutputCandidate[]): OutputCandidate[] {
  const formulas = candidates.map(({ address }) => formulasUnder(graph, address));
  return candidates.map((candidate, index) => {
    const own = graph.formulaAt(candidate.address);
    const leadsTo = (other: OutputCandidate, at: number): boolean =>
      at !== index && own !== undefined && formulas[at]?.has(own) === true && !other.isRate && other.score >= 5;
    const isStep = !candidate.isRate && candidates.some(leadsTo);
    const isPlainNpv = candidate.kind === "npv" && candidate.score === SCORES.npv;
    const lacksDiscounting = !isPlainNpv && !hasDiscounting(graph, formulas[index]);
    return { ...candidate, score: candidate.score - (isStep ? 4 : 0) - (lacksDiscounting ? 6 : 0) };
  });
}

/** The formulas that a cell depends on, including its own. Undefined if they are past a limit. */
function formulasUnder(graph: Graph, address: Address): Set<FormulaCell> | undefined {
  const order = attempt(() => orderFor(graph, [areaAt(address)]));
  return order instanceof Refusal ? undefined : new Set(order.stages.flatMap((stage) => stage.formulas));
}

/** Formulas that cannot be read, or are past a limit, get the benefit of the doubt. */
function hasDiscounting({ book }: Graph, formulas: ReadonlySet<FormulaCell> | undefined): boolean {
  return (
    !formulas ||
    [...formulas].some(({ area, fault }) => fault || DISCOUNTING_FORMULA.test(cellAt(book, area)?.formula ?? ""))
  );
}

/** Adds the column's, section's or sheet's name to a label that several outputs share, if that tells them all apart. */
function withDistinctNames(book: Spreadsheet, candidates: readonly OutputCandidate[]): OutputCandidate[] {
  const qualifiers = [
    ({ address, label }: OutputCandidate) =>
      [columnLabel(book, address, 40), rowLabel(book, address)].find((each) => each && each.text !== label)?.text,
    ({ labelAt }: OutputCandidate) => labelAt && sectionLabel(book, labelAt),
    ({ address }: OutputCandidate) => book.sheets[address.sheet].name,
  ];
  return candidates.map((candidate) => {
    const alike = candidates.filter(({ label }) => label === candidate.label);
    const tells = qualifiers.find(
      (qualifier) => new Set(alike.flatMap((each) => qualifier(each) ?? [])).size === alike.length,
    );
    return alike.length > 1 && tells ? { ...candidate, label: `${candidate.label} (${tells(candidate)})` } : candidate;
  });
}
