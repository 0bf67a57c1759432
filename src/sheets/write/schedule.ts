/** The sheet with a row a period, every figure a formula over the inputs. */

import type { Discounted } from "../../analysis/appraise.js";
import { capitalize } from "../../analysis/format.js";
import { dayFromIso } from "../../finance/calendar.js";
import { sum } from "../../finance/decimal.js";
import type { Part } from "../../finance/plan.js";
import type { Row } from "../../finance/schedule.js";
import { PERIOD_NAMES } from "../../language/request.js";
import { PART_NAMES } from "../../report/periods.js";
import { EPOCH_1900 } from "../read/grid.js";
import {
  type Cell,
  type Format,
  formula,
  input,
  joined,
  live,
  range,
  type Term,
  text,
  type Worksheet,
} from "./book.js";
import type { Inputs } from "./inputs.js";

/** The columns that results are computed from. */
export interface Schedule {
  sheet: Worksheet;
  /** Period numbers, or dates. */
  labels: Cell[];
  times: Cell[];
  net: Cell[];
  /** Empty where there is no rate. */
  factors: Cell[];
  presentValues: Cell[];
  /** Years to the end of a row's period. */
  endOf: (index: number) => Term;
  /** Under `mid`, the part of the last row that arrives at the very end, half a period after its flow. */
  atEnd: Cell | undefined;
  terminal: Cell | undefined;
  /** What arrives in each period: the net flow, less a growing terminal value, which only stands for later flows. */
  cashOf: (index: number) => { term: Term; value: number };
  /** A growing terminal value at any annual rate. */
  perpetuityAt: ((rate: Term) => Term) | undefined;
  addColumn: (heading: string, cellAt: (index: number, above: Cell | undefined) => Cell) => Cell[];
}

export function scheduleOf(name: string, discounted: Discounted, inputs: Inputs): Schedule {
  const { project, plan } = discounted;
  const { rate, options } = inputs;
  // Under `mid`, what arrives at the very end has a row of its own in the analysis, but joins the last period here.
  const rows = discounted.rows.filter((row) => row.parts.flow !== undefined);
  const ending = discounted.rows.at(rows.length);
  const last = rows.length - 1;
  const part = (key: Part, index: number): number =>
    (rows[index].parts[key] ?? 0) + (index === last ? (ending?.parts[key] ?? 0) : 0);

  const sheet: Worksheet = { name, widths: [], rows: [[], ...rows.map(() => [])], frozen: true };
  const addColumn: Schedule["addColumn"] = (heading, cellAt) => {
    const cells: Cell[] = [];
    for (let index = 0; index <= last; index++) {
      cells.push(cellAt(index, cells[index - 1]));
      sheet.rows[index + 1].push(cells[index]);
    }
    sheet.rows[0].push(text(heading, "heading"));
    sheet.widths.push(cells[last].format === "money" ? 19 : 13);
    return cells;
  };
  /** A column that is zero wherever `how` gives nothing. */
  const computed = (
    heading: string,
    valueAt: (index: number) => number,
    how: (index: number) => Term | false,
    format: Format = "money",
  ): Cell[] =>
    addColumn(heading, (index) => {
      const term = how(index);
      return term === false ? { value: 0, format } : live(valueAt(index), format, formula`${term}`);
    });

  const perYear = plan.periodsPerYear === 1 ? "" : `/${plan.periodsPerYear}`;
  const firstDay = Math.min(...project.flows.map(({ date }) => dayFromIso(date ?? "") ?? 0));
  const labels = plan.dated
    ? addColumn("Date", (index) => ({ value: firstDay + rows[index].tick - EPOCH_1900, format: "date" }))
    : addColumn(capitalize(PERIOD_NAMES[project.period]), (index) => ({
        value: index + plan.firstPeriod,
        format: "count",
      }));
  const isLater = (index: number): boolean => rows[index].tick > 0;
  const endOf = (index: number): Term =>
    plan.dated
      ? formula`((${labels[index]}-${labels[0]})/365)`
      : perYear
        ? formula`(${labels[index]}${perYear})`
        : labels[index];
  const times = computed(
    "Years from today",
    (index) => rows[index].time,
    (index) => isLater(index) && (plan.mid ? formula`(${labels[index]}-0.5)${perYear}` : endOf(index)),
    "number",
  );

  const flows = addColumn(PART_NAMES.flow, (index) => {
    const how = inputs.flows[index];
    return how ? live(part("flow", index), "money", formula`${how}`) : input(part("flow", index), "money");
  });
  const inflation = project.switches["real-flows"] ? options.inflation : undefined;
  const uplift =
    inflation &&
    computed(
      PART_NAMES.inflation,
      (index) => part("inflation", index),
      (index) => formula`${flows[index]}*((1+${inflation})^${times[index]}-1)`,
    );
  const gross = (index: number): Term => (uplift ? formula`(${flows[index]}+${uplift[index]})` : flows[index]);
  const grossValue = (index: number): number => part("flow", index) + part("inflation", index);
  const { tax } = options;
  const taxes =
    tax &&
    computed(
      PART_NAMES.tax,
      (index) => -grossValue(index) * plan.tax,
      (index) => isLater(index) && formula`-${gross(index)}*${tax}`,
    );

  const shares = plan.depreciation;
  const outlay = -part("flow", 0);
  const share = (index: number): number => shares?.[index - 1] ?? 0;
  const rates = shares && addColumn("Depreciation rate", (index) => input(share(index), "percent"));
  const shields =
    rates &&
    tax &&
    computed(
      PART_NAMES.depreciation,
      (index) => outlay * share(index) * plan.tax,
      (index) => formula`-${flows[0]}*${rates[index]}*${tax}`,
    );

  const endPrices = inflation ? formula`*(1+${inflation})^${endOf(last)}` : "";
  const { wc, salvage, tv, exit, ebitda } = options;
  const capital =
    wc &&
    computed(
      PART_NAMES.workingCapital,
      (index) => part("workingCapital", index),
      (index) => {
        const terms = [
          ...(index === 0 ? [formula`-${wc}`] : []),
          ...(index === last ? [formula`${wc}${endPrices}`] : []),
        ];
        return terms.length > 0 && joined(terms, "+");
      },
    );
  const sale = salvage ? formula`${salvage}${endPrices}` : 0;
  const saleValue =
    part("salvage", last) +
    part("tax", last) +
    part("depreciation", last) -
    Number(taxes?.[last].value ?? 0) -
    Number(shields?.[last].value ?? 0);
  let afterTax: Term = sale;
  if (tax)
    afterTax = rates
      ? formula`${sale}-${tax}*(${sale}+${flows[0]}*(1-SUM(${range(rates)})))`
      : formula`${sale}-${tax}*(${sale}-MAX(MIN(${sale},-${flows[0]}),0))`;
  const disposal =
    (salvage || rates) &&
    computed(
      tax ? "Salvage and write-off, after tax" : PART_NAMES.salvage,
      () => saleValue,
      (index) => index === last && afterTax,
    );

  const lastFlow = taxes ? formula`(${gross(last)}+${taxes[last]})` : gross(last);
  const perPeriod = (annual: Term): Term => (perYear ? formula`(${annual})^(1${perYear})` : formula`(${annual})`);
  const growth = tv && perPeriod(inflation ? formula`(1+${tv})*(1+${inflation})` : formula`1+${tv}`);
  const perpetuityAt =
    growth && ((annual: Term): Term => formula`${lastFlow}*${growth}/(${perPeriod(formula`1+${annual}`)}-${growth})`);
  const lastRate = rate?.steps.at(-1);
  const exitValue = exit && formula`${exit}*${ebitda ? formula`${ebitda}${endPrices}` : lastFlow}`;
  // A spreadsheet would happily give a negative perpetuity once the rate falls below the growth.
  const terminalValue =
    exitValue ??
    (growth &&
      perpetuityAt &&
      lastRate &&
      formula`IF(${perPeriod(formula`1+${lastRate}`)}>${growth},${perpetuityAt(lastRate)},NA())`);
  const terminals =
    terminalValue &&
    computed(
      PART_NAMES.terminal,
      (index) => part("terminal", index),
      (index) => index === last && terminalValue,
    );

  const columns = [flows, uplift, taxes, shields, capital, disposal, terminals].flatMap((column) =>
    column ? [column] : [],
  );
  const rowTotal = (figure: (row: Row) => number) => (index: number) =>
    figure(rows[index]) + (index === last && ending ? figure(ending) : 0);
  const net = computed(
    "Net cash flow",
    rowTotal((row) => row.amount),
    (index) =>
      joined(
        columns.map((column) => column[index]),
        "+",
      ),
  );
  const endItems = plan.mid
    ? [capital, disposal, exit && terminals].flatMap((column) => (column ? [column[last]] : []))
    : [];
  const atEnd =
    endItems.length > 0
      ? computed(
          "Of which at the very end",
          () => sum(endItems.map(({ value }) => Number(value))),
          (index) => index === last && joined(endItems, "+"),
        )[last]
      : undefined;

  const factors = rate
    ? computed(
        "Discount factor",
        (index) => rows[index].factor,
        (index) => rate.factorAt(times[index]),
        "factor",
      )
    : [];
  const presentValues = rate
    ? computed(
        "Present value",
        rowTotal((row) => row.presentValue),
        (index) =>
          index === last && atEnd
            ? formula`(${net[index]}-${atEnd})*${factors[index]}+${atEnd}*${rate.factorAt(endOf(last))}`
            : formula`${net[index]}*${factors[index]}`,
      )
    : [];
  return {
    sheet,
    labels,
    times,
    net,
    factors,
    presentValues,
    endOf,
    cashOf: (index) => {
      const excluded = tv && terminals && index === last ? terminals[last] : undefined;
      return {
        term: excluded ? formula`(${net[index]}-${excluded})` : net[index],
        value: Number(net[index].value) - Number(excluded?.value ?? 0),
      };
    },
    atEnd,
    terminal: terminals ? terminals[last] : undefined,
    perpetuityAt: perpetuityAt || undefined,
    addColumn,
  };
}
