import { clip, type RefusalData } from "../language/refusal.js";
import type { Report } from "../report/report.js";
import type { Analysis } from "../store/analyses.js";
import type { Answer } from "../work/job.js";
import { ask, unlessStoreIsDown } from "./ask.js";
import { assembleCard, assembleRefusal, type CardOptions } from "./assemble.js";
import { notice } from "./blocks.js";
import { within } from "./bot.js";
import type { Look } from "./cards/looks.js";
import { type Delivery, deliver, privateRoutes, publicRoutes, sendPrivately, tell } from "./delivery.js";
import type { Subject } from "./subject.js";
import type { Visit } from "./visit.js";

const PATIENCE_MILLISECONDS = 1000;
const KEPT_PRIVATE =
  "🔒 Only you can see this: it uses one of the workspace's saved rates, and this channel is shared with another organisation. Posting it shows them the rate, how it is made up and who set it.";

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

export async function showPrivately(visit: Visit, answer: Answer, options?: CardOptions): Promise<void> {
  const routes = privateRoutes(visit);
  const { versions } = await assembleCard(visit, answer, routes[0].ephemeral ? "private" : "direct", options);
  await sendPrivately(visit, versions, routes);
}

/** Posts where `place` points, and tells the user if that fails. The look is the last that was tried. */
export async function post(
  visit: Visit,
  place: Visit,
  answer: Answer,
  options?: CardOptions,
): Promise<{ delivery: Delivery; look: Look }> {
  const { looks, versions } = await assembleCard(visit, answer, "posted", options);
  let [look] = looks;
  const watched = versions.map((version, index) => () => {
    look = looks[index];
    return version();
  });
  const delivery = await deliver(publicRoutes(place), watched);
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
  return { delivery, look };
}

export async function showRefusal(visit: Visit, subject: Subject, refusal: RefusalData): Promise<void> {
  await sendPrivately(visit, await assembleRefusal(visit, subject, refusal));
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
  if (visit.inSharedChannel && publicThread && outcome.usedRates.length > 0)
    await showPrivately(visit, outcome, { preface: KEPT_PRIVATE });
  else if (!publicThread || (await post(visit, { ...visit, thread: publicThread }, outcome)).delivery !== "delivered")
    await showPrivately(visit, outcome);
  await remember(visit, outcome);
}
