/** Saved rates in words. */
import { MILLISECONDS_PER_DAY } from "../../finance/calendar.js";
import { requestedNominalRate } from "../../language/parse/rate/parse-rate.js";
import { savedRequest, type UsedRate } from "../../language/parse/rate/saved.js";
import type { RateVersion, SavedRate } from "../../store/rates.js";
import { givenPercent, withFewerDigits } from "../../text/numbers.js";
import { clip } from "../../text/words.js";
import { fits } from "../delivery/fit.js";
import { type Block, context, header, type Message, prose, section } from "../kit/blocks.js";

const RATES_PER_BLOCK = 10;
const MOST_DESCRIBED = 40;

export function savedValue({ line }: RateVersion): string {
  return givenPercent(requestedNominalRate(savedRequest(line)));
}

function setByText({ setByName, setAt }: RateVersion): string {
  return `set by ${setByName} on ${setAt.slice(0, 10)}`;
}

function isStale({ setAt }: RateVersion): boolean {
  return Date.now() - Date.parse(setAt) > 365 * MILLISECONDS_PER_DAY;
}

/** Whose rate a card used, and whether it is old. */
export function usedRateTexts(used: readonly UsedRate[], saved: readonly SavedRate[]): string[] {
  return used.slice(0, 5).flatMap(({ name, byDefault }) => {
    const rate = saved.find((each) => each.name === name);
    if (!rate) return [];
    const whose = byDefault
      ? `No rate was given, so this uses the workspace's default, \`${name}\``
      : `The rate is the workspace's \`${name}\``;
    return [
      `${whose}, ${setByText(rate)}${rate.published ? `, from \`${clip(rate.published, 200)}\`` : ""}.`,
      ...(isStale(rate) ? [`⚠️ \`${name}\` is more than a year old: check that it still holds.`] : []),
    ];
  });
}

export function earlierValuesText(versions: readonly RateVersion[]): string[] {
  return versions.length === 0
    ? []
    : [`Earlier values: ${versions.map((version) => `${savedValue(version)}, ${setByText(version)}`).join("; ")}.`];
}

/** Describes as many rates as fit in a message, and only names the rest. */
export function rateListMessage(rates: readonly SavedRate[]): Message {
  const listingUpTo = (most: number): Block[] => [header("Workspace rates"), ...rateListBlocks(rates, most)];
  let most = MOST_DESCRIBED;
  while (!fits(listingUpTo(most))) most--;
  return { text: `Saved rates: ${rates.length}`, blocks: listingUpTo(most) };
}

export function rateListBlocks(rates: readonly SavedRate[], most: number): Block[] {
  if (rates.length === 0)
    return [
      section(
        prose(
          "No rates are saved yet. Save the one that everyone should use with `/rate save corporate 9.5%`, then `/rate default corporate`.",
        ),
      ),
    ];
  const lines = rates.slice(0, most).map((rate) => {
    const model = /^[\d.]+%$/.test(rate.line) ? "" : ` · ${clip(rate.published ?? withFewerDigits(rate.line), 70)}`;
    const owner = rate.ownerName === rate.setByName ? "" : `, owned by ${rate.ownerName}`;
    return `\`@${rate.name}\`  ${savedValue(rate)}${rate.isDefault ? " (the default)" : ""}${model} · ${setByText(rate)}${owner}${isStale(rate) ? " ⚠️ over a year old" : ""}`;
  });
  const blocks = Array.from({ length: Math.ceil(lines.length / RATES_PER_BLOCK) }, (_, index) =>
    section(prose(lines.slice(index * RATES_PER_BLOCK, (index + 1) * RATES_PER_BLOCK).join("\n"))),
  );
  const rest = rates.slice(most).map(({ name }) => name);
  return [
    ...blocks,
    context(
      prose(
        `${rest.length > 0 ? `Also: ${clip(rest.join(", "), 2500)}. ` : ""}\`/rate ${rates[0].name}\` shows a rate's parts and earlier values.`,
      ),
    ),
  ];
}
