/** Which fields each form has, and the words of the language that each stands for. */
import { capitalize, usualText } from "../../analysis/format.js";
import { COMMON_PREMIUMS, INDUSTRIES, USUAL, type Usual } from "../../finance/benchmarks.js";
import type { Command } from "../../language/request.js";

/** What is in the fields, by key. A checklist holds its ticked values, joined by "|". */
export type Values = Record<string, string>;

export interface Field {
  key: string;
  label: string;
  hint?: string;
  placeholder?: string;
  /** A line of text by default. */
  control?: "box" | "select" | "checklist";
  choices?: (readonly [value: string, label: string])[];
  required?: true;
  /** Behind "More options", unless it holds something. */
  rare?: boolean;
  /** Changing it changes which fields there are. */
  reshapes?: true;
}

/** A key such as `model.rf` is that input of the rate's model, and `option.tax` that option of the line. */
export const MODEL = "model.";
export const OPTION = "option.";
export const PREMIUM = "premium.";
export const PREMIUM_LISTS = {
  companyPremiums: Object.keys(COMMON_PREMIUMS).slice(0, 9),
  marketPremiums: Object.keys(COMMON_PREMIUMS).slice(9),
};

const usually = (range: Usual, unit = "%"): string => `Rule of thumb: ${usualText(range, unit)}.`;
const field = (key: string, label: string, placeholder: string, hint?: string, rest?: Partial<Field>): Field => ({
  key,
  label,
  placeholder,
  hint,
  ...rest,
});
const rare = (each: Field): Field => ({ ...each, rare: true, required: undefined });
const REQUIRED = { required: true } as const;

const RISK_FREE = field(
  `${MODEL}rf`,
  "Risk-free rate",
  "3%",
  `A long government bond's yield, which already includes inflation. ${usually(USUAL.riskFree)}`,
  REQUIRED,
);
const BETA = field(
  `${MODEL}beta`,
  "Beta",
  "1.1",
  `How much it moves with the market. ${usually(USUAL.beta, "")}`,
  REQUIRED,
);
const EQUITY_PREMIUM = field(
  `${MODEL}erp`,
  "Equity risk premium",
  "5%",
  `What shares earn over the risk-free rate. ${usually(USUAL.equityPremium)}`,
  REQUIRED,
);
const SPECIFIC = field(
  `${MODEL}specific`,
  "Company-specific premium",
  "1.5%",
  `For risks of this company alone. ${usually(USUAL.specific)}`,
);
const OTHER_INPUTS = rare(
  field(
    `${MODEL}other`,
    "Other inputs",
    'size=2% "new product"=4%',
    "As in a line: further premiums, market= in place of the equity risk premium, or unlevered= in place of beta.",
  ),
);

const METHOD_FIELDS: Readonly<Record<string, Field[]>> = {
  capm: [RISK_FREE, BETA, EQUITY_PREMIUM, SPECIFIC],
  buildup: [RISK_FREE, { ...EQUITY_PREMIUM, required: undefined }, SPECIFIC],
  wacc: [
    field(`${MODEL}equity`, "Equity", "60%", "Its share of the capital, or its market value.", REQUIRED),
    field(`${MODEL}debt`, "Debt", "40%", "Given the same way as equity.", REQUIRED),
    field(`${MODEL}re`, "Cost of equity", "8.8%", "Or leave it empty, and give the CAPM inputs under More options."),
    field(`${MODEL}rd`, "Cost of debt", "5%", "The interest rate before tax, usually below the cost of equity."),
    field(`${MODEL}tax`, "Tax rate on the capital", "25%", "Interest saves tax, which lowers the cost of debt."),
    ...[RISK_FREE, BETA, EQUITY_PREMIUM, SPECIFIC].map(rare),
  ],
  implied: [
    field(`${MODEL}pv`, "Present value", "800", "What it is worth now.", REQUIRED),
    field(`${MODEL}fv`, "Future value", "1,000", "What it will be worth.", REQUIRED),
    field(`${MODEL}years`, "Years between them", "2", undefined, REQUIRED),
  ],
};

const METHOD_LABELS = {
  typed: "Type a rate",
  capm: "CAPM",
  wacc: "WACC",
  buildup: "Build-up",
  implied: "Implied by two values",
};

export function methodOf(command: Command, values: Values): string {
  return values.method || (command === "rate" ? "capm" : "typed");
}

/** The fields of the rate. A method of `@name` is a saved rate, which needs none. */
function rateFields(
  command: Command,
  values: Values,
  savedChoices: NonNullable<Field["choices"]>,
  rateHint: string,
): Field[] {
  const method = methodOf(command, values);
  const methods = Object.entries(METHOD_LABELS).filter(
    ([name]) => name !== "implied" || command === "rate" || method === name,
  );
  const choices = [...methods, ...(command === "rate" ? [] : savedChoices)];
  if (!choices.some(([name]) => name === method)) choices.push([method, method]);
  const picker: Field = {
    key: "method",
    label: command === "rate" ? "Method" : "Discount rate from",
    control: "select",
    choices,
    required: true,
    reshapes: true,
  };
  if (method === "typed")
    return [
      picker,
      field(
        "rate",
        command === "rate" ? "Rate" : "Discount rate",
        "8.5%",
        rateHint,
        command === "rate" ? REQUIRED : {},
      ),
    ];
  const inputs = METHOD_FIELDS[method] ?? [];
  if (method === "implied" || inputs.length === 0)
    return [picker, ...inputs, ...(values[OTHER_INPUTS.key] && inputs.length > 0 ? [OTHER_INPUTS] : [])];

  const premiums = Object.entries(PREMIUM_LISTS).flatMap(([key, names], index): Field[] => [
    {
      key,
      label: index === 0 ? "Premiums for this company" : "Premiums for its market",
      hint: `Tick one to give it a figure.${index === 0 ? ` As a rule of thumb, all risk premiums total ${usualText(USUAL.totalPremium)}, or ${usualText(USUAL.earlyStageTotalPremium)} at an early stage.` : ""}`,
      control: "checklist",
      choices: names.map((name) => [name, `${capitalize(name)} (${usualText(COMMON_PREMIUMS[name])})`]),
      rare: command !== "rate" || method === "wacc" || index > 0,
      reshapes: true,
    },
    ...names
      .filter((name) => values[key]?.split("|").includes(name))
      .map((name) =>
        field(PREMIUM + name, `Premium: ${name}`, "A percentage", usually(COMMON_PREMIUMS[name]), REQUIRED),
      ),
  ]);
  return [picker, ...inputs, ...premiums, OTHER_INPUTS];
}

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
  choices: Object.keys(INDUSTRIES).map((name) => [name, capitalize(name.replace("-", " "))]),
};
const OTHER = field("other", "Other words", "sensitivity", "Anything else that a line takes.");

export interface FormContext {
  savedChoices: NonNullable<Field["choices"]>;
  /** Names the workspace's default rate, where there is one. */
  defaultRate?: string;
}

/** Every field that counts towards the line, in order. */
export function fieldsOf(
  command: Command,
  values: Values,
  { savedChoices, defaultRate }: FormContext = { savedChoices: [] },
): Field[] {
  const ifEmpty = defaultRate ? ` Left empty, it is ${defaultRate}.` : command === "irr" ? " An IRR needs none." : "";
  const rate = rateFields(
    command,
    values,
    savedChoices,
    command === "rate" ? "A year, or as in 1%/month." : `A year, or as in 1%/month or 12% apr.${ifEmpty}`,
  );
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
      { control: "box" },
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
  const outlay = field(
    "outlay",
    "Outlay today",
    "1.2m",
    "Use 0 for none. Leave it empty if the cash flows start with today's.",
  );
  return [title, outlay, flows("One a period, with a minus for money out."), period, ...rate, ...options.map(rare)];
}
