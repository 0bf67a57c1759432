import { clip, type RefusalData } from "../language/refusal.js";
import type { Report } from "../report/report.js";
import type { Analysis } from "../store/analyses.js";
import type { Audience } from "../store/schema.js";
import type { Answer } from "../work/job.js";
import { ask, unlessStoreIsDown } from "./ask.js";
import { type Button, button, notice } from "./blocks.js";
import { within } from "./bot.js";
import { cardButtons } from "./cards/buttons.js";
import { refusalMessage } from "./cards/refusal.js";
import { cardVersions } from "./cards/report.js";
import { type Delivery, deliver, privateRoutes, publicRoutes, sendPrivately, tell, type Versions } from "./delivery.js";
import { BUTTONS } from "./ids.js";
import { type ButtonValue, carry, type Subject } from "./subject.js";
import type { Visit } from "./visit.js";

const PATIENCE_MILLISECONDS = 1000;

/** Says that work has started, if it takes over a second. */
export async function patiently<Value>(visit: Visit, work: Promise<Value>): Promise<Value> {
  const settled = work.then(
    () => true,
    () => true,
  );
  if (!(await within(PATIENCE_MILLISECONDS, settled))) {
    await deliver(privateRoutes(visit).slice(0, 1), [
      () => notice("⏳ I have started working on that. The answer will follow here."),
    ]);
  }
  return work;
}

async function versionsOf(
  visit: Visit,
  answer: Answer,
  audience: Audience,
  whatIf: Subject["whatIf"],
): Promise<Versions> {
  const { report, provenance: origin } = answer;
  const posted = audience === "posted";
  const subject: Subject = {
    command: report.command,
    line: report.line,
    ...(!posted && { whatIf, origin: origin.length > 0 ? origin : undefined }),
  };
  const buttons = cardButtons(
    answer,
    await unlessStoreIsDown(carry(visit, subject, audience)),
    posted ? "posted" : whatIf ? "what-if" : "private",
  );
  return cardVersions(
    { report, origin, buttons, changes: whatIf?.changes, author: posted ? visit.user : undefined },
    visit.bot.settings.charts,
  );
}

export async function showPrivately(visit: Visit, answer: Answer, whatIf?: Subject["whatIf"]): Promise<void> {
  const routes = privateRoutes(visit);
  await sendPrivately(
    visit,
    await versionsOf(visit, answer, routes[0].ephemeral ? "private" : "direct", whatIf),
    routes,
  );
}

/** Posts where `place` points, and tells the user if that fails. */
export async function post(visit: Visit, place: Visit, answer: Answer, whatIf?: Subject["whatIf"]): Promise<Delivery> {
  const delivery = await deliver(publicRoutes(place), await versionsOf(visit, answer, "posted", whatIf));
  if (delivery === "failed")
    await tell(
      visit,
      "Slack would not let me post there, so nothing was posted. Try again, or invite me to that channel first.",
    );
  if (delivery === "unconfirmed")
    await tell(
      visit,
      "Slack did not confirm the post, and I have not sent it twice. Look in the channel before you post it again.",
    );
  return delivery;
}

export async function showRefusal(visit: Visit, subject: Subject, refusal: RefusalData): Promise<void> {
  const { command, line, attachment } = subject;
  const offers: [label: string, actionId: string, line: string][] = [
    ...(refusal.fix ? [["Run that", BUTTONS.run, refusal.fix] as [string, string, string]] : []),
    ...(refusal.choices ?? []).map(({ label, words }, index): [string, string, string] => [
      label,
      `${BUTTONS.run}:${index}`,
      `${withoutOption(line, words)} ${words}`.trim(),
    ]),
    ...(refusal.code === "busy" ? [["Try again", BUTTONS.run, line] as [string, string, string]] : []),
    ...(refusal.code === "too-long" ? [] : [["Open the form", BUTTONS.edit, line] as [string, string, string]]),
  ];
  const buttons: Button[] = [];
  for (const [label, actionId, offered] of offers) {
    const value: ButtonValue | undefined = await unlessStoreIsDown(
      carry(visit, { command, line: offered, attachment }, "private"),
    );
    if (!value) break;
    buttons.push(button(label, actionId, JSON.stringify(value), offered === refusal.fix ? "primary" : undefined));
  }
  const message = refusalMessage(refusal, command, line, buttons);
  await sendPrivately(visit, [() => message, () => ({ text: message.text })]);
}

/** An answer such as `column="Net"` replaces the `column=` that failed. */
function withoutOption(line: string, words: string): string {
  const key = /^(?:column|sheet)(?==)/.exec(words)?.[0];
  return key ? line.replace(new RegExp(`\\b${key} *= *(?:["“][^"”]*["”]|\\S+)`, "i"), "").trim() : line;
}

export function analysisOf({ command, line, title, headline }: Report): Analysis {
  const name = command === "rate" || title === undefined ? clip(`/${command} ${line}`, 80) : title;
  return { command, line, title: name, summary: clip(`${headline.label} ${headline.value}`, 200) };
}

/** History is a convenience: it is written after the answer, and its failure is not the user's concern. */
export async function remember(visit: Visit, { report, kind }: Answer): Promise<void> {
  if (kind !== "industries") await unlessStoreIsDown(visit.bot.store.analyses.keep(visit, analysisOf(report), false));
}

/** The whole round for a typed line. With a `publicThread` the card goes there for all to see, as befits a mention. */
export async function answerLine(visit: Visit, subject: Subject, publicThread?: string): Promise<void> {
  const outcome = await patiently(visit, ask(visit, subject));
  if ("refusal" in outcome) return showRefusal(visit, subject, outcome.refusal);
  if (!publicThread || (await post(visit, { ...visit, thread: publicThread }, outcome)) !== "delivered")
    await showPrivately(visit, outcome);
  await remember(visit, outcome);
}
