/** The menus of published figures, each of which stands in for a figure that could be typed. */
import { scan } from "../../../language/scan/scan.js";
import { enquote } from "../../../language/scan/text.js";
import { isOption } from "../../../language/scan/tokens.js";
import { isStale, type Market, type Published, YIELDS, type YieldName } from "../../../request/market.js";
import { regionTitle } from "../../../request/regions.js";
import { fixed, percent } from "../../../text/numbers.js";
import { clip, listOf } from "../../../text/words.js";
import { badField, canBeChoice, type Field, MODEL, PUBLISHED, type Section, type Values } from "../field.js";

type Offered = Pick<Field, "hint" | "choices">;

interface Menu {
  label: string;
  placeholder: string;
  /** Its choices are names from a table, which a line puts in quotes. */
  quoted?: true;
  offer: (market: Market) => Offered | undefined;
}

const MENUS: Readonly<Record<string, Menu>> = {
  rf: { label: "Or a published yield", placeholder: "Pick a yield", offer: yieldChoices },
  beta: {
    label: "Or an industry's beta",
    placeholder: "Search the industries",
    quoted: true,
    offer: ({ industries, regionalIndustries = {}, today }) =>
      industries && {
        choices: choicesByName(industries.rows, ({ beta }) => fixed(beta, 2)),
        hint: `Listed companies (${regionTitle(industries.region)}). ${sourceHint(industries, today)} Given your debt and equity, it is relevered to them.${otherRegions(Object.keys(regionalIndustries))}`,
      },
  },
  erp: {
    label: "Or the published premium",
    placeholder: "Pick the premium",
    offer: ({ countries, today }) =>
      countries && {
        choices: [["implied", `Implied, mature market: ${percent(countries.matureMarket)}`]],
        hint: sourceHint(countries, today),
      },
  },
  country: {
    label: "Country risk premium",
    placeholder: "Search the countries",
    quoted: true,
    offer: ({ countries, today }) =>
      countries && {
        choices: choicesByName(countries.rows, ({ premium }) => percent(premium)),
        hint: sourceHint(countries, today),
      },
  },
};

export const PUBLISHED_INPUTS = Object.keys(MENUS);

function otherRegions(regions: readonly string[]): string {
  const options = regions.map((region) => `region=${region}`).sort();
  return options.length > 0 ? ` For another region's, put ${listOf(options, "or")} in Other inputs.` : "";
}

function yieldChoices({ yields, today }: Market): Offered {
  const held = (Object.keys(YIELDS) as YieldName[]).flatMap((name) => (yields[name] ? { name, ...yields[name] } : []));
  const stale = held.some((each) => isStale(each, "yield", today)) ? " ⚠️ Check the date: not all are current." : "";
  return {
    // Short enough for a phone to show the date.
    choices: held.map(({ name, value, date }) => [
      name,
      `${YIELDS[name].replace(/ (?:Treasury |area AAA )?yield$/, "")}: ${percent(value)} on ${date}`,
    ]),
    hint: `${[...new Set(held.map(({ source }) => source))].join("; ")}.${stale}`,
  };
}

function choicesByName<Row extends { name: string }>(
  rows: readonly Row[],
  figure: (row: Row) => string,
): Field["choices"] {
  const labels = new Map(rows.map((row) => [row.name, `${clip(row.name, 60)}: ${figure(row)}`]));
  return [...labels]
    .filter(([name]) => canBeChoice(name))
    .sort(([first], [second]) => first.localeCompare(second, "en"));
}

function sourceHint(table: Published, today: string): string {
  return `${table.source}, ${table.date}.${isStale(table, "table", today) ? " ⚠️ That is over a year old." : ""}`;
}

/**
 * The menu for that input, if there is anything to offer. A choice that was made stays, even while the store is down.
 */
export function menuFields(input: string, values: Values, market: Market | undefined, section?: Section): Field[] {
  if (!Object.hasOwn(MENUS, input)) return [];
  const { label, placeholder, offer } = MENUS[input];
  const key = PUBLISHED + input;
  const { choices = [], hint } = (market && offer(market)) ?? {};
  return choices.length > 0 || values[key] ? [{ key, label, placeholder, hint, choices, section }] : [];
}

/** A typed input, and under it its menu. Either will do, so Slack cannot require the first. */
export function withMenu(typed: Field, values: Values, market: Market | undefined): Field[] {
  const menus = menuFields(typed.key.slice(MODEL.length), values, market, typed.section);
  if (menus.length === 0) return [typed];
  const neededUnless = ["you pick one below", typed.neededUnless].filter(Boolean).join(", or ");
  return [{ ...typed, required: undefined, neededUnless }, ...menus];
}

/** The words for a menu's choice. Refuses it if the same input is also typed. */
export function choiceWords(key: string, values: Values): string | undefined {
  const input = key.slice(PUBLISHED.length);
  const chosen = values[key];
  if (!chosen) return undefined;
  const other = scan(values[`${MODEL}other`] ?? "", "rate").tokens.some((token) => isOption(token, input));
  if (values[MODEL + input])
    throw badField(MODEL + input, "This is typed here and also picked below. Empty this field, or pick “None”.");
  if (other) throw badField(key, `Other inputs also has ${input}=. Remove it there, or pick “None”.`);
  return `${input}=${MENUS[input].quoted && !/^[a-z]+$/i.test(chosen) ? enquote(chosen) : chosen}`;
}
