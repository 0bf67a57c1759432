/** What Slack says of the person who is asking. */
import type { UsersInfoResponse } from "@slack/web-api";
import { Refusal } from "../../request/refusal.js";
import { within } from "../app/bot.js";
import { logFailure } from "../app/log.js";
import { SLACK } from "../kit/limits.js";
import type { Interaction } from "./interaction.js";

type Profile = NonNullable<UsersInfoResponse["user"]>;

/** Undefined where Slack does not say in time. */
export async function profileOf({ client, user }: Interaction, milliseconds: number): Promise<Profile | undefined> {
  const lookup = client.users
    .info({ user })
    .catch((error: unknown) => logFailure("A user could not be looked up", error));
  return (await within(milliseconds, lookup))?.user;
}

/** No payload names someone's organisation, so it is looked up. Throws a Refusal where Slack does not say. */
export async function belongsTo(interaction: Interaction, enterprise: string): Promise<boolean> {
  const profile = await profileOf(interaction, SLACK.lookupMilliseconds);
  if (!profile)
    throw new Refusal(
      "unknown-user",
      "Slack did not say whether you are in the organisation that runs Hurdle, so I did nothing. Try again in a moment.",
    );
  return (profile.enterprise_user?.enterprise_id ?? profile.enterprise_id) === enterprise;
}
