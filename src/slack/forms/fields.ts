/** Which fields each form has, and the words of the language that each stands for. */

import { INDUSTRIES, USUAL } from "../../finance/benchmarks.js";
import type { Command } from "../../request/request.js";
import { usually } from "../../text/numbers.js";
import { capitalize, industryName } from "../../text/words.js";
import { type Field, field, OPTION, rare, type Values } from "./field.js";
import { rateFields } from "./rate-fields.js";

const SWITCH_LABELS = {
  mid: "Flows arrive mid-period",
  "real-flows": "Flows are in today's money",
  "real-rate": "The rate excludes inflation",
};
const PERIODS: Field["choices"] = [
  ["yearly", "Year"],
  ["semiannual", "Half-year"],
  ["quarterly", "Quarter"],
  ["monthly", "Month"],
];

const INFLATION = field(
  `${OPTION}inflation`,
  "Inflation",
  "2.5%",
  `Adds the real rate. It changes a value only where something is ticked as excluding it. ${usually(USUAL.inflation)}`,
);
const TERMINAL_GROWTH = field(
  `${OPTION}tv`,
  "Terminal growth",
  "2%",
  `The last flow then grows at this rate for ever. ${usually(USUAL.terminalGrowth)}`,
);
const EXIT = [
  field(`${OPTION}exit`, "Exit multiple", "8x", "A sale at the end, in place of terminal growth."),
  field(`${OPTION}ebitda`, "EBITDA at exit", "2m", "What the multiple applies to, if not the last flow."),
];
const TAX = field(`${OPTION}tax`, "Tax rate", "25%", "Give it only if the flows are before tax.");
const INDUSTRY: Field = {
  key: `${OPTION}industry`,
  label: "Check the rate against",
  placeholder: "An industry",
  control: "select",
  choices: Object.keys(INDUSTRIES).map((name) => [name, capitalize(industryName(name))]),
};
const OTHER = field("other", "Other words", "sensitivity", "Anything else that a line takes.");

export interface FormContext {
  savedChoices: NonNullable<Field["choices"]>;
  /** Names the workspace's default rate, where there is one. */
  defaultRate?: string;
}

function typedRate(command: Command, values: Values, defaultRate?: string): Parameters<typeof rateFields>[3] {
  if (command === "rate") return { hint: "A year, or as in 1%/month.", required: true };
  const hint = "A year, or as in 1%/month or 12% apr.";
  if (defaultRate) return { hint: `${hint} Left empty, it is ${defaultRate}.` };
  if (command === "irr") return { hint: `${hint} An IRR needs none.` };
  return values.rivals || values.other ? { hint, neededUnless: "it is given further down" } : { hint, required: true };
}

/** Every field that counts towards the line, in order. */
export function fieldsOf(
  command: Command,
  values: Values,
  { savedChoices, defaultRate }: FormContext = { savedChoices: [] },
): Field[] {
  const rate = rateFields(command, values, savedChoices, typedRate(command, values, defaultRate));
  const switches = (names: string[]): Field => ({
    key: "switches",
    label: "Conventions",
    control: "checklist",
    choices: Object.entries(SWITCH_LABELS).filter(([name]) => names.includes(name)),
  });
  if (command === "rate")
    return [...rate, INFLATION, ...[switches(["real-rate"]), INDUSTRY, ...(values.other ? [OTHER] : [])].map(rare)];

  const title = field("title", "Title", command === "dcf" ? "Acme Ltd" : "New CNC line");
  const flows = (hint: string): Field =>
    field(
      "flows",
      "Cash flows",
      command === "dcf" ? "10m 12m 14m" : "350k x8",
      `${hint} Paste a column or a table, or type amounts: 350k x8 repeats one, and 300k..400k is a range.`,
      { control: "box", neededUnless: "you attach a spreadsheet" },
    );
  const period: Field = { key: "period", label: "Period length", control: "select", choices: PERIODS, required: true };
  const conventions = switches(Object.keys(SWITCH_LABELS));
  if (command === "dcf") {
    const bridge = [
      field(`${OPTION}debt`, "Debt owed", "30m"),
      field(`${OPTION}cash`, "Cash held", "5m"),
      field(`${OPTION}shares`, "Number of shares", "10m"),
    ];
    return [
      title,
      flows("From year 1 on."),
      ...rate,
      TERMINAL_GROWTH,
      ...bridge,
      ...[period, ...EXIT, conventions, INFLATION, TAX, INDUSTRY, OTHER].map(rare),
    ];
  }
  const options = [
    conventions,
    INFLATION,
    TAX,
    field(
      `${OPTION}depreciation`,
      "Depreciation",
      "straight",
      "straight, straight:5, or macrs3, 5, 7, 10, 15 or 20. It needs a tax rate.",
    ),
    field(`${OPTION}wc`, "Working capital", "50k", "Out today, and back at the end."),
    field(`${OPTION}salvage`, "Salvage value", "100k", "Received at the end."),
    TERMINAL_GROWTH,
    ...EXIT,
    field(`${OPTION}finance`, "Finance rate, for MIRR", "10%"),
    field(`${OPTION}reinvest`, "Reinvestment rate, for MIRR", "12%"),
    INDUSTRY,
    OTHER,
    field("rivals", "Compared with", '"Lease" 200k 120k x5', "Other options as in a line, with vs between them.", {
      control: "box",
    }),
  ];
  const outlay = field("outlay", "Outlay today", "1.2m", "Use 0 for none.", {
    neededUnless: "the cash flows start with today's",
  });
  return [title, outlay, flows("One a period, with a minus for money out."), period, ...rate, ...options.map(rare)];
}
