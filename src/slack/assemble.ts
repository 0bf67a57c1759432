/** Answers and refusals as messages, with the values that their buttons carry. */
import type { RefusalData } from "../language/refusal.js";
import type { Audience } from "../store/schema.js";
import type { Answer } from "../work/job.js";
import { unlessStoreIsDown } from "./ask.js";
import type { Message } from "./blocks.js";
import { cardButtons } from "./cards/buttons.js";
import { doubtBlocks } from "./cards/doubts.js";
import { type Look, looksOf } from "./cards/looks.js";
import { refusalMessage, refusalParts } from "./cards/refusal.js";
import { type Card, cardMessage, cardParts } from "./cards/report.js";
import type { Versions } from "./delivery.js";
import { fits, whole } from "./fit.js";
import { SLACK } from "./limits.js";
import { type ButtonValue, carry, type Subject } from "./subject.js";
import type { Visit } from "./visit.js";

export interface CardOptions {
  whatIf?: Subject["whatIf"];
  /** A sentence to stand above the card. */
  preface?: string;
  richest?: Look;
}

/** A stash's id is as long as a subject of this many characters. */
const WORTH_STASHING = 60;

/** One version for each of the `looks`. */
export async function assembleCard(
  visit: Visit,
  answer: Answer,
  audience: Audience,
  { whatIf, preface, richest }: CardOptions = {},
): Promise<{ looks: Look[]; versions: Versions }> {
  const { report, provenance: origin } = answer;
  const { command, line, doubts } = report;
  const { charts } = visit.bot.settings;
  const posted = audience === "posted";
  const shared = { command, origin: origin.length > 0 && !posted ? origin : undefined };
  const subjects: Subject[] = [
    { ...shared, line, doubts, whatIf: posted ? undefined : whatIf },
    ...doubts.flatMap(({ offers }) => offers).map(({ canonical }) => ({ ...shared, line: canonical })),
  ];
  const cardOf = ([value, ...offers]: (ButtonValue | undefined)[], look: Look): Card => ({
    report,
    origin,
    preface,
    buttons: cardButtons(answer, value, posted ? "posted" : whatIf ? "what-if" : "private", look),
    questions: doubtBlocks(doubts, offers, posted ? undefined : value),
    changes: whatIf?.changes,
    author: posted ? visit.user : undefined,
  });

  const looks = looksOf(report, charts, richest);
  const inline = await carryAll(visit, subjects, audience);
  const first = cardParts(cardOf(inline, looks[0]), looks[0], charts);
  const values = fits(whole(first)) ? inline : await stashAll(visit, subjects, audience, inline);
  const versions = looks.map((look) => (): Message => {
    const card = cardOf(values, look);
    // Charts are the costly part of a card, so the usual one is drawn once.
    return cardMessage(card, look, look === looks[0] && values === inline ? first : cardParts(card, look, charts));
  });
  return { looks, versions };
}

export async function assembleRefusal(visit: Visit, subject: Subject, refusal: RefusalData): Promise<Versions> {
  const { command, line, attachment } = subject;
  const lines = refusal.code === "too-long" ? [] : [line, ...(refusal.offers ?? []).map((offer) => offer.line)];
  const subjects = lines.map((each) => ({ command, line: each, attachment }));
  const inline = await carryAll(visit, subjects, "private");
  const values = fits(whole(refusalParts(refusal, subject, inline)))
    ? inline
    : await stashAll(visit, subjects, "private", inline);
  const message = refusalMessage(refusal, subject, values);
  return [() => message, () => ({ text: message.text })];
}

/** A long subject needs the database, and has no value while that is down. */
async function carryAll(
  visit: Visit,
  subjects: readonly Subject[],
  audience: Audience,
  longestInline: number = SLACK.carriedByButton,
): Promise<(ButtonValue | undefined)[]> {
  const values: (ButtonValue | undefined)[] = [];
  let down = false;
  for (const subject of subjects) {
    // Each try of a database that is down may wait for a timeout.
    const skipped: boolean = down && JSON.stringify(subject).length > longestInline;
    const value: ButtonValue | undefined = skipped
      ? undefined
      : await unlessStoreIsDown(carry(visit, subject, audience, longestInline));
    down ||= !value;
    values.push(value);
  }
  return values;
}

/** Makes room at no cost to the reader. Without the database, the `inline` values stand. */
async function stashAll(
  visit: Visit,
  subjects: readonly Subject[],
  audience: Audience,
  inline: (ButtonValue | undefined)[],
): Promise<(ButtonValue | undefined)[]> {
  if (inline.includes(undefined)) return inline;
  return (await carryAll(visit, subjects, audience, WORTH_STASHING)).map((value, index) => value ?? inline[index]);
}
