/** A project's cash flows, every figure a formula over the inputs. */
import type { Discounted } from "../../analysis/appraise.js";
import { sum } from "../../finance/decimal.js";
import type { Part } from "../../finance/plan.js";
import { PART_NAMES } from "../../report/periods.js";
import { type Cell, formula, input, joined, live, range, type Term } from "./book.js";
import type { Inputs } from "./inputs.js";
import { PeriodSheet } from "./period-sheet.js";

/** The columns that results are computed from. */
export interface Schedule {
  periods: PeriodSheet;
  net: Cell[];
  /** Empty where there is no rate. */
  factors: Cell[];
  presentValues: Cell[];
  /** Under `mid`, the part of the last row that arrives at the very end, half a period after its flow. */
  atEnd: Cell | undefined;
  terminal: Cell | undefined;
  /** A growing terminal value at any annual rate. */
  perpetuityAt: ((rate: Term) => Term) | undefined;
}

/** A column that the line does not call for is undefined. */
type Column = Cell[] | undefined;

interface Operations {
  flows: Cell[];
  uplift: Column;
  taxes: Column;
  depreciationRates: Column;
  shields: Column;
  /** After inflation and tax. */
  lastFlow: Term;
  /** Where flows are in today's money. */
  inflation: Cell | undefined;
}

export function scheduleOf(name: string, discounted: Discounted, inputs: Inputs): Schedule {
  const periods = new PeriodSheet(name, discounted);
  const { plan, last, times, rows } = periods;
  const { rate, options } = inputs;
  const operations = addOperations(periods, inputs, discounted.project.switches["real-flows"] && options.inflation);
  const { flows, uplift, taxes, shields, inflation } = operations;
  const endPrices = inflation ? formula`*(1+${inflation})^${periods.endOf(last)}` : "";
  const capital = options.wc && addWorkingCapital(periods, options.wc, endPrices);
  const disposal = addDisposal(periods, inputs, operations, endPrices);
  const { terminals, perpetuityAt } = addTerminalValue(periods, inputs, operations, endPrices);

  const columns = [flows, uplift, taxes, shields, capital, disposal, terminals].filter(
    (column) => column !== undefined,
  );
  const net = periods.addFormulas(
    "Net cash flow",
    (index) => periods.total(index, (row) => row.amount),
    (index) =>
      joined(
        columns.map((column) => column[index]),
        "+",
      ),
  );
  const endItems = plan.mid
    ? [capital, disposal, options.exit && terminals].flatMap((column) => column?.[last] ?? [])
    : [];
  const endValue = sum(endItems.map(({ value }) => Number(value)));
  const atEnd =
    endItems.length > 0
      ? periods.addFormulas(
          "Of which at the very end",
          () => endValue,
          (index) => index === last && joined(endItems, "+"),
        )[last]
      : undefined;
  const undiscounted = {
    periods,
    net,
    atEnd,
    terminal: terminals?.[last],
    perpetuityAt,
    factors: [],
    presentValues: [],
  };
  if (!rate) return undiscounted;

  const factors = periods.addFormulas(
    "Discount factor",
    (index) => rows[index].factor,
    (index) => rate.factorAt(times[index]),
    "factor",
  );
  const discount = (index: number): Term =>
    index === last && atEnd
      ? formula`(${net[index]}-${atEnd})*${factors[index]}+${atEnd}*${rate.factorAt(periods.endOf(last))}`
      : formula`${net[index]}*${factors[index]}`;
  const presentValues = periods.addFormulas(
    "Present value",
    (index) => periods.total(index, (row) => row.presentValue),
    discount,
  );
  return { ...undiscounted, factors, presentValues };
}

function addPart(periods: PeriodSheet, part: Part, how: (index: number) => Term | false): Cell[] {
  return periods.addFormulas(PART_NAMES[part], (index) => periods.part(part, index), how);
}

function addOperations(periods: PeriodSheet, inputs: Inputs, inflation: Cell | undefined): Operations {
  const { plan, times, last } = periods;
  const { tax } = inputs.options;
  const flows = periods.addColumn(PART_NAMES.flow, (index) => {
    const how = inputs.flows[index];
    return how
      ? live(periods.part("flow", index), "money", formula`${how}`)
      : input(periods.part("flow", index), "money");
  });
  const uplift =
    inflation &&
    addPart(periods, "inflation", (index) => formula`${flows[index]}*((1+${inflation})^${times[index]}-1)`);
  const gross = (index: number): Term => (uplift ? formula`(${flows[index]}+${uplift[index]})` : flows[index]);
  const taxOn = (index: number): number => -(periods.part("flow", index) + periods.part("inflation", index)) * plan.tax;
  const taxes =
    tax &&
    periods.addFormulas(PART_NAMES.tax, taxOn, (index) => periods.isLater(index) && formula`-${gross(index)}*${tax}`);

  const share = (index: number): number => plan.depreciation?.[index - 1] ?? 0;
  const depreciationRates =
    plan.depreciation && periods.addColumn("Depreciation rate", (index) => input(share(index), "percent"));
  const shieldAt = (index: number): number => -periods.part("flow", 0) * share(index) * plan.tax;
  const shields =
    depreciationRates &&
    tax &&
    periods.addFormulas(
      PART_NAMES.depreciation,
      shieldAt,
      (index) => formula`-${flows[0]}*${depreciationRates[index]}*${tax}`,
    );
  const lastFlow = taxes ? formula`(${gross(last)}+${taxes[last]})` : gross(last);
  return { flows, uplift, taxes, depreciationRates, shields, lastFlow, inflation };
}

function addWorkingCapital(periods: PeriodSheet, amount: Cell, endPrices: Term): Cell[] {
  return addPart(periods, "workingCapital", (index) => {
    const terms = [
      ...(index === 0 ? [formula`-${amount}`] : []),
      ...(index === periods.last ? [formula`${amount}${endPrices}`] : []),
    ];
    return terms.length > 0 && joined(terms, "+");
  });
}

/** The salvage, with the tax on it and the write-off, which the analysis counts under tax and depreciation. */
function addDisposal(
  periods: PeriodSheet,
  { options: { salvage, tax } }: Inputs,
  operations: Operations,
  endPrices: Term,
): Column {
  const { flows, taxes, shields, depreciationRates } = operations;
  if (!salvage && !depreciationRates) return undefined;
  const { last } = periods;
  const sale = salvage ? formula`${salvage}${endPrices}` : 0;
  const gain = depreciationRates
    ? formula`${sale}+${flows[0]}*(1-SUM(${range(depreciationRates)}))`
    : formula`${sale}-MAX(MIN(${sale},-${flows[0]}),0)`;
  const all = sum((["salvage", "tax", "depreciation"] as const).map((part) => periods.part(part, last)));
  const value = all - Number(taxes?.[last].value ?? 0) - Number(shields?.[last].value ?? 0);
  const heading = tax ? "Salvage and write-off, after tax" : PART_NAMES.salvage;
  return periods.addFormulas(
    heading,
    () => value,
    (index) => index === last && (tax ? formula`${sale}-${tax}*(${gain})` : sale),
  );
}

function addTerminalValue(
  periods: PeriodSheet,
  { rate, options }: Inputs,
  { lastFlow, inflation }: Operations,
  endPrices: Term,
): { terminals: Column; perpetuityAt?: Schedule["perpetuityAt"] } {
  const { tv, exit, ebitda } = options;
  const add = (how: Term): Cell[] => addPart(periods, "terminal", (index) => index === periods.last && how);
  if (!tv) return { terminals: exit && add(formula`${exit}*${ebitda ? formula`${ebitda}${endPrices}` : lastFlow}`) };

  const perPeriod = (annual: Term): Term =>
    periods.perYear ? formula`(${annual})^(1${periods.perYear})` : formula`(${annual})`;
  const growth = perPeriod(inflation ? formula`(1+${tv})*(1+${inflation})` : formula`1+${tv}`);
  const perpetuityAt = (annual: Term): Term =>
    formula`${lastFlow}*${growth}/(${perPeriod(formula`1+${annual}`)}-${growth})`;
  const lastRate = rate?.steps.at(-1);
  // A spreadsheet would happily give a negative perpetuity once the rate falls below the growth.
  const terminals =
    lastRate && add(formula`IF(${perPeriod(formula`1+${lastRate}`)}>${growth},${perpetuityAt(lastRate)},NA())`);
  return { terminals, perpetuityAt };
}
