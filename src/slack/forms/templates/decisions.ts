/** The templates, in the order of their menu. */
import { OPTIONS } from "../../../conventions/all-conventions.js";
import { LOAN_OPTIONS } from "../../../conventions/loan-schedule.js";
import { field, needed, optionField, PERIOD } from "../field.js";
import { amount, growth, paid, type Template, type TemplateField } from "./template.js";

const life = (label: string, example: string): TemplateField => needed(field("life", label, example));
const shareOf = (name: string) => ({
  share: new RegExp(`^[\\d.,?% ]+% of (?:the )?(?:${name}|revenue|sales|income)$`, "i"),
  hint: `An amount, or a share, such as 20% of ${name}.`,
});
const FLOWS_HINT = "Received each period, or with a minus, paid. 350k x8 repeats one. For a file, use Full form.";
const OF_OUTLAY = { share: /%$/, hint: "An amount, or a share of what is paid today, such as 75%." };
const INTEREST = { ...optionField("loan.1.rate", LOAN_OPTIONS.rate), label: "Interest rate paid" };
const TERM = field("loan.1.years", "Years to repay", "25", "Or months, as in 36 months.");
const RESALE = amount("option.salvage", "Received on selling it at the end", "10k");
const TAX = [
  { ...optionField("option.tax", OPTIONS.tax), hint: "Give the other figures before tax." },
  { ...optionField("option.depreciation", OPTIONS.depreciation), hint: "How what is paid today is set against tax." },
];
const BORROWING = [
  amount("loan.1.amount", "Loan received today", "60k", OF_OUTLAY),
  { ...INTEREST, neededUnless: "there is no loan" },
  { ...TERM, placeholder: "5", hint: "Left empty, the project's life." },
].map((each): TemplateField => ({ ...each, section: "loans" }));

export const TEMPLATES: Readonly<Record<string, Template>> = {
  flows: {
    label: "Any project, from its cash flows",
    fields: [
      needed(field("outlay", "Outlay today", "1.2m", "What you pay at the start. Use 0 for none.")),
      needed(field("flows", "Cash flows", "350k x8", FLOWS_HINT, { control: "box" })),
      PERIOD,
      ...TAX,
    ],
  },
  equipment: {
    label: "Equipment",
    mentions: /\b(?:equipment|machine(?:s|ry)?|robots?|trucks?|vans?|forklifts?|ovens?|solar)\b/i,
    fields: [
      needed(paid("outlay", "Price paid today", "120k", { hint: "With delivery and installation." })),
      needed(amount("line.1.amount", "Savings or income received each year", "80k")),
      growth("line.1.growth", "Yearly growth in savings"),
      paid("line.2.amount", "Running costs paid each year", "25k", shareOf("savings")),
      life("Years of use", "8"),
      RESALE,
      ...TAX,
      ...BORROWING,
    ],
    lines: [
      { kind: "revenue", name: "savings" },
      { kind: "cost", name: "running costs" },
    ],
  },
  product: {
    label: "New product",
    mentions: /\b(?:products?|launch\w*|units)\b/i,
    fields: [
      needed(paid("outlay", "Paid today to launch it", "2.4m", { hint: "Use 0 for none." })),
      needed(amount("units", "Units sold in the first year", "60k")),
      growth("unitsGrowth", "Yearly growth in units"),
      needed(amount("driver.price", "Price received per unit", "30", { hint: "Or ?, for the lowest that pays." })),
      needed(paid("driver.unit_cost", "Cost paid per unit", "12")),
      paid("line.3.amount", "Other costs paid each year", "200k", shareOf("sales")),
      life("Years on sale", "6"),
      ...TAX,
      ...BORROWING,
    ],
    model: { driverNames: "units|price|unit_cost", "driver.units": ["{units}", "{unitsGrowth}"] },
    lines: [
      { kind: "revenue", name: "sales", amount: "units * price" },
      { kind: "cost", name: "production", amount: "units * unit_cost" },
      { kind: "cost", name: "other costs" },
    ],
  },
  property: {
    label: "Property with a mortgage",
    mentions: /\b(?:property|house|apartment|a flat|building|rental|tenants?|buy.to.let)\b/i,
    fields: [
      needed(paid("outlay", "Price paid today", "400k", { hint: "The whole price, with fees." })),
      needed(amount("loan.1.amount", "Mortgage received", "300k", OF_OUTLAY)),
      needed(INTEREST),
      needed(TERM),
      needed(amount("line.1.amount", "Rent received each month", "3000")),
      growth("line.1.growth", "Yearly growth in rent", "/year"),
      paid("line.2.amount", "Upkeep paid each month", "600", shareOf("rent")),
      life("Years until you sell", "10"),
      needed(amount("option.salvage", "Received on selling it", "500k", { hint: "Before repaying the mortgage." })),
    ],
    model: { period: "monthly" },
    lines: [
      { kind: "revenue", name: "rent" },
      { kind: "cost", name: "upkeep" },
    ],
  },
  lease: {
    label: "Lease or buy",
    mentions: /\bleas(?:e[sd]?|ing)\b/i,
    fields: [
      needed(paid("outlay", "To buy: price paid today", "30k")),
      paid("line.1.amount", "To buy: costs paid each month", "80", { hint: "Only what leasing would spare you." }),
      { ...RESALE, label: "To buy: received on selling it at the end" },
      needed(paid("lease", "To lease: paid each month", "600", { hint: "At the start of the month." })),
      paid("upfront", "To lease: extra paid today", "2k", { hint: "Leave out a deposit that comes back." }),
      life("Years of use", "4"),
      ...TAX,
    ],
    model: {
      title: "Buy",
      flows: "0",
      period: "monthly",
      rivals: ['"Lease"', "tax={option.tax}", "cost lease: {lease} in advance", "cost upfront: {upfront} today"],
    },
    lines: [{ kind: "cost", name: "upkeep" }],
  },
  loan: {
    label: "Loan",
    mentions: /\b(?:loans?|borrow\w*|mortgages?)\b/i,
    fields: [
      needed(amount("loan.1.amount", "Received today", "300k")),
      needed(INTEREST),
      needed(TERM),
      { ...optionField("loan.1.repay", LOAN_OPTIONS.repay), label: "How it is repaid, each month" },
      paid("loan.1.fee", "Fee paid today", "2k", { share: /%$/, hint: "An amount, or a share, such as 1%." }),
      paid("option.target", "Paid each month", "1500", { hint: "Give it only to find a ? typed above." }),
    ],
    model: { period: "monthly" },
    withoutRate: true,
  },
};
