/** Managing the workspace's shared rates. */
import { parse } from "../../language/parse/parse.js";
import type { RateAction } from "../../language/parse/rate/actions.js";
import { print } from "../../language/print/print.js";
import { Refusal } from "../../request/refusal.js";
import { StoreUnavailable } from "../../store/database.js";
import type { Editor, SaveOptions } from "../../store/rates.js";
import { clip } from "../../text/words.js";
import { recompute } from "../answers/compute.js";
import type { Interaction } from "../app/interaction.js";
import { earlierValuesText, rateListMessage, savedValue } from "../cards/rates.js";
import { sendPrivately, tell } from "../delivery/send.js";
import { SLACK } from "../kit/limits.js";
import { lookUpProfile } from "./people.js";

/** Every change to the rates passes through here. Refuses a guest, and anyone whom Slack does not identify. */
async function authorisedEditor(interaction: Interaction): Promise<Editor> {
  const { workspace, user, userName, view } = interaction;
  // A dialog keeps what was typed only if it is refused within Slack's three seconds, so its lookup is shorter.
  const profile = await lookUpProfile(
    interaction,
    view ? SLACK.lookupMilliseconds : SLACK.requestMilliseconds,
    "Slack did not say whether you are a member or a guest, so I changed nothing.",
  );
  if (profile.is_restricted || profile.is_ultra_restricted)
    throw new Refusal(
      "not-allowed",
      "Guests can use the workspace's rates, but cannot save, change or delete one, or set the default. Ask a full member.",
    );
  const name = clip(profile.real_name || userName, 50);
  return { workspace, user, name, isAdmin: Boolean(profile.is_admin || profile.is_owner) };
}

/**
 * Stores a rate and returns the confirmation. If `typed` already has numbers in place of published names,
 * `options.published` is the line with the names.
 */
export async function saveRate(
  interaction: Interaction,
  name: string,
  typed: string,
  options: SaveOptions = {},
): Promise<string> {
  const { rates, market } = interaction.bot.store;
  const { request, notes } = parse("rate", typed, { market: await market.read() });
  const sources = notes.filter(({ code }) => code === "published-figure" || code === "worked-figure");
  const published = sources.some(({ code }) => code === "published-figure") ? typed : options.published;
  if ("industries" in request)
    throw new Refusal("missing-rate", "A range of rules of thumb cannot be saved. Give one rate, such as `9.5%`.");
  if ("leverage" in request)
    throw new Refusal("missing-rate", "A beta is not a rate, so it cannot be saved. Use it in `capm` or `wacc`.");
  const line = print(request);
  const { report } = await recompute(interaction, { command: "rate", line });
  await rates.save(await authorisedEditor(interaction), name, line, { ...options, published });
  const earlier = await rates.history(interaction.workspace, name, 4).catch(() => []);
  const warnings = [...notes.filter((note) => !sources.includes(note)).map(({ text }) => text), ...report.warnings];
  return [
    `Saved \`${name}\` as ${report.headline.value}${options.asDefault ? ", and made it the default" : ""}. Anyone here can use it as \`@${name}\`.`,
    ...sources.map(({ text }) => text),
    ...(published
      ? ["It never changes by itself. If the published figures move it by half a point, its owner's Home tab says so."]
      : []),
    ...earlierValuesText(earlier.slice(1)).map((text) => `${text} Cards made with those do not change.`),
    ...warnings.map((text) => `⚠️ ${text}`),
  ].join("\n");
}

export async function manageRates(interaction: Interaction, command: RateAction): Promise<void> {
  if (command.action === "list") {
    const saved = await interaction.bot.store.rates.list(interaction.workspace);
    return sendPrivately(interaction, [() => rateListMessage(saved)]);
  }
  const { reply } = interaction;
  // An edit would make a second change rather than correct the first, and might undo someone else's.
  if (reply?.message?.editedAt)
    throw new Refusal(
      "not-allowed",
      "Editing a message never changes the workspace's rates, so I changed nothing. Send that as a new message.",
    );
  const confirmation = await changeRates(interaction, command).catch((error: unknown) => {
    if (reply) reply.changedRates = error instanceof StoreUnavailable && error.reason === "commit_unconfirmed";
    throw error;
  });
  if (reply) reply.changedRates = true;
  await tell(interaction, confirmation);
}

/** Returns the confirmation. */
async function changeRates(
  interaction: Interaction,
  command: Exclude<RateAction, { action: "list" }>,
): Promise<string> {
  const { rates } = interaction.bot.store;
  const { name } = command;
  if (command.action === "save") return saveRate(interaction, name, command.line);
  const before = (await rates.list(interaction.workspace)).find((rate) => rate.name === name);
  if (command.action === "delete") {
    await rates.delete(await authorisedEditor(interaction), name);
    return `Deleted \`${name}\`${before?.isDefault ? ", so the workspace has no default rate" : ""}. Cards made with it do not change.`;
  }
  await rates.setDefault(await authorisedEditor(interaction), name === "none" ? undefined : name);
  return before
    ? `\`${name}\` (${savedValue(before)}) is now the default: a line with no rate uses it.`
    : "The workspace has no default rate now.";
}
