/** In a direct message, "and at 12%?" changes the user's last analysis. */
import { followedUp } from "../../../reader/follow-up.js";
import { Refusal } from "../../../request/refusal.js";
import { clip } from "../../../text/words.js";
import { ask, recompute } from "../../answers/compute.js";
import { patiently, remember, showPrivately, showRefusal } from "../../answers/show.js";
import { changesText } from "../../forms/changes.js";
import type { Interaction } from "../interaction.js";

export async function followUp(interaction: Interaction, text: string): Promise<void> {
  const last = await interaction.bot.store.analyses.latest(interaction);
  if (!last)
    throw new Refusal(
      "nothing-to-change",
      "I have no earlier analysis of yours to change. Give the whole of it, as in “invest 500k, get 120k a year for 6 years, at 10%”.",
    );
  const { command } = last;
  const line = followedUp(command, last.line, text);
  if (!line) {
    const message = `I could not tell what that changes in \`/${command} ${clip(last.line, 200)}\`. Name the figure, as in “and at 12%?” or “what about 8 years”, or change it in the form.`;
    return showRefusal(
      interaction,
      { command, line: text },
      { code: "unclear-change", message, understood: `/${command} ${last.line}` },
    );
  }
  const outcome = await patiently(interaction, ask(interaction, { command, line }));
  if ("refusal" in outcome) return showRefusal(interaction, { command, line }, outcome.refusal);
  const before = await recompute(interaction, { command, line: last.line });
  await showPrivately(interaction, outcome, {
    preface: `Changed from your last analysis: ${changesText(before.report, outcome.report)}.`,
  });
  await remember(interaction, outcome);
}
