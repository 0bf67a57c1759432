/** The menus of published figures, each of which stands in for a figure that could be typed. */

import { scan } from "../../../language/scan/index.js";
import { enquote } from "../../../language/scan/text.js";
import { isOption } from "../../../language/scan/tokens.js";
import { isStale, type Market, type Published, YIELDS, type YieldName } from "../../../request/market.js";
import { Refusal } from "../../../request/refusal.js";
import { regionTitle } from "../../../request/regions.js";
import { fixed, percent } from "../../../text/numbers.js";
import { clip, listOf } from "../../../text/words.js";
import { type Field, MODEL, PUBLISHED, type Values } from "../field.js";

/** The first choice of each menu, since not every Slack client can empty one. */
export const NO_CHOICE = "-";
/** Slack's types allow fewer characters in an option's value than its documents do. */
const LONGEST_NAME = 75;

type Offered = Pick<Field, "hint" | "choices">;

interface Menu {
  label: string;
  placeholder: string;
  /** Its choices are names from a table, which a line puts in quotes. */
  quoted?: true;
  offer: (market: Market) => Offered | undefined;
}

const MENUS: Readonly<Record<string, Menu>> = {
  rf: { label: "Or a published yield", placeholder: "Pick a yield", offer: yieldsIn },
  beta: {
    label: "Or an industry's beta",
    placeholder: "Search the industries",
    quoted: true,
    offer: ({ industries, regionalIndustries = {}, today }) =>
      industries && {
        choices: byName(industries.rows, ({ beta }) => fixed(beta, 2)),
        hint: `Listed companies (${regionTitle(industries.region)}). ${credit(industries, today)} Given your debt and equity, it is relevered to them.${otherRegions(Object.keys(regionalIndustries))}`,
      },
  },
  erp: {
    label: "Or the published premium",
    placeholder: "Pick the premium",
    offer: ({ countries, today }) =>
      countries && {
        choices: [["implied", `Implied, mature market: ${percent(countries.matureMarket)}`]],
        hint: credit(countries, today),
      },
  },
  country: {
    label: "Country risk premium",
    placeholder: "Search the countries",
    quoted: true,
    offer: ({ countries, today }) =>
      countries && {
        choices: byName(countries.rows, ({ premium }) => percent(premium)),
        hint: credit(countries, today),
      },
  },
};

function otherRegions(regions: readonly string[]): string {
  const options = regions.map((region) => `region=${region}`).sort();
  return options.length > 0 ? ` For another region's, put ${listOf(options, "or")} in Other inputs.` : "";
}

function yieldsIn({ yields, today }: Market): Offered {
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

function byName<Row extends { name: string }>(rows: readonly Row[], figure: (row: Row) => string): Field["choices"] {
  const labels = new Map(rows.map((row) => [row.name, `${clip(row.name, 60)}: ${figure(row)}`]));
  return [...labels]
    .filter(([name]) => name.length <= LONGEST_NAME)
    .sort(([first], [second]) => first.localeCompare(second, "en"));
}

function credit(table: Published, today: string): string {
  return `${table.source}, ${table.date}.${isStale(table, "table", today) ? " ⚠️ That is over a year old." : ""}`;
}

/** Where a published name in a line goes. */
export function menuFor(input: string, name: string | undefined): { key: string; choice: string } | undefined {
  const fits = Object.hasOwn(MENUS, input) && name !== undefined && name.length <= LONGEST_NAME && /^[^|]+$/.test(name);
  return fits ? { key: PUBLISHED + input, choice: name } : undefined;
}

/** The menu for that input, if there is anything to offer. A choice once made stays, even while the store is silent. */
export function menuFields(input: string, values: Values, market: Market | undefined, rare?: boolean): Field[] {
  if (!Object.hasOwn(MENUS, input)) return [];
  const { label, placeholder, offer } = MENUS[input];
  const key = PUBLISHED + input;
  const { choices = [], hint } = (market && offer(market)) ?? {};
  const chosen = values[key];
  // A line may have spelt it in other capitals.
  const place = choices.findIndex(([value]) => value.toLowerCase() === chosen?.toLowerCase());
  if (place >= 0) choices[place] = [chosen, choices[place][1]];
  else if (chosen) choices.unshift([chosen, chosen]);
  if (choices.length === 0) return [];
  return [{ key, label, placeholder, hint, control: "select", choices: [[NO_CHOICE, "None"], ...choices], rare }];
}

/** A typed input, and under it its menu. Either will do, so Slack cannot require the first. */
export function withMenu(typed: Field, values: Values, market: Market | undefined): Field[] {
  const menus = menuFields(typed.key.slice(MODEL.length), values, market, typed.rare);
  if (menus.length === 0) return [typed];
  const neededUnless = ["you pick one below", typed.neededUnless].filter(Boolean).join(", or ");
  return [{ ...typed, required: undefined, neededUnless }, ...menus];
}

/** The words for a menu's choice. Refuses one that is also typed. */
export function choiceWords(key: string, values: Values): string | undefined {
  const input = key.slice(PUBLISHED.length);
  const chosen = values[key];
  if (!chosen) return undefined;
  const other = scan(values[`${MODEL}other`] ?? "", "rate").tokens.some((token) => isOption(token, input));
  if (values[MODEL + input])
    throw new Refusal("bad-field", "This is typed here and also picked below. Empty this field, or pick “None”.", {
      missing: MODEL + input,
    });
  if (other)
    throw new Refusal("bad-field", `Other inputs also has ${input}=. Remove it there, or pick “None”.`, {
      missing: key,
    });
  return `${input}=${MENUS[input].quoted && !/^[a-z]+$/i.test(chosen) ? enquote(chosen) : chosen}`;
}
