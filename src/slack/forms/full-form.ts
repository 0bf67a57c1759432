/** The fields of each command's full form. */
import { OPTIONS } from "../../conventions/all-conventions.js";
import { INDUSTRIES } from "../../finance/rules-of-thumb.js";
import { LIMITS } from "../../request/limits.js";
import type { Command } from "../../request/request.js";
import { capitalize, industryName } from "../../text/words.js";
import { type Field, field, isProjectCommand, OPTION, optionField, PERIOD, type Values } from "./field.js";
import { groupFields, hasMembers } from "./groups.js";
import { LOANS } from "./loans.js";
import { driverFields, LINES, lineFields, targetField } from "./model/fields.js";
import { type RateContext, rateFields } from "./rate/fields.js";

const FLOWS_HINT = "Paste a column or a table, or type amounts: 350k x8 repeats one, and 300k..400k is a range.";

const REAL_RATE = ["real-rate", "The rate excludes inflation"] as const;
const SWITCHES = field("switches", "Conventions", undefined, undefined, {
  control: "checklist",
  choices: [["mid", "Flows arrive mid-period"], ["real-flows", "Flows are in today's money"], REAL_RATE],
  section: "timing",
});
const INDUSTRY = field(`${OPTION}industry`, "Check the rate against", "An industry", undefined, {
  choices: Object.keys(INDUSTRIES).map((name) => [name, capitalize(industryName(name))]),
  section: "more",
});
const OTHER = field("other", "Other words", "sensitivity", "Anything else that a line takes.", { section: "more" });
const CASES_HINT = "One to a row: its name, and the drivers or options that it sets anew. p= is its chance.";
const CASES = field("cases", "Cases", 'case "Bad" p=25% price=24', CASES_HINT, { control: "box", section: "rivals" });
const COMPARISON = [
  field("rivals", "Compared with", '"Lease" 0 -21k x5', "Other options as in a line, with vs between them.", {
    control: "box",
  }),
  field(`${OPTION}budget`, "Budget", "2m", "Picks the best set of those options whose outlays fit."),
  field("ranking", "In a comparison", undefined, undefined, {
    control: "checklist",
    choices: [
      ["repeatable", "Each option can be repeated"],
      ["divisible", "Part of a project may be taken, under a budget"],
    ],
  }),
].map((each): Field => ({ ...each, section: "rivals" }));

function optionFields(kind: "project" | "valuation", withLines: boolean): Field[] {
  return Object.entries(OPTIONS).flatMap(([name, option]) => {
    if (!option.field || ((option.only ?? kind) !== kind && !(withLines && option.orWithLines))) return [];
    const section = option.field.common === kind ? undefined : (option.field.section ?? "more");
    return { ...optionField(OPTION + name, option), section };
  });
}

/** Every field that counts towards the line. */
export function fullFormFields(command: Command, values: Values, context?: RateContext): Field[] {
  const rate = rateFields(command, values, context);
  if (command === "rate")
    return [
      ...rate,
      { ...optionField(`${OPTION}inflation`, OPTIONS.inflation), section: undefined },
      { ...SWITCHES, choices: [REAL_RATE], section: "more" },
      INDUSTRY,
      ...(values.other ? [OTHER] : []),
    ];

  const isProject = isProjectCommand(command);
  const withLines = hasMembers(LINES, values);
  const needsFlows = !withLines && !hasMembers(LOANS, values);
  const outlay = field("outlay", "Outlay today", "1.2m", withLines ? undefined : "Use 0 for none.", {
    neededUnless: needsFlows ? "the cash flows start with today's" : undefined,
  });
  const timing = isProject ? "One a period, with a minus for money out." : "From year 1 on.";
  const hint = withLines ? `Any that the lines below leave out. ${timing}` : `${timing} ${FLOWS_HINT}`;
  return [
    field("title", "Title", isProject ? "New CNC line" : "Acme Ltd", undefined, { verbatim: LIMITS.titleLength }),
    ...(isProject ? [outlay] : []),
    ...driverFields(values),
    field("flows", "Cash flows", isProject ? "350k x8" : "10m 12m 14m", hint, {
      control: "box",
      neededUnless: needsFlows ? "you attach a spreadsheet or add a line" : undefined,
    }),
    { key: "file", label: "Or a spreadsheet", control: "file" },
    ...lineFields(values),
    { ...PERIOD, section: isProject ? undefined : "timing" },
    ...rate,
    SWITCHES,
    ...optionFields(isProject ? "project" : "valuation", withLines),
    targetField(command),
    INDUSTRY,
    OTHER,
    CASES,
    ...(isProject ? [...COMPARISON, ...groupFields(LOANS, values)] : []),
  ];
}
