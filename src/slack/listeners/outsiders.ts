/** In a shared channel, people from other organisations can mention the bot, and use a message's buttons and shortcuts. */
import type { Context } from "@slack/bolt";
import type { Interaction } from "./interaction.js";
import { belongsTo } from "./people.js";

interface Payload {
  type?: string;
  team?: { id: string; enterprise_id?: string } | null;
  user?: { team_id?: string };
  container?: { type?: string; is_ephemeral?: boolean };
  is_ext_shared_channel?: boolean;
  event?: { type: string; user_team?: string; team?: string };
}

/** Slack is never asked on behalf of a form, so a slow answer cannot cost anyone what they typed. */
export async function isOutsider(interaction: Interaction, context: Context, body: unknown): Promise<boolean> {
  const { user, team, event, is_ext_shared_channel } = body as Payload;
  const { enterpriseId, teamId, isEnterpriseInstall } = context;
  const home = user?.team_id ?? event?.user_team ?? (is_ext_shared_channel ? event?.team : undefined);
  if (enterpriseId === undefined) return home !== undefined && home !== teamId;
  if (!isOpenToOutsiders(body as Payload)) return false;
  // An org-wide install has no team of its own, and Bolt's `teamId` may then be the sender's, whoever they are.
  const ownTeam = isEnterpriseInstall ? team?.enterprise_id === enterpriseId && team.id : teamId;
  if (home && home === ownTeam) return false;
  // In a Grid, a colleague's home team may be any of its workspaces.
  return !(await belongsTo(interaction, enterpriseId));
}

/** Commands, the Home tab and the bot's direct messages are the organisation's own. So are forms and private cards, which nobody else is given. */
function isOpenToOutsiders({ type, container, event, is_ext_shared_channel }: Payload): boolean {
  if (event) return event.type === "app_mention" && is_ext_shared_channel !== false;
  return type === "message_action" || (container?.type === "message" && !container.is_ephemeral);
}
