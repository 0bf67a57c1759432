/** Bolt's installation store, on ours. */
import type { Installation, InstallationStore } from "@slack/bolt";
import { StoreUnavailable } from "../../store/database.js";
import type { Store } from "../../store/store.js";
import { within } from "./bot.js";
import { workspaceId } from "./interaction.js";
import { logFailure } from "./log.js";

/** Bolt looks up the installation before it acknowledges anything. */
const LOOKUP_MILLISECONDS = 800;
const MOST_REMEMBERED = 10_000;

export function installationStore({ installations }: Store): InstallationStore {
  // A fallback for when the database cannot be read. It is used only then, so that an uninstall on another replica is
  // never overlooked.
  const lastSeen = new Map<string, Installation>();
  return {
    storeInstallation: async (installation) => {
      const { isEnterpriseInstall, enterprise, team } = installation;
      await installations.put(
        workspaceId({ isEnterpriseInstall, enterpriseId: enterprise?.id, teamId: team?.id }),
        JSON.stringify(installation),
      );
    },
    fetchInstallation: async (query) => {
      const workspace = workspaceId(query);
      const lookup = installations.get(workspace).then(
        (stored) => ({ stored }),
        (error: unknown) => {
          if (!(error instanceof StoreUnavailable))
            logFailure(`The installation of ${workspace} cannot be opened`, error);
        },
      );
      const found = await within(LOOKUP_MILLISECONDS, lookup);
      // With no token at all, a slash command can still be answered at its response URL.
      if (!found) return lastSeen.get(workspace) ?? ({ team: { id: query.teamId }, user: {} } as Installation);
      lastSeen.delete(workspace);
      if (found.stored === undefined)
        throw Object.assign(new Error("This workspace has not installed the app."), { code: "not_installed" });
      const installation: Installation = JSON.parse(found.stored);
      if (lastSeen.size < MOST_REMEMBERED) lastSeen.set(workspace, installation);
      return installation;
    },
  };
}
