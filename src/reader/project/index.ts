/** A sentence about a project or a business, as a line. */
import type { Command } from "../../request/request.js";
import { currencyPrefix } from "../../text/numbers.js";
import { spaced } from "../../text/words.js";
import type { Months } from "../parts.js";
import type { Percentages } from "../percentages.js";
import { modelWords } from "../rate/model.js";
import { amountWords, PERIOD_WORDS, percentWords, rateWords, type StatedRate, statedRate } from "../rate/words.js";
import type { Sentence } from "../sentence.js";
import { adjust } from "./adjust.js";
import { type Amount, type Described, isRun } from "./amount.js";
import { describe } from "./describe/index.js";
import { settleDirections } from "./directions.js";
import { flowWords } from "./layout/flow-words.js";
import { layOut } from "./layout/index.js";
import { settleLists } from "./lists.js";
import { applyStrayShare, checkBothWays, checkOutlays, checkUnanswered } from "./loose-ends.js";
import { optionWords } from "./options.js";
import { settleRecurrence } from "./recurrence.js";
import { unknownWords } from "./unknowns.js";

/** With a table, the sentence gives no flows. */
export function projectLine(
  given: Command,
  sentence: Sentence,
  percentages: Percentages,
  currency: string | undefined,
  hasTable: boolean,
): string | undefined {
  const { choices } = sentence;
  const model = modelWords(sentence, percentages);
  const ofBusiness = isOfBusiness(given, sentence);
  const described = describe(sentence, percentages, ofBusiness);
  adjust(described, sentence, percentages);
  const command = commandFor(given, ofBusiness, sentence, described, percentages);
  const isValuation = command === "dcf";
  const options = optionWords(sentence, percentages, described, command);
  const stated = model ? undefined : statedRate(sentence, percentages, command !== "irr");
  const rate = (period: Months): string | undefined =>
    model
      ? `@${model.method}(${model.inputs})`
      : stated &&
        `@${rateWords(stated, period)}${stated.isReal && options.join().includes("inflation=") ? " real-rate" : ""}`;
  const { amounts } = described;
  if (hasTable) return amounts.length === 0 ? spaced([`/${command}`, rate(12), ...options]) : undefined;

  const unknown = unknownWords(sentence, described, stated, currencyPrefix(currency));
  if (unknown) return spaced(["/npv", unknown, ...options]);
  if (amounts.length === 0) return undefined;
  checkUnanswered(sentence, described, options);
  settleDirections(described.amounts, choices, !isValuation);
  checkBothWays(described.amounts, command, choices);
  applyStrayShare(described, sentence);
  const title = sentence.places(({ kind }) => kind === "title")[0];
  sentence.use(title);
  const opening = [`/${command}`, title !== undefined && sentence.text(title)];
  if (amounts.some(({ when }) => when?.date)) {
    const flows = amounts.map(({ when, value }) => `${when?.date}:${amountWords(value)}`);
    return amounts.every((amount) => amount.when?.date && !isRun(amount))
      ? spaced([...opening, currency && `${currency};`, ...flows, rate(12), ...options])
      : undefined;
  }

  settleLists(described, choices);
  settleRecurrence(described, choices, isValuation);
  if (!isValuation) checkOutlays(described, sentence);
  const layout = layOut(described, choices, usualPeriod(described, stated), isValuation);
  if (!layout) return undefined;
  const endless = layout.streams.filter(
    (stream) =>
      stream.forever ||
      (stream.count === undefined &&
        (described.terminalGrowth !== undefined || (isValuation && stream.growth !== undefined))),
  );
  const growth = described.terminalGrowth ?? (endless.length > 0 ? (endless[0].growth?.value ?? 0) : undefined);
  if (
    new Set(endless.map((stream) => stream.growth?.value)).size > 1 ||
    (endless.length > 0 &&
      layout.streams.some(
        (stream) => stream.count !== 1 && stream.first === endless[0].first && !endless.includes(stream),
      ))
  )
    return undefined;
  for (const stream of endless)
    Object.assign(stream, {
      forever: true,
      growth: stream.growth ?? (stream.isBase ? { value: growth, per: 12 } : undefined),
    });
  const isTaxed = options.some((word) => word.startsWith("tax="));
  const { head, lines } = flowWords(layout, { isValuation, isTaxed, currency: currencyPrefix(currency) });
  return spaced([
    ...opening,
    ...head,
    rate(layout.period),
    growth !== undefined && `tv=${percentWords(growth)}`,
    ...options,
    ...lines,
  ]);
}

function isOfBusiness(given: Command, sentence: Sentence): boolean {
  const roles = new Set(sentence.parts.map((_, at) => sentence.roleOf(at)));
  const bridges = roles.has("netDebt") || (roles.has("terminal") && (roles.has("shares") || roles.has("debt")));
  return (
    !sentence.asks("irr", "mirr") && (given === "dcf" || (given === "npv" && (bridges || sentence.asks("valuation"))))
  );
}

function commandFor(
  given: Command,
  ofBusiness: boolean,
  sentence: Sentence,
  { amounts }: Described,
  percentages: Percentages,
): Command {
  const pays = ({ role, when, value }: Amount, index: number): boolean =>
    role === "outlay" ||
    (role === "spend" && !when) ||
    when?.first === 0 ||
    (given !== "dcf" && index === 0 && value < 0);
  if (ofBusiness && !amounts.some((amount, index) => pays(amount, index) && !isRun(amount))) return "dcf";
  if (sentence.asks("irr", "mirr") !== sentence.asks("npv")) return sentence.asks("npv") ? "npv" : "irr";
  if (sentence.asks("payback") && percentages.all.length === 0) return "irr";
  return given === "irr" || given === "rate" ? "irr" : "npv";
}

/** For amounts that say nothing of their own frequency. */
function usualPeriod({ period, amounts, life }: Described, rate: StatedRate | undefined): Months {
  const units = amounts.flatMap(({ when }) => (when?.bare && when.unit ? when.unit : []));
  const isOwn = amounts.some(({ every }) => every);
  const said =
    period ??
    units[0] ??
    (isOwn ? undefined : rate?.per !== 12 ? rate?.per : undefined) ??
    (!isOwn && amounts.some(({ every }) => every === 0) ? life?.unit : undefined);
  const counted = amounts.find(({ every, count }) => every && (count !== undefined || life?.unit === 0))?.every;
  return said && PERIOD_WORDS[said] ? said : counted && PERIOD_WORDS[counted] ? counted : 12;
}
