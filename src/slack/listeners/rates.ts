/** Managing the workspace's shared rates. */
import { parse } from "../../language/parse.js";
import { print } from "../../language/print.js";
import type { RateAction } from "../../language/rate-action.js";
import { clip, Refusal } from "../../language/refusal.js";
import type { Editor } from "../../store/rates.js";
import { recompute } from "../ask.js";
import { header } from "../blocks.js";
import { within } from "../bot.js";
import { earlierValuesText, rateListBlocks, savedValue } from "../cards/rates.js";
import { sendPrivately, tell } from "../delivery.js";
import { logFailure } from "../log.js";
import type { Visit } from "../visit.js";

const LOOKUP_MILLISECONDS = 1200;

/** Where Slack does not say that someone is an admin, they are not, and a refusal says so. */
async function edit(
  { client, workspace, user, userName }: Visit,
  change: (editor: Editor) => Promise<void>,
): Promise<void> {
  const lookup = client.users
    .info({ user })
    .catch((error: unknown) => logFailure("A user could not be looked up", error));
  const found = (await within(LOOKUP_MILLISECONDS, lookup))?.user;
  try {
    await change({
      workspace,
      user,
      name: clip(found?.real_name || userName, 50),
      isAdmin: Boolean(found?.is_admin || found?.is_owner),
    });
  } catch (error) {
    if (found || !(error instanceof Refusal) || error.code !== "not-allowed") throw error;
    throw new Refusal(error.code, `${error.message} Slack did not say whether you are one: if so, try again.`);
  }
}

/** Returns the confirmation, once the rate is safely stored. */
export async function saveRate(visit: Visit, name: string, typed: string, asDefault: boolean): Promise<string> {
  const { rates } = visit.bot.store;
  const { request, notes } = parse("rate", typed);
  if ("industries" in request)
    throw new Refusal("missing-rate", "A range of rules of thumb cannot be saved. Give one rate, such as `9.5%`.");
  const line = print(request);
  const { report } = await recompute(visit, { command: "rate", line });
  await edit(visit, (editor) => rates.save(editor, name, line, asDefault));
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
    return sendPrivately(visit, [
      () => ({
        text: `Saved rates: ${saved.length}`,
        blocks: [header("Workspace rates"), ...rateListBlocks(saved, 40)],
      }),
    ]);
  }
  const { name } = command;
  const before = (await rates.list(visit.workspace)).find((rate) => rate.name === name);
  if (command.action === "delete") {
    await edit(visit, (editor) => rates.delete(editor, name));
    return tell(
      visit,
      `Deleted \`${name}\`${before?.isDefault ? ", so the workspace has no default rate" : ""}. Cards made with it do not change.`,
    );
  }
  await edit(visit, (editor) => rates.setDefault(editor, name === "none" ? undefined : name));
  return tell(
    visit,
    before
      ? `\`${name}\` (${savedValue(before)}) is now the default: a line with no rate uses it.`
      : "The workspace has no default rate now.",
  );
}
