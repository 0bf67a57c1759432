/** Answers and refusals as messages, with the values that their buttons carry. */
import { commandToRun } from "../../language/scan/text.js";
import { withoutDetail } from "../../report/report.js";
import type { RefusalData } from "../../request/refusal.js";
import type { Audience } from "../../store/schema.js";
import type { Answer } from "../../work/job.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { betaButtons, cardButtons, doubtBlocks } from "../cards/buttons.js";
import { type Look, looksToTry } from "../cards/looks.js";
import { refusalMessage, refusalParts } from "../cards/refusal.js";
import { type Card, cardMessage, cardParts } from "../cards/report.js";
import { fits, uncutBlocks } from "../delivery/fit.js";
import type { Versions } from "../delivery/send.js";
import type { Message } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";
import { type ButtonValue, buttonValueFor, type Mention, type Query } from "./query.js";

export interface CardOptions {
  whatIf?: Query["whatIf"];
  /** A sentence to stand above the card. */
  preface?: string;
  richest?: Look;
  mention?: Mention;
  /** It shows the detail that a card leaves out. */
  isDetailed?: boolean;
}

/** A query shorter than this many characters takes no more room than the id of its stash. */
const WORTH_STASHING = 60;

/** Returns the looks worth trying, and a version of the card for each. */
export async function assembleCard(
  interaction: Interaction,
  answer: Answer,
  audience: Audience,
  { whatIf, preface, richest, mention, isDetailed }: CardOptions = {},
): Promise<{ looks: Look[]; versions: Versions }> {
  const { provenance: origin } = answer;
  const report = isDetailed ? answer.report : withoutDetail(answer.report);
  const { command, line, doubts } = report;
  const { charts } = interaction.bot.settings;
  const { book, start } = answer.steps?.[0] ?? {};
  const posted = audience === "posted";
  const ordinary = whatIf?.thread ? "what-if" : "private";
  const place = posted ? "posted" : isDetailed ? "detail" : ordinary;
  const shared = { command, origin: origin.length > 0 ? origin : undefined };
  const queries: Query[] = [
    {
      ...shared,
      line,
      book,
      start,
      named: posted ? undefined : answer.named,
      doubts,
      returns: answer.beta?.returns,
      whatIf: posted ? undefined : whatIf,
      asker: posted && report.check ? interaction.user : undefined,
    },
    ...doubts.flatMap(({ offers }) => offers).map(({ canonical }) => ({ ...shared, line: canonical, book })),
  ];
  const cardWith = ([value, ...offers]: (ButtonValue | undefined)[], look: Look): Card => ({
    report,
    origin,
    preface,
    buttons: answer.beta
      ? betaButtons(answer.beta, interaction.workspace, value && { ...value, mention }, posted, look)
      : cardButtons(answer, value && { ...value, mention }, place, look),
    questions: doubtBlocks(doubts, offers, posted || report.check ? undefined : value && { ...value, mention }),
    changes: whatIf?.changes,
    author: posted ? interaction.user : undefined,
  });

  const looks = looksToTry(report, charts, richest);
  const inline = await buttonValuesFor(interaction, queries, audience);
  const hasMenu = !answer.beta && !report.check && !isDetailed;
  if (hasMenu && inline[0] && JSON.stringify({ ...inline[0], mention }).length > SLACK.blockId)
    [inline[0]] = await stashAll(interaction, queries.slice(0, 1), audience, inline.slice(0, 1));
  const first = cardParts(cardWith(inline, looks[0]), looks[0], charts);
  const values = fits(uncutBlocks(first)) ? inline : await stashAll(interaction, queries, audience, inline);
  const versions = looks.map((look) => (): Message => {
    const card = cardWith(values, look);
    // Charts are the costly part of a card, so the usual one is drawn once.
    return cardMessage(card, look, look === looks[0] && values === inline ? first : cardParts(card, look, charts));
  });
  return { looks, versions };
}

export async function assembleRefusal(interaction: Interaction, query: Query, refusal: RefusalData): Promise<Versions> {
  const { command, line, attachment, prices, book } = query;
  const lines =
    refusal.code === "too-long"
      ? []
      : [refusal.understood ?? line, ...(refusal.offers ?? []).map((offer) => offer.line)];
  const queries = lines.map((each, index) => ({
    command: commandToRun(command, each),
    line: each,
    attachment,
    prices,
    book,
    listed: index === 0 ? refusal.listed : undefined,
  }));
  const inline = await buttonValuesFor(interaction, queries, "private");
  const values = fits(uncutBlocks(refusalParts(refusal, query, inline)))
    ? inline
    : await stashAll(interaction, queries, "private", inline);
  const message = refusalMessage(refusal, query, values);
  return [() => message, () => ({ text: message.text })];
}

/** A long query must be stashed, so it gets no value while the database is down. */
async function buttonValuesFor(
  interaction: Interaction,
  queries: readonly Query[],
  audience: Audience,
  longestInline: number = SLACK.carriedByButton,
): Promise<(ButtonValue | undefined)[]> {
  const values: (ButtonValue | undefined)[] = [];
  let down = false;
  for (const query of queries) {
    // Each attempt on a database that is down may wait for a timeout, so one failure is enough.
    const skipped: boolean = down && JSON.stringify(query).length > longestInline;
    const value: ButtonValue | undefined = skipped
      ? undefined
      : await unlessStoreIsDown(buttonValueFor(interaction, query, audience, longestInline));
    down ||= !value;
    values.push(value);
  }
  return values;
}

/**
 * Stashes even short queries, which makes room without cutting anything from the card. If the database is down, returns
 * `inline`.
 */
async function stashAll(
  interaction: Interaction,
  queries: readonly Query[],
  audience: Audience,
  inline: (ButtonValue | undefined)[],
): Promise<(ButtonValue | undefined)[]> {
  if (inline.includes(undefined)) return inline;
  return (await buttonValuesFor(interaction, queries, audience, WORTH_STASHING)).map(
    (value, index) => value ?? inline[index],
  );
}
