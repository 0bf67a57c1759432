/** The buttons on cards. */
import type { App } from "@slack/bolt";
import { doubtReason } from "../../follow-up/step.js";
import { asksForBeta, parseBeta, printBeta } from "../../language/parse/rate/beta.js";
import { savedRequest } from "../../language/parse/rate/saved.js";
import { print } from "../../language/print/print.js";
import { commandToRun, workbookWords } from "../../language/scan/text.js";
import { recompute } from "../answers/compute.js";
import { noteCardIfNew, noteConfirmed } from "../answers/conversation.js";
import { post } from "../answers/post.js";
import { loadQuery, type Query, readButtonValue } from "../answers/query.js";
import { addToHistory, answerLine, recomputeWithNotice, showPrivately } from "../answers/show.js";
import type { Bot } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { unlessStoreIsDown } from "../app/store-access.js";
import { helpMessage } from "../cards/help.js";
import { PAGE_SIZE, periodVersions } from "../cards/periods.js";
import { sendFile } from "../delivery/files.js";
import { privateRoutes, replacingRoutes, sendPrivately } from "../delivery/send.js";
import { OPTION, type Values } from "../forms/field.js";
import { formValuesFromLine } from "../forms/fill.js";
import { openForm } from "../forms/open.js";
import { chosenTemplate } from "../forms/templates/expand.js";
import { templateValues } from "../forms/templates/suggest.js";
import { BUTTONS } from "../kit/ids.js";
import { DOUBLE_CLICK_SECONDS, listenForActions, type Press } from "./actions.js";
import { chooseReading, showFullCard } from "./follow-up-buttons.js";
import { sendMemo } from "./memo.js";
import { postCard } from "./posting.js";
import { save, saveAs } from "./saving.js";
import { canChangeCells, forgetWorkbook, openWorkbookWhatIf, showDrivers } from "./workbooks.js";

type Handler = (interaction: Interaction, press: Press) => Promise<unknown>;

type ButtonName = keyof typeof BUTTONS;

/** The fields that a rival option inherits from the card, so that like is compared with like. */
const INHERITED_FIELDS = [
  "period",
  "switches",
  ...["inflation", "tax", "depreciation", "losses", "tax-lag", "tv"].map((name) => OPTION + name),
];

interface ButtonAction {
  handle: Handler;
  /** It sends a message, which a double click would send twice. */
  sends?: true;
  /** On a posted card, it carries that card's own line, so a press shows where the card is. */
  locatesCard?: true;
}

const BUTTON_ACTIONS: Readonly<Record<ButtonName, ButtonAction>> = {
  post: { handle: postCard },
  edit: { handle: edit },
  whatIf: { handle: whatIf, locatesCard: true },
  drivers: { handle: showDrivers, sends: true, locatesCard: true },
  detail: { handle: showDetail, sends: true, locatesCard: true },
  memo: { handle: sendMemo, sends: true, locatesCard: true },
  moreHelp: { handle: showMoreHelp, sends: true },
  forget: { handle: forgetWorkbook, sends: true },
  periods: { handle: showPeriods, sends: true, locatesCard: true },
  sensitivity: { handle: rerunWith("sensitivity"), sends: true, locatesCard: true },
  repeatable: { handle: rerunWith("repeatable"), sends: true },
  divisible: { handle: rerunWith("divisible"), sends: true },
  compare: { handle: compare, locatesCard: true },
  export: { handle: exportWorkbook, sends: true, locatesCard: true },
  save: { handle: save, locatesCard: true },
  saveAs: { handle: saveAs, locatesCard: true },
  useRate: { handle: useRate },
  swap: { handle: swap, sends: true },
  run: { handle: run, sends: true },
  asTyped: { handle: asTyped, sends: true },
  confirm: { handle: confirm, sends: true },
  follow: { handle: chooseReading, sends: true },
  fullCard: { handle: showFullCard, sends: true },
};

export function listenForButtons(app: App, bot: Bot): void {
  listenForActions(app, bot, BUTTONS, async (interaction, name, body) => {
    const { handle, sends, locatesCard } = BUTTON_ACTIONS[name];
    const value = readButtonValue(body.actions[0].value);
    const press = { query: await loadQuery(interaction, value), value, body };
    const key = `${name} ${value.card} ${interaction.user}`;
    const mustBeOnce = sends && value.page === undefined;
    if (mustBeOnce && !(await bot.store.claims.claim(interaction.workspace, key, DOUBLE_CLICK_SECONDS))) return;
    // A form must open within three seconds, so the handler does not wait for the note.
    await Promise.all([handle(interaction, press), locatesCard && noteCardLocation(interaction, press)]);
  });
}

/** Records which thread a posted card is in, so that mentions there can follow it up. */
async function noteCardLocation(
  interaction: Interaction,
  { query: { command, line, doubts, book, start }, body }: Press,
): Promise<void> {
  const thread = cardThread(body);
  const step = {
    line: `/${command} ${line}`,
    toCheck: doubts?.length ? doubts.map(doubtReason) : undefined,
    book,
    start,
  };
  if (thread && body.message && !body.container?.is_ephemeral)
    await unlessStoreIsDown(noteCardIfNew({ ...interaction, thread }, step));
}

/** The thread that the pressed card is in, or else the one that it starts. */
function cardThread({ message, container }: Press["body"]): string | undefined {
  return message?.thread_ts ?? container?.thread_ts ?? message?.ts ?? container?.message_ts;
}

/** Dismisses a card's doubts. */
async function asTyped(interaction: Interaction, { query, value: { mention } }: Press): Promise<void> {
  const answer = await recomputeWithNotice(interaction, { ...query, doubts: [] });
  await showPrivately(interaction, answer, { whatIf: query.whatIf, mention });
  await unlessStoreIsDown(noteConfirmed(interaction, [`/${query.command} ${query.line}`]));
}

/**
 * Replaces a card that asked to be checked with the ordinary one. In a channel, only the asker can confirm it for all.
 */
async function confirm(interaction: Interaction, { query, value: { mention }, body }: Press): Promise<void> {
  const answer = await recomputeWithNotice(interaction, { ...query, doubts: [] });
  if (query.asker === interaction.user && body.message)
    await post(interaction, { ...interaction, reply: { ts: body.message.ts, isCurrent: false } }, answer);
  else {
    const routes = query.asker ? privateRoutes(interaction) : replacingRoutes(interaction);
    await showPrivately(interaction, answer, { whatIf: query.whatIf, mention }, routes);
  }
  await addToHistory(interaction, answer);
  await unlessStoreIsDown(noteConfirmed(interaction, [`/${query.command} ${query.line}`]));
}

/** A handler that runs the card's line again with one more word. */
function rerunWith(word: string): Handler {
  return async (interaction, { query }) => {
    const longer = { ...query, line: `${query.line} ${word}`, named: query.named && `${query.named} ${word}` };
    await showPrivately(interaction, await recomputeWithNotice(interaction, longer));
  };
}

function run(interaction: Interaction, { query }: Press): Promise<void> {
  return answerLine(interaction, { ...query, command: commandToRun(query.command, query.line) });
}

function showMoreHelp(interaction: Interaction, { query }: Press): Promise<void> {
  return sendPrivately(interaction, [() => helpMessage(query.command, interaction.workspace, true)]);
}

function compare(interaction: Interaction, { query: { line } }: Press): Promise<void> {
  const inherited = Object.entries(formValuesFromLine("npv", line)).filter(([key]) => INHERITED_FIELDS.includes(key));
  return openForm(interaction, "npv", { values: Object.fromEntries(inherited), base: { purpose: "compare", line } });
}

function useRate(interaction: Interaction, { query }: Press): Promise<void> {
  return openForm(interaction, "npv", { values: rateValues(query) });
}

/**
 * The rate fields of a project's form. A rate model keeps its inputs as they were named, and any other rate becomes a
 * figure.
 */
function rateValues({ line, named }: Query): Values {
  const { value, per, working, wanted, ...request } = savedRequest(line);
  if (!working && !wanted) return formValuesFromLine("rate", typeof value === "number" ? line : (named ?? line));
  return formValuesFromLine("rate", print({ ...request, value, per }));
}

async function swap(interaction: Interaction, { query, value: { mention } }: Press): Promise<void> {
  const request = parseBeta(query.line);
  const line = printBeta({ ...request, swap: !request.swap });
  await showPrivately(interaction, await recompute(interaction, { ...query, line }), { mention });
}

async function whatIf(interaction: Interaction, { query, body }: Press): Promise<void> {
  const { command, line } = query;
  const thread = cardThread(body);
  if (await canChangeCells(interaction, query))
    return openWorkbookWhatIf(interaction, query, body.container?.is_ephemeral ? interaction.thread : thread);
  return openForm(interaction, command, {
    values: formValuesFromLine(command, line),
    base: { purpose: "what-if", line, thread },
  });
}

function edit(interaction: Interaction, press: Press): Promise<void> {
  const { command, line, named, attachment, listed } = press.query;
  if (workbookWords(line) !== undefined)
    return attachment ? openForm(interaction, command, { attachment }) : whatIf(interaction, press);
  // The form has no place for price files, so it opens empty.
  if (command === "rate" && asksForBeta(line)) return openForm(interaction, command);
  if (line === "" && !attachment) return openForm(interaction, command);
  // A refusal's button may name a template, as in `edit:lease`.
  const [, template] = press.body.actions[0].action_id.split(":");
  if (template && chosenTemplate({ template }))
    return openForm(interaction, command, {
      values: templateValues(template, command, line),
      refused: line.slice(0, 400),
    });
  const values = formValuesFromLine(command, named ?? line);
  // Pasted text goes back in the box, where it can be mended.
  if (attachment && "text" in attachment)
    return openForm(interaction, command, { values: { ...values, flows: attachment.text }, listed });
  return openForm(interaction, command, { values, attachment, listed });
}

async function showPeriods(interaction: Interaction, { query, value }: Press): Promise<void> {
  const { report, periods } = await recomputeWithNotice(interaction, query, {
    periods: { page: value.page ?? 0, ...PAGE_SIZE },
  });
  // Turning a page replaces the table. The card itself stays.
  const routes = value.page === undefined ? privateRoutes(interaction) : replacingRoutes(interaction);
  if (periods) await sendPrivately(interaction, periodVersions(report, periods, value), routes);
}

async function exportWorkbook(interaction: Interaction, { query }: Press): Promise<void> {
  const { report, workbook = new Uint8Array() } = await recomputeWithNotice(interaction, query, { workbook: true });
  await sendFile(interaction, "workbook", report.title, workbook);
}

async function showDetail(interaction: Interaction, { query }: Press): Promise<void> {
  await showPrivately(interaction, await recomputeWithNotice(interaction, query), { isDetailed: true });
}
