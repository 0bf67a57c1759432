import type { Report } from "../../report/report.js";
import type { RefusalData } from "../../request/refusal.js";
import type { Analysis } from "../../store/analyses.js";
import { clip } from "../../text/words.js";
import type { Answer } from "../../work/job.js";
import { within } from "../app/bot.js";
import type { Look } from "../cards/looks.js";
import { type Delivery, deliver, privateRoutes, publicRoutes, sendPrivately, tell } from "../delivery/send.js";
import { notice } from "../kit/blocks.js";
import type { Interaction } from "../listeners/interaction.js";
import { assembleCard, assembleRefusal, type CardOptions } from "./assemble.js";
import { ask, unlessStoreIsDown } from "./compute.js";
import type { Query } from "./query.js";

const PATIENCE_MILLISECONDS = 1000;
const KEPT_PRIVATE =
  "🔒 Only you can see this: it uses one of the workspace's saved rates, and this channel is shared with another organisation. Posting it shows them the rate, how it is made up and who set it.";

/** Says that work has started, if it takes over a second. */
export async function patiently<Value>(interaction: Interaction, work: Promise<Value>): Promise<Value> {
  const settled = work.then(
    () => true,
    () => true,
  );
  if (!(await within(PATIENCE_MILLISECONDS, settled))) {
    await deliver(privateRoutes(interaction).slice(0, 1), [
      () => notice("⏳ I have started working on that. The answer will follow here."),
    ]);
  }
  return work;
}

export async function showPrivately(interaction: Interaction, answer: Answer, options?: CardOptions): Promise<void> {
  const routes = privateRoutes(interaction);
  const { versions } = await assembleCard(interaction, answer, routes[0].ephemeral ? "private" : "direct", options);
  await sendPrivately(interaction, versions, routes);
}

/** Posts where `place` points, and tells the user if that fails. The look is the last that was tried. */
export async function post(
  interaction: Interaction,
  place: Interaction,
  answer: Answer,
  options?: CardOptions,
): Promise<{ delivery: Delivery; look: Look }> {
  const { looks, versions } = await assembleCard(interaction, answer, "posted", options);
  let [look] = looks;
  const watched = versions.map((version, index) => () => {
    look = looks[index];
    return version();
  });
  const delivery = await deliver(publicRoutes(place), watched);
  if (delivery === "failed")
    await tell(
      interaction,
      "Slack would not let me post there, so nothing was posted. Try again, or invite me to that channel first.",
    );
  if (delivery === "unconfirmed")
    await tell(
      interaction,
      "Slack did not confirm the post, and I have not sent it twice. Look in the channel before you post it again.",
    );
  return { delivery, look };
}

export async function showRefusal(interaction: Interaction, query: Query, refusal: RefusalData): Promise<void> {
  await sendPrivately(interaction, await assembleRefusal(interaction, query, refusal));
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
export async function remember(interaction: Interaction, { report, kind }: Answer): Promise<void> {
  if (kind !== "industries")
    await unlessStoreIsDown(interaction.bot.store.analyses.keep(interaction, analysisOf(report), false));
}

/** The whole round for a typed line. With a `publicThread` the card goes there for all to see, as befits a mention. */
export async function answerLine(interaction: Interaction, query: Query, publicThread?: string): Promise<void> {
  const outcome = await patiently(interaction, ask(interaction, query));
  if ("refusal" in outcome) return showRefusal(interaction, query, outcome.refusal);
  if (interaction.inSharedChannel && publicThread && outcome.usedRates.length > 0)
    await showPrivately(interaction, outcome, { preface: KEPT_PRIVATE });
  else if (
    !publicThread ||
    (await post(interaction, { ...interaction, thread: publicThread }, outcome)).delivery !== "delivered"
  )
    await showPrivately(interaction, outcome);
  await remember(interaction, outcome);
}
