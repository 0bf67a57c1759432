/** Reads `case "Bad" p=25% price=24`. */
import type { Case } from "../../../request/cases.js";
import { replacing } from "../../../request/offer.js";
import type { Refusal } from "../../../request/refusal.js";
import { central, type Project } from "../../../request/request.js";
import { type Driver, isCalled, linesCalled } from "../../../request/statements.js";
import { closestKnownWord, didYouMean } from "../../../text/spelling.js";
import { listOf, quote } from "../../../text/words.js";
import type { Cursor } from "../../scan/cursor.js";
import { enquote } from "../../scan/text.js";
import { isOption, isWord, type OptionToken, type Token } from "../../scan/tokens.js";
import { PROJECT_KEYS, SWITCHES } from "../../vocabulary.js";
import type { RateSource } from "../rate/saved.js";
import { valueText } from "../words.js";
import { type Draft, draftProject } from "./draft.js";
import { readDriver } from "./drivers.js";
import { readLife } from "./lines.js";
import { RATE_SWITCHES } from "./rates.js";

const EXAMPLE = '`case "Bad" price=24`';
const MOST_NAMED = 8;

/** A case, and where its words stand. */
export interface CaseDraft {
  own: Case;
  draft: Draft;
}

export function readCases(cursor: Cursor, groups: readonly Token[][], model: Draft, source: RateSource): CaseDraft[] {
  const cases = groups.map((tokens) => readCase(cursor, tokens, model.project, source));
  const last = cases.at(-1);
  const span = last?.draft.spans.get("rate");
  // If the only rate comes at the very end, it belongs to the model and not just to the last case.
  if (last && span && model.project.rates.length === 0 && cases.every((each) => each === last || !each.own.rates[0])) {
    [model.project.rates, last.own.rates] = [last.own.rates, []];
    model.spans.set("rate", span);
    for (const name of RATE_SWITCHES) {
      if (last.own.switches[name]) model.project.switches[name] = true;
      delete last.own.switches[name];
    }
    cursor.note("shared-rate", `${cursor.show(span)} is the only rate, so it serves Base and every case.`);
  }
  return cases;
}

function readCase(
  cursor: Cursor,
  [opener, ...tokens]: readonly Token[],
  model: Project,
  source: RateSource,
): CaseDraft {
  const [name, ...terms] = tokens;
  if (name?.kind === "word")
    throw cursor.refuse("bad-case", name, "names a case, so it goes in quotes.", enquote(cursor.slice(name)));
  if (name?.kind === "line" && name.word === undefined) {
    const cause = "names a case, so it goes in quotes, with no colon.";
    throw cursor.refuse("bad-case", name, cause, enquote(name.name ?? ""));
  }
  if (name?.kind !== "title" || name.text === "")
    throw cursor.refuse("bad-case", opener, `needs a name in quotes, as in ${EXAMPLE}.`);
  for (const token of terms) refuseUnsettable(cursor, token);

  const draft = draftProject(cursor, tokens, source);
  const { options, settings, switches, rates, loans } = draft.project;
  const { p: chance, ...others } = options;
  const own: Case = {
    title: name.text,
    drivers: draft.drivers.map((token) => driverSetBy(cursor, token, model)),
    options: others,
    settings,
    switches,
    rates,
    loans,
  };
  if (chance !== undefined) own.chance = central(chance);
  if (draft.life) own.life = readLife(cursor, draft.life, model.period);
  return { own, draft };
}

function refuseUnsettable(cursor: Cursor, token: Token): void {
  const typed = cursor.slice(token);
  if (token.kind === "rate" && !token.marked) {
    throw cursor.refuse("bad-case", token, `could be a chance, \`p=${typed}\`, or a rate, \`@${typed}\`.`, [
      { label: "Its chance", line: cursor.with(replacing(token, `p=${typed}`)) },
      { label: "Its rate", line: cursor.with(replacing(token, `@${typed}`)) },
    ]);
  }
  if (token.kind === "title")
    throw cursor.refuse("bad-case", token, "is a second name. Start each case with `case`.", `case ${typed}`);
  const isTerm = token.kind === "option" && !isOption(token, "industry");
  if (isTerm || token.kind === "rate" || token.kind === "group" || isWord(token, ...SWITCHES)) return;
  const advice =
    token.kind === "flow" || token.kind === "line"
      ? "To vary an amount, give it a driver in the model, as in `rent=50k cost: (rent)`."
      : "The rest of the model goes before the first `case`.";
  throw cursor.refuse("bad-case", token, `cannot be in a case, which sets only drivers and options. ${advice}`);
}

/** Reads a driver that a case overrides. It keeps the model's spelling of the name. */
function driverSetBy(cursor: Cursor, token: OptionToken, model: Project): Driver {
  const driver = readDriver(cursor, token);
  const original = model.drivers.find((each) => isCalled(each, driver.name));
  if (!original) throw unknownDriver(cursor, token, driver.name, model);
  const isLarge = ({ flows }: Driver): boolean =>
    flows.some(({ amount, formula }) => !formula && Math.abs(central(amount)) > 1);
  if (original.percent && !driver.percent && isLarge(driver)) {
    const fix = /^[\d.]+$/.test(valueText(cursor, token)) ? `${cursor.slice(token)}%` : undefined;
    throw cursor.refuse("bad-case", token, "has no percent sign, but in the model this driver is a percentage.", fix);
  }
  if (driver.percent && !original.percent && isLarge(original)) {
    const cause =
      "is a percentage, but in the model this driver is an amount. A case gives the new figure, and not the change.";
    throw cursor.refuse("bad-case", token, cause);
  }
  return { ...driver, name: original.name };
}

function unknownDriver(cursor: Cursor, token: OptionToken, name: string, { drivers, lines }: Project): Refusal {
  const cause = `sets ${quote(name)}, which is no driver or option of the model.`;
  if (linesCalled(name.toLowerCase(), lines).length > 0) {
    const advice = "That is a line: give its amount a driver, as in `rent=50k cost: (rent)`, and set the driver.";
    return cursor.refuse("unknown-name", token, `${cause} ${advice}`);
  }
  const names = drivers.map((driver) => driver.name);
  const meant = closestKnownWord(name.toLowerCase(), [...names, ...PROJECT_KEYS]);
  const known = names.length > 0 ? ` Its drivers are ${listOf(names.slice(0, MOST_NAMED))}.` : " It has no drivers.";
  const fix = meant && meant + cursor.slice(token).slice(name.length);
  return cursor.refuse("unknown-name", token, cause + (didYouMean(meant && `${meant}=`) || known), fix);
}
