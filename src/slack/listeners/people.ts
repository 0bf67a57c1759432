/** Who is asking: their Slack profile, and whether they are from another organisation. */
import type { Context } from "@slack/bolt";
import type { UsersInfoResponse } from "@slack/web-api";
import { Refusal } from "../../request/refusal.js";
import { within } from "../app/bot.js";
import type { Interaction } from "../app/interaction.js";
import { errorCodes, logFailure } from "../app/log.js";
import { SLACK } from "../kit/limits.js";

type Profile = NonNullable<UsersInfoResponse["user"]>;

/** Slack's errors that waiting does not fix, each with the advice that does. */
const LOOKUP_REMEDIES: [code: RegExp, remedy: string][] = [
  [
    /^missing_scope$/,
    "Hurdle lacks the `users:read` scope: ask whoever runs it to add that under OAuth & Permissions, and reinstall the app.",
  ],
  [
    /^(?:invalid_auth|not_authed|account_inactive|token_revoked|token_expired)$/,
    "Slack no longer accepts Hurdle's token: ask whoever runs it to reinstall the app.",
  ],
  [
    /^(?:user_not_found|user_not_visible|no_permission|access_denied|team_access_not_granted)$/,
    "Slack does not let Hurdle see your account: ask whoever runs it to check where the app is installed.",
  ],
];

/** If Slack does not answer in time, throws a Refusal whose message is `consequence` followed by advice. */
export async function lookUpProfile(
  { client, user }: Interaction,
  milliseconds: number,
  consequence: string,
): Promise<Profile> {
  let code = "";
  const lookup = client.users.info({ user }).catch((error: unknown) => {
    code = errorCodes(error);
    logFailure("A user could not be looked up", error);
  });
  const profile = (await within(milliseconds, lookup))?.user;
  if (profile) return profile;
  const remedy = LOOKUP_REMEDIES.find(([pattern]) => pattern.test(code))?.[1] ?? "Try again in a moment.";
  throw new Refusal("unknown-user", `${consequence} ${remedy}`);
}

/** No payload names a person's organisation, so it is looked up. Throws a Refusal if Slack does not answer. */
async function isInEnterprise(interaction: Interaction, enterprise: string): Promise<boolean> {
  const profile = await lookUpProfile(
    interaction,
    SLACK.lookupMilliseconds,
    "Slack did not say whether you are in the organisation that runs Hurdle, so I did nothing.",
  );
  return (profile.enterprise_user?.enterprise_id ?? profile.enterprise_id) === enterprise;
}

interface SenderPayload {
  type?: string;
  team?: { id: string; enterprise_id?: string } | null;
  user?: { team_id?: string };
  container?: { type?: string; is_ephemeral?: boolean };
  is_ext_shared_channel?: boolean;
  event?: { type: string; user_team?: string; team?: string };
}

/**
 * In a shared channel, people from other organisations can mention the bot and use a message's buttons and shortcuts. A
 * form never needs a lookup here, so a slow one cannot cost anyone what they typed.
 */
export async function isOutsider(interaction: Interaction, context: Context, body: unknown): Promise<boolean> {
  const { user, team, event, is_ext_shared_channel } = body as SenderPayload;
  const { enterpriseId, teamId, isEnterpriseInstall } = context;
  const home = user?.team_id ?? event?.user_team ?? (is_ext_shared_channel ? event?.team : undefined);
  if (enterpriseId === undefined) return home !== undefined && home !== teamId;
  if (!isOpenToOutsiders(body as SenderPayload)) return false;
  // An org-wide install has no team of its own, and Bolt's `teamId` may then be the sender's, whoever they are.
  const ownTeam = isEnterpriseInstall ? team?.enterprise_id === enterpriseId && team.id : teamId;
  if (home && home === ownTeam) return false;
  // In a Grid, a colleague's home team may be any of its workspaces.
  return !(await isInEnterprise(interaction, enterpriseId));
}

/** Outsiders can reach only mentions, message shortcuts and the buttons on public messages. */
function isOpenToOutsiders({ type, container, event, is_ext_shared_channel }: SenderPayload): boolean {
  if (event) return event.type === "app_mention" && is_ext_shared_channel !== false;
  return type === "message_action" || (container?.type === "message" && !container.is_ephemeral);
}
