import { clip, type RefusalData } from "../language/refusal.js";
import type { Report } from "../report/report.js";
import type { Analysis } from "../store/analyses.js";
import type { Audience } from "../store/schema.js";
import type { Answer } from "../work/job.js";
import { ask, unlessStoreIsDown } from "./ask.js";
import { notice } from "./blocks.js";
import { within } from "./bot.js";
import { cardButtons } from "./cards/buttons.js";
import { doubtBlocks } from "./cards/doubts.js";
import { refusalMessage } from "./cards/refusal.js";
import { cardVersions } from "./cards/report.js";
import { type Delivery, deliver, privateRoutes, publicRoutes, sendPrivately, tell, type Versions } from "./delivery.js";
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
  const shared = { origin: origin.length > 0 && !posted ? origin : undefined };
  const subject: Subject = {
    command: report.command,
    line: report.line,
    doubts: report.doubts,
    ...shared,
    whatIf: posted ? undefined : whatIf,
  };
  const value = await unlessStoreIsDown(carry(visit, subject, audience));
  const buttons = cardButtons(answer, value, posted ? "posted" : whatIf ? "what-if" : "private");
  const offered = report.doubts.flatMap(({ offers }) => offers);
  const offerValues = await carryAll(
    visit,
    offered.map(({ canonical }) => ({ command: report.command, line: canonical, ...shared })),
    audience,
  );
  return cardVersions(
    {
      report,
      origin,
      buttons,
      questions: doubtBlocks(report.doubts, offerValues, posted ? undefined : value),
      changes: whatIf?.changes,
      author: posted ? visit.user : undefined,
    },
    visit.bot.settings.charts,
  );
}

/** As many as can be carried: a long line needs the database. */
async function carryAll(visit: Visit, subjects: readonly Subject[], audience: Audience): Promise<ButtonValue[]> {
  const values: ButtonValue[] = [];
  for (const subject of subjects) {
    const value = await unlessStoreIsDown(carry(visit, subject, audience));
    if (!value) break;
    values.push(value);
  }
  return values;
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
  const lines = refusal.code === "too-long" ? [] : [line, ...(refusal.offers ?? []).map((offer) => offer.line)];
  const values = await carryAll(
    visit,
    lines.map((each) => ({ command, line: each, attachment })),
    "private",
  );
  const message = refusalMessage(refusal, subject, values);
  await sendPrivately(visit, [() => message, () => ({ text: message.text })]);
}

export function analysisOf({ command, line, title, headline, doubts }: Report): Analysis {
  const name = command === "rate" || title === undefined ? clip(`/${command} ${line}`, 80) : title;
  return {
    command,
    line,
    title: name,
    summary: clip(`${headline.label} ${headline.value}${doubts.length > 0 ? ", in doubt" : ""}`, 200),
  };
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
