/** Finds the figures that are money, and gives each the role and direction that its labels imply. */
import type { Sentence } from "../sentence.js";
import {
  AMOUNT_ROLES,
  isAmong,
  isAmountRole,
  isLabel,
  isMoney,
  isName,
  type Label,
  type Role,
  type Token,
} from "../tokens.js";
import type { Claim, Rules } from "../trace.js";
import { type Amount, comesOnce, type Story } from "./story.js";

/** The roles that a valuation's labels take in a project. Undefined drops the label. */
const IN_A_PROJECT: Partial<Record<Role, Role | undefined>> = {
  cash: undefined,
  shares: undefined,
  debt: "loan",
  equity: "outlay",
  margin: "income",
};
/** Two amounts with this many tokens between them are not linked. */
const FURTHEST_LINK = 14;

const labelDirection = ({ role }: Label): number => (isAmountRole(role) ? AMOUNT_ROLES[role] : 0);

/** The noun that a figure counts, as in "8 chargers" or "4,000 MWh". */
export function countedNoun(sentence: Sentence, token: Token): Token | undefined {
  if (token.kind !== "figure" || token.hasCurrency || token.signed) return undefined;
  const isPlural = (other: Token): boolean => /[^s]s$|^(?:[kmg]wh|people)$/.test(other.text);
  const noun = sentence.nearest(token, 1, (other) => !isName(other) || isPlural(other), 3);
  return isName(noun) || noun?.text === "shares" || noun?.text === "units" ? noun : undefined;
}

function takes(amount: Amount, role: Role, direction: number): Claim {
  amount.role = role;
  if (direction !== 0) amount.direction = direction > 0 ? 1 : -1;
  return [amount.token];
}

/** The first rule that matches gives an amount its role. The labels are in text order. */
export const ROLE_RULES: Rules<[Story, Amount, Label[]]> = {
  "an amount with no label": (_, { token }, labels) => labels.length === 0 && [token],
  /** "Saves 14k in maintenance". */
  "a saving of some cost": (_, amount, labels) => {
    const saving = labels.find(({ role }) => role === "saving");
    const isSpent =
      saving?.form === "noun" && labels.some((label) => label.form !== "noun" && labelDirection(label) < 0);
    return saving && !isSpent && !labels.some(comesOnce) && takes(amount, "saving", 1);
  },
  /** "Saves 30k in wages plus 10k in fuel". */
  "a saving that goes on": ({ sentence, amounts }, amount, labels) => {
    const isNamed =
      labels.every(({ role, start }) => role === "running" && start > amount.token.start) &&
      sentence.nearest(amount.token, 1, ({ text }) => text === "in", 2);
    if (amounts.at(-1)?.role !== "saving" || amount.link !== "and" || !isNamed) return undefined;
    const { shown } = amount;
    const isSaved = sentence.choices.pick(`Is ${shown} saved, or paid?`, `${shown} is saved`, `${shown} is paid`) === 0;
    return isSaved && takes(amount, "saving", 1);
  },
  /** "Sell 10,000 units". */
  "a number that is sold": ({ sentence }, amount, labels) =>
    labels.some(({ role }) => role === "sale") && countedNoun(sentence, amount.token) && takes(amount, "quantity", 0),
  /** "Sell the equipment for 20k". */
  "a sale of something": (_, amount, labels) => {
    const sale = labels.find(({ role }) => role === "sale");
    const cost = labels.findLast(
      (label) => label.role === "spend" && (label.start > (sale?.start ?? 0) || sale?.form === "noun"),
    );
    if (!sale || cost || labels.some(({ role }) => role === "closing")) return undefined;
    if (labels.some(({ role }) => ["income", "loss"].includes(role))) amount.flags.add("another");
    if (labels.some(({ role }) => role === "loss")) amount.value = -Math.abs(amount.value);
    return takes(amount, "sale", 1);
  },
  "labels that agree": ({ amounts, sentence }, amount, labels) => {
    // In "30k a year, growing to 50k", the 50k may be the level that the income reaches.
    if (labels.some(({ role }) => role === "goal") && amounts.some(({ role }) => isAmong(["receive", "income"], role)))
      sentence.choices.guess(`I took ${amount.shown} for a sum at the end.`);
    const ways = new Set(labels.map(labelDirection).filter((way) => way !== 0));
    const [way = 0] = ways;
    // In "pay 100k for the lease", the noun only names what is bought.
    const isBought = ({ role, start }: Label): boolean =>
      (role === "rent" || (role === "running" && start > amount.token.start)) &&
      way < 0 &&
      amounts.length === 0 &&
      labels.length > 1;
    const noun = labels.findLast(comesOnce) ?? labels.findLast((label) => label.form === "noun" && !isBought(label));
    const { role } = noun ?? labels.findLast((label) => !isBought(label)) ?? labels[0];
    return ways.size <= 1 && takes(amount, role, way);
  },
  /** "The equipment brings in 20k". */
  "a verb after its subject": (_, amount, labels) => {
    const verb = labels[labels.length - 1];
    return verb.form !== "noun" && verb.start < amount.token.start && takes(amount, verb.role, labelDirection(verb));
  },
  /** "Makes a 30k loss". */
  "a loss that is made": (_, amount, labels) => labels.some(({ role }) => role === "loss") && takes(amount, "loss", -1),
  /** "Adds 10k in electricity", or "earns 10k in fees". */
  "labels that disagree": ({ sentence }, amount, labels) => {
    const last = labels.findLast((label) => labelDirection(label) !== 0) ?? labels[0];
    const other = labels.findLast((label) => labelDirection(label) === -labelDirection(last)) ?? last;
    const choice = (label: Label) =>
      [`${amount.shown} ${labelDirection(label) > 0 ? "comes in" : "goes out"}`, label] as const;
    const label = sentence.choices.choose(`Is ${amount.shown} money in or out?`, choice(last), choice(other));
    return takes(amount, label.role, labelDirection(label));
  },
};

export function findAmounts(story: Story): void {
  const { sentence, percentages } = story;
  // After only an outlay, "income goes up by 88k" is the project's gain, and not a yearly step in a run.
  const isGain = (token: Token): boolean =>
    sentence.roleOf(token) === "income" &&
    sentence.tokens.filter((each) => isMoney(each) && each.start < token.start).length < 2;
  const isStep = (token: Token): boolean =>
    sentence.labelsOf(token).some((label) => isLabel(label, "growth", "decline")) && !isGain(token);
  const figures = sentence.free("figure").filter((token) => isMoney(token) && !percentages.of(token) && !isStep(token));
  figures.forEach((token, index) => {
    const { value, range, signed } = token;
    const link = index > 0 ? linkBetween(story, figures[index - 1], token) : undefined;
    const amount: Amount = { token, shown: sentence.shown(token), value, range, signed, link, flags: new Set() };
    sentence.trace.first(ROLE_RULES, story, amount, amountLabels(story, token));
    story.amounts.push(amount);
  });
}

/** The figure's labels, with their roles adjusted to the command. */
function amountLabels({ sentence, command }: Story, figure: Token): Label[] {
  const labels = sentence.labelsOf(figure);
  return labels.flatMap((label) => {
    const role = command !== "dcf" && label.role in IN_A_PROJECT ? IN_A_PROJECT[label.role] : label.role;
    // In "clears 420k cash", the cash is income and not a balance.
    const isReceivedCash = role === "cash" && labels.some((other) => other.role === "receive");
    return role === undefined || isReceivedCash ? [] : { ...label, role };
  });
}

function linkBetween({ sentence }: Story, previous: Token, figure: Token): Amount["link"] {
  const between = sentence.between(previous, figure);
  const joins = (joiner: string): boolean => between.some((token) => token.kind === "break" && token.joiner === joiner);
  if (between.length >= FURTHEST_LINK) return undefined;
  if (joins("then")) return "then";
  if (joins("stop") || joins("but")) return undefined;
  if (between.every(({ kind }) => kind === "break" || kind === "count")) return "list";
  return joins("and") ? "and" : undefined;
}
