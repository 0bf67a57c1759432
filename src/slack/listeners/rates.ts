/** Managing the workspace's shared rates. */
import { parse } from "../../language/parse.js";
import { print } from "../../language/print.js";
import type { RateAction } from "../../language/rate-action.js";
import { clip, Refusal } from "../../language/refusal.js";
import type { Editor } from "../../store/rates.js";
import { recompute } from "../ask.js";
import { earlierValuesText, rateListMessage, savedValue } from "../cards/rates.js";
import { sendPrivately, tell } from "../delivery.js";
import { SLACK } from "../limits.js";
import { profileOf } from "../people.js";
import type { Visit } from "../visit.js";

/** Every change to the rates passes here. Nobody may make one while Slack does not say who they are. */
async function editorOf(visit: Visit): Promise<Editor> {
  const { workspace, user, userName, view } = visit;
  // A dialog stays open, with what was typed, only if it is refused in time.
  const profile = await profileOf(visit, view ? SLACK.lookupMilliseconds : SLACK.requestMilliseconds);
  if (!profile)
    throw new Refusal(
      "unknown-user",
      "Slack did not say whether you are a member or a guest, so I changed nothing. Try again in a moment.",
    );
  if (profile.is_restricted || profile.is_ultra_restricted)
    throw new Refusal(
      "not-allowed",
      "Guests can use the workspace's rates, but cannot save, change or delete one, or set the default. Ask a full member.",
    );
  const name = clip(profile.real_name || userName, 50);
  return { workspace, user, name, isAdmin: Boolean(profile.is_admin || profile.is_owner) };
}

/** Returns the confirmation, once the rate is safely stored. */
export async function saveRate(visit: Visit, name: string, typed: string, asDefault: boolean): Promise<string> {
  const { rates } = visit.bot.store;
  const { request, notes } = parse("rate", typed);
  if ("industries" in request)
    throw new Refusal("missing-rate", "A range of rules of thumb cannot be saved. Give one rate, such as `9.5%`.");
  const line = print(request);
  const { report } = await recompute(visit, { command: "rate", line });
  await rates.save(await editorOf(visit), name, line, asDefault);
  const earlier = await rates.history(visit.workspace, name, 4).catch(() => []);
  return [
    `Saved \`${name}\` as ${report.headline.value}${asDefault ? ", and made it the default" : ""}. Anyone here can use it as \`@${name}\`.`,
    ...earlierValuesText(earlier.slice(1)).map((text) => `${text} Cards made with those do not change.`),
    ...[...notes.map((note) => note.text), ...report.warnings].map((text) => `⚠️ ${text}`),
  ].join("\n");
}

export async function manageRates(visit: Visit, command: RateAction): Promise<void> {
  const { rates } = visit.bot.store;
  if (command.action === "save") return tell(visit, await saveRate(visit, command.name, command.line, false));
  if (command.action === "list") {
    const saved = await rates.list(visit.workspace);
    return sendPrivately(visit, [() => rateListMessage(saved)]);
  }
  const { name } = command;
  const before = (await rates.list(visit.workspace)).find((rate) => rate.name === name);
  if (command.action === "delete") {
    await rates.delete(await editorOf(visit), name);
    return tell(
      visit,
      `Deleted \`${name}\`${before?.isDefault ? ", so the workspace has no default rate" : ""}. Cards made with it do not change.`,
    );
  }
  await rates.setDefault(await editorOf(visit), name === "none" ? undefined : name);
  return tell(
    visit,
    before
      ? `\`${name}\` (${savedValue(before)}) is now the default: a line with no rate uses it.`
      : "The workspace has no default rate now.",
  );
}
