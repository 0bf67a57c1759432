/** The buttons on cards. */
import type { App } from "@slack/bolt";
import { commandOf } from "../../language/text.js";
import { recompute } from "../ask.js";
import type { Bot } from "../bot.js";
import { PAGE_SIZE, periodVersions } from "../cards/periods.js";
import { privateRoutes, sendPrivately, tell } from "../delivery.js";
import { sendWorkbook } from "../files.js";
import { saveRateView } from "../forms/dialogs.js";
import { OPTION } from "../forms/field.js";
import { valuesOf } from "../forms/fill.js";
import { openForm, showModal } from "../forms/open.js";
import { originOf } from "../forms/state.js";
import { BUTTONS } from "../ids.js";
import { responseRoute } from "../routes.js";
import { analysisOf, answerLine, patiently, showPrivately } from "../show.js";
import { packMetadata, readButtonValue, subjectOf } from "../subject.js";
import type { Visit } from "../visit.js";
import { listenForActions } from "./actions.js";
import { publishHome } from "./home.js";
import { DOUBLE_CLICK_SECONDS, type Press, postCard } from "./posting.js";

type Handler = (visit: Visit, press: Press) => Promise<unknown>;

const CONVENTIONS = ["period", "switches", ...["inflation", "tax", "depreciation", "tv"].map((name) => OPTION + name)];

const HANDLERS: Readonly<Record<keyof typeof BUTTONS, Handler>> = {
  post: postCard,
  edit,
  whatIf: (visit, { subject: { command, line }, body: { message, container } }) => {
    const thread = message?.thread_ts ?? container?.thread_ts ?? message?.ts ?? container?.message_ts;
    return openForm(visit, command, { values: valuesOf(command, line), base: { purpose: "what-if", line, thread } });
  },
  periods: showPeriods,
  sensitivity: async (visit, { subject }) =>
    showPrivately(visit, await patiently(visit, recompute(visit, { ...subject, line: `${subject.line} sensitivity` }))),
  compare: (visit, { subject: { line } }) => {
    // A rival starts with the same conventions, so that like is compared with like.
    const values = Object.fromEntries(
      Object.entries(valuesOf("npv", line)).filter(([key]) => CONVENTIONS.includes(key)),
    );
    return openForm(visit, "npv", {
      values,
      base: { purpose: "compare", line: line.replace(/ sensitivity$/, "") },
    });
  },
  export: exportWorkbook,
  save,
  useRate: (visit, { subject }) => openForm(visit, "npv", { values: valuesOf("rate", subject.line) }),
  run: (visit, { subject }) => answerLine(visit, { ...subject, command: commandOf(subject.command, subject.line) }),
  asTyped: async (visit, { subject }) =>
    showPrivately(visit, await patiently(visit, recompute(visit, { ...subject, doubts: [] })), {
      whatIf: subject.whatIf,
    }),
};

/** Each of these sends a message, which a double click would send twice. */
const SENDERS: readonly (keyof typeof BUTTONS)[] = ["periods", "sensitivity", "export", "run", "asTyped"];

export function listenForButtons(app: App, bot: Bot): void {
  listenForActions(app, bot, BUTTONS, async (visit, name, body) => {
    const value = readButtonValue(body.actions[0].value);
    const subject = await subjectOf(visit, value);
    const key = `${name} ${value.card} ${visit.user}`;
    const repeated =
      SENDERS.includes(name) &&
      value.page === undefined &&
      !(await bot.store.claims.claim(visit.workspace, key, DOUBLE_CLICK_SECONDS));
    if (!repeated) await HANDLERS[name](visit, { subject, value, body });
  });
}

function edit(visit: Visit, { subject: { command, line, attachment } }: Press): Promise<void> {
  const values = valuesOf(command, line);
  // Pasted text goes back in the box, where it can be mended.
  if (attachment && "text" in attachment)
    return openForm(visit, command, { values: { ...values, flows: attachment.text } });
  return openForm(visit, command, { values, attachment });
}

async function showPeriods(visit: Visit, { subject, value }: Press): Promise<void> {
  const { report, periods } = await patiently(
    visit,
    recompute(visit, subject, { periods: { page: value.page ?? 0, ...PAGE_SIZE } }),
  );
  // Turning a page replaces the table. The card itself stays.
  const inPlace =
    value.page !== undefined && visit.responseUrl
      ? [responseRoute(visit, visit.responseUrl, "ephemeral", undefined, true)]
      : [];
  if (periods)
    await sendPrivately(visit, periodVersions(report, periods, value), [...inPlace, ...privateRoutes(visit)]);
}

async function exportWorkbook(visit: Visit, { subject }: Press): Promise<void> {
  const { report, workbook = new Uint8Array() } = await patiently(visit, recompute(visit, subject, { workbook: true }));
  await sendWorkbook(visit, report.title, workbook);
  if (visit.responseUrl) await tell(visit, "I have sent you the workbook in a direct message.");
}

async function save(visit: Visit, { subject }: Press): Promise<unknown> {
  const onHome = visit.view?.type === "home";
  if (subject.command === "rate" && !onHome)
    return showModal(visit, saveRateView(subject, await packMetadata(visit, { subject, origin: originOf(visit) })));
  const { report } = await patiently(visit, recompute(visit, subject));
  // Under the line that it was listed by, which an earlier release may have spelt differently.
  await visit.bot.store.analyses.keep(visit, { ...analysisOf(report), line: subject.line }, true);
  return onHome ? publishHome(visit) : tell(visit, "Saved. It is on my Home tab, where only you can see it.");
}
