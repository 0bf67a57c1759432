/** The buttons on cards. */

import type { App } from "@slack/bolt";
import { reasonOf } from "../../follow-up/step.js";
import { asksForBeta, parseBeta, printBeta } from "../../language/parse/rate/beta.js";
import { savedRequest } from "../../language/parse/rate/saved.js";
import { print } from "../../language/print/print.js";
import { commandOf, workbookWords } from "../../language/scan/text.js";
import { recompute } from "../answers/compute.js";
import { noteCardIfNew, noteConfirmed } from "../answers/conversation.js";
import { post } from "../answers/post.js";
import { type Query, queryOf, readButtonValue } from "../answers/query.js";
import { answerLine, patiently, remember, showPrivately } from "../answers/show.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { helpMessage } from "../cards/help.js";
import { PAGE_SIZE, periodVersions } from "../cards/periods.js";
import { sendWorkbook } from "../delivery/files.js";
import { privateRoutes, replacingRoutes, sendPrivately, tell } from "../delivery/send.js";
import { OPTION, type Values } from "../forms/field.js";
import { valuesOf } from "../forms/fill.js";
import { openForm } from "../forms/open.js";
import { templateOf } from "../forms/templates/expand.js";
import { templateValues } from "../forms/templates/suggest.js";
import { BUTTONS } from "../kit/ids.js";
import { DOUBLE_CLICK_SECONDS, listenForActions, type Press } from "./actions.js";
import { follow, showFullCard } from "./follow-up-buttons.js";
import { sendMemo } from "./memo.js";
import { postCard } from "./posting.js";
import { save, saveAs } from "./saving.js";
import { forgetWorkbook, hasCells, openWhatIf, showDrivers } from "./workbooks.js";

type Handler = (interaction: Interaction, press: Press) => Promise<unknown>;

const CONVENTIONS = [
  "period",
  "switches",
  ...["inflation", "tax", "depreciation", "losses", "tax-lag", "tv"].map((name) => OPTION + name),
];

const HANDLERS: Readonly<Record<keyof typeof BUTTONS, Handler>> = {
  post: postCard,
  edit,
  whatIf,
  drivers: showDrivers,
  detail: showDetail,
  memo: sendMemo,
  moreHelp: (interaction, { query }) =>
    sendPrivately(interaction, [() => helpMessage(query.command, interaction.workspace, true)]),
  forget: forgetWorkbook,
  periods: showPeriods,
  sensitivity: adding("sensitivity"),
  repeatable: adding("repeatable"),
  divisible: adding("divisible"),
  compare: (interaction, { query: { line } }) => {
    // A rival starts with the same conventions, so that like is compared with like.
    const values = Object.fromEntries(
      Object.entries(valuesOf("npv", line)).filter(([key]) => CONVENTIONS.includes(key)),
    );
    return openForm(interaction, "npv", {
      values,
      base: { purpose: "compare", line },
    });
  },
  export: exportWorkbook,
  save,
  saveAs,
  useRate: (interaction, { query }) => openForm(interaction, "npv", { values: rateValues(query) }),
  swap,
  run: (interaction, { query }) => answerLine(interaction, { ...query, command: commandOf(query.command, query.line) }),
  asTyped,
  confirm,
  follow,
  fullCard: showFullCard,
};

/** Each of these sends a message, which a double click would send twice. */
const SENDERS: readonly (keyof typeof BUTTONS)[] = [
  "periods",
  "sensitivity",
  "repeatable",
  "divisible",
  "export",
  "swap",
  "run",
  "asTyped",
  "confirm",
  "follow",
  "fullCard",
  "drivers",
  "forget",
  "detail",
  "memo",
  "moreHelp",
];

/** These carry the line of the card that they are on. */
const ON_POSTED_CARDS: readonly (keyof typeof BUTTONS)[] = [
  "whatIf",
  "drivers",
  "detail",
  "memo",
  "periods",
  "sensitivity",
  "compare",
  "export",
  "save",
  "saveAs",
];

export function listenForButtons(app: App, bot: Bot): void {
  listenForActions(app, bot, BUTTONS, async (interaction, name, body) => {
    const value = readButtonValue(body.actions[0].value);
    const query = await queryOf(interaction, value);
    const key = `${name} ${value.card} ${interaction.user}`;
    const repeated =
      SENDERS.includes(name) &&
      value.page === undefined &&
      !(await bot.store.claims.claim(interaction.workspace, key, DOUBLE_CLICK_SECONDS));
    if (repeated) return;
    // A form must open within three seconds, so nothing is waited for before it.
    await Promise.all([
      HANDLERS[name](interaction, { query, value, body }),
      ON_POSTED_CARDS.includes(name) && notePlace(interaction, { query, value, body }),
    ]);
  });
}

/** Mentions in the thread of a posted card can continue it, once a press has shown where it is. */
async function notePlace(
  interaction: Interaction,
  { query: { command, line, doubts, book, start }, body }: Press,
): Promise<void> {
  const thread = threadOf(body);
  const step = { line: `/${command} ${line}`, toCheck: doubts?.length ? doubts.map(reasonOf) : undefined, book, start };
  if (thread && body.message && !body.container?.is_ephemeral)
    await unlessStoreIsDown(noteCardIfNew({ ...interaction, thread }, step));
}

function threadOf({ message, container }: Press["body"]): string | undefined {
  return message?.thread_ts ?? container?.thread_ts ?? message?.ts ?? container?.message_ts;
}

async function asTyped(interaction: Interaction, { query, value: { mention } }: Press): Promise<void> {
  const answer = await patiently(interaction, recompute(interaction, { ...query, doubts: [] }));
  await showPrivately(interaction, answer, { whatIf: query.whatIf, mention });
  await unlessStoreIsDown(noteConfirmed(interaction, [`/${query.command} ${query.line}`]));
}

/** The ordinary card takes the place of one that asked to be checked. In a channel, only the asker can vouch for it. */
async function confirm(interaction: Interaction, { query, value: { mention }, body }: Press): Promise<void> {
  const answer = await patiently(interaction, recompute(interaction, { ...query, doubts: [] }));
  if (query.asker === interaction.user && body.message)
    await post(interaction, { ...interaction, reply: { ts: body.message.ts, isCurrent: false } }, answer);
  else {
    const routes = query.asker ? privateRoutes(interaction) : replacingRoutes(interaction);
    await showPrivately(interaction, answer, { whatIf: query.whatIf, mention }, routes);
  }
  await remember(interaction, answer);
  await unlessStoreIsDown(noteConfirmed(interaction, [`/${query.command} ${query.line}`]));
}

function adding(word: string): Handler {
  return async (interaction, { query }) =>
    showPrivately(
      interaction,
      await patiently(
        interaction,
        recompute(interaction, {
          ...query,
          line: `${query.line} ${word}`,
          named: query.named && `${query.named} ${word}`,
        }),
      ),
    );
}

/** A project takes a model with its inputs as they were named, and any other rate as its figure. */
function rateValues({ line, named }: Query): Values {
  const { value, per, working, wanted, ...request } = savedRequest(line);
  if (!working && !wanted) return valuesOf("rate", typeof value === "number" ? line : (named ?? line));
  return valuesOf("rate", print({ ...request, value, per }));
}

async function swap(interaction: Interaction, { query, value: { mention } }: Press): Promise<void> {
  const request = parseBeta(query.line);
  const line = printBeta({ ...request, swap: !request.swap });
  await showPrivately(interaction, await recompute(interaction, { ...query, line }), { mention });
}

async function whatIf(interaction: Interaction, { query, body }: Press): Promise<void> {
  const { command, line } = query;
  const thread = threadOf(body);
  if (await hasCells(interaction, query))
    return openWhatIf(interaction, query, body.container?.is_ephemeral ? interaction.thread : thread);
  return openForm(interaction, command, {
    values: valuesOf(command, line),
    base: { purpose: "what-if", line, thread },
  });
}

function edit(interaction: Interaction, press: Press): Promise<void> {
  const { command, line, named, attachment, listed } = press.query;
  if (workbookWords(line) !== undefined)
    return attachment ? openForm(interaction, command, { attachment }) : whatIf(interaction, press);
  // The form takes a beta, but no prices.
  if (command === "rate" && asksForBeta(line)) return openForm(interaction, command);
  if (line === "" && !attachment) return openForm(interaction, command);
  // A refusal's button may name a template, as in `edit:lease`.
  const [, template] = press.body.actions[0].action_id.split(":");
  if (template && templateOf({ template }))
    return openForm(interaction, command, {
      values: templateValues(template, command, line),
      refused: line.slice(0, 400),
    });
  const values = valuesOf(command, named ?? line);
  // Pasted text goes back in the box, where it can be mended.
  if (attachment && "text" in attachment)
    return openForm(interaction, command, { values: { ...values, flows: attachment.text }, listed });
  return openForm(interaction, command, { values, attachment, listed });
}

async function showPeriods(interaction: Interaction, { query, value }: Press): Promise<void> {
  const { report, periods } = await patiently(
    interaction,
    recompute(interaction, query, { periods: { page: value.page ?? 0, ...PAGE_SIZE } }),
  );
  // Turning a page replaces the table. The card itself stays.
  const routes = value.page === undefined ? privateRoutes(interaction) : replacingRoutes(interaction);
  if (periods) await sendPrivately(interaction, periodVersions(report, periods, value), routes);
}

async function exportWorkbook(interaction: Interaction, { query }: Press): Promise<void> {
  const { report, workbook = new Uint8Array() } = await patiently(
    interaction,
    recompute(interaction, query, { workbook: true }),
  );
  await sendWorkbook(interaction, report.title, workbook);
  if (interaction.responseUrl) await tell(interaction, "I have sent you the workbook in a direct message.");
}

async function showDetail(interaction: Interaction, { query }: Press): Promise<void> {
  await showPrivately(interaction, await patiently(interaction, recompute(interaction, query)), { isDetailed: true });
}
