/** Which fields each form has, and the words of the language that each stands for. */

import type { Option } from "../../conventions/convention.js";
import { OPTIONS } from "../../conventions/index.js";
import { INDUSTRIES } from "../../finance/rules-of-thumb.js";
import { LIMITS } from "../../request/limits.js";
import type { Market } from "../../request/market.js";
import type { Command } from "../../request/request.js";
import { capitalize, industryName } from "../../text/words.js";
import { type Field, field, OPTION, PERIOD_CHOICES, rare, type Values } from "./field.js";
import { hasLoans, loanFields } from "./loans.js";
import { driverFields, hasLines, lineFields, targetField } from "./model/fields.js";
import { rateFields } from "./rate/fields.js";

const SWITCH_LABELS = {
  mid: "Flows arrive mid-period",
  "real-flows": "Flows are in today's money",
  "real-rate": "The rate excludes inflation",
};

/** Each convention declares its own. */
function optionField(name: string, { label, field: declared }: Option): Field[] {
  return declared ? [field(OPTION + name, declared.label ?? label, declared.placeholder, declared.hint)] : [];
}

/** For that kind of line: those on its first screen, or the rest. */
function optionFields(kind: Option["only"], common: boolean, withLines = false): Field[] {
  return Object.entries(OPTIONS)
    .filter(
      ([, option]) =>
        ((option.only ?? kind) === kind || (withLines && option.orWithLines)) &&
        (option.field?.common === kind) === common,
    )
    .flatMap(([name, option]) => optionField(name, option));
}

const INDUSTRY: Field = {
  key: `${OPTION}industry`,
  label: "Check the rate against",
  placeholder: "An industry",
  control: "select",
  choices: Object.keys(INDUSTRIES).map((name) => [name, capitalize(industryName(name))]),
};
const RANKING: Field = {
  key: "ranking",
  label: "In a comparison",
  control: "checklist",
  choices: [
    ["repeatable", "Each option can be repeated"],
    ["divisible", "Part of a project may be taken, under a budget"],
  ],
};
const OTHER = field("other", "Other words", "sensitivity", "Anything else that a line takes.");

const CASES = field(
  "cases",
  "Cases",
  'case "Bad" p=25% price=24',
  "One to a row: its name, and the drivers or options that it sets anew. p= is its chance.",
  { control: "box" },
);

export interface FormContext {
  savedChoices: NonNullable<Field["choices"]>;
  /** Names the workspace's default rate, where there is one. */
  defaultRate?: string;
  market?: Market;
}

function typedRate(command: Command, values: Values, defaultRate?: string): Parameters<typeof rateFields>[3] {
  if (command === "rate") return { hint: "A year, or as in 1%/month or 12% apr monthly.", required: true };
  const hint = "A year, or as in 1%/month or 12% apr.";
  if (defaultRate) return { hint: `${hint} Left empty, it is ${defaultRate}.` };
  if (command === "irr") return { hint: `${hint} An IRR needs none.` };
  if (hasLoans(values)) return { hint, neededUnless: "this is a loan on its own" };
  return values.rivals || values.other ? { hint, neededUnless: "it is given further down" } : { hint, required: true };
}

/** Every field that counts towards the line, in order. */
export function fieldsOf(
  command: Command,
  values: Values,
  { savedChoices, defaultRate, market }: FormContext = { savedChoices: [] },
): Field[] {
  const rate = rateFields(command, values, savedChoices, typedRate(command, values, defaultRate), market);
  const switches = (names: string[]): Field => ({
    key: "switches",
    label: "Conventions",
    control: "checklist",
    choices: Object.entries(SWITCH_LABELS).filter(([name]) => names.includes(name)),
  });
  if (command === "rate")
    return [
      ...rate,
      ...optionField("inflation", OPTIONS.inflation),
      ...[switches(["real-rate"]), INDUSTRY, ...(values.other ? [OTHER] : [])].map(rare),
    ];

  const title = field("title", "Title", command === "dcf" ? "Acme Ltd" : "New CNC line", undefined, {
    verbatim: LIMITS.titleLength,
  });
  const withLines = hasLines(values);
  const flows = (hint: string): Field =>
    field(
      "flows",
      "Cash flows",
      command === "dcf" ? "10m 12m 14m" : "350k x8",
      withLines
        ? `Any that the lines below leave out. ${hint}`
        : `${hint} Paste a column or a table, or type amounts: 350k x8 repeats one, and 300k..400k is a range.`,
      {
        control: "box",
        neededUnless: withLines || hasLoans(values) ? undefined : "you attach a spreadsheet or add a line",
      },
    );
  const period: Field = {
    key: "period",
    label: "Period length",
    control: "select",
    choices: PERIOD_CHOICES,
    required: true,
  };
  const conventions = switches(Object.keys(SWITCH_LABELS));
  if (command === "dcf") {
    return [
      title,
      ...driverFields(values),
      flows("From year 1 on."),
      ...lineFields(values),
      ...rate,
      ...optionFields("valuation", true),
      rare(CASES),
      ...[
        period,
        conventions,
        ...optionFields("valuation", false, withLines),
        targetField(command),
        INDUSTRY,
        OTHER,
      ].map(rare),
    ];
  }
  const options = [
    conventions,
    ...optionFields("project", false, withLines),
    targetField(command),
    INDUSTRY,
    OTHER,
    field("rivals", "Compared with", '"Lease" 0 -21k x5', "Other options as in a line, with vs between them.", {
      control: "box",
    }),
    field(`${OPTION}budget`, "Budget", "2m", "Picks the best set of those options whose outlays fit."),
    RANKING,
  ];
  const outlay = field("outlay", "Outlay today", "1.2m", withLines ? undefined : "Use 0 for none.", {
    neededUnless: withLines || hasLoans(values) ? undefined : "the cash flows start with today's",
  });
  return [
    title,
    outlay,
    ...driverFields(values),
    flows("One a period, with a minus for money out."),
    ...lineFields(values),
    period,
    ...rate,
    rare(CASES),
    ...options.map(rare),
    ...loanFields(values),
  ];
}
