/** Checks an installation from the operator's machine, changes nothing, and says how to fix each failure. */
import { useProxy } from "../../slack/app/proxy.js";
import { readSettings, type Settings, SettingsError } from "../../slack/app/settings.js";
import { type Check, NotChecked } from "./check.js";
import { checkDatabase } from "./database.js";
import { marketChecks } from "./market.js";
import { checkReader } from "./reader.js";
import { checkBlocks, checkCharts, tokenChecks } from "./slack.js";

const MODES = { socket: "Socket Mode", http: "HTTP", oauth: "HTTP, with OAuth for many workspaces" };

/** Returns the exit code. */
export async function doctor(environment: NodeJS.ProcessEnv, print: (line: string) => void): Promise<number> {
  let failures = 0;
  let skipped = 0;
  // The settings decide which other checks apply, so the first check appends those while the loop runs.
  const checks: Check[] = [
    [
      "Settings",
      async () => {
        const settings = readSettings(environment);
        useProxy(settings.proxy);
        checks.push(...laterChecks(settings));
        return connectionText(settings);
      },
    ],
  ];
  for (const [name, run] of checks) {
    try {
      print(`ok    ${name}: ${await run()}`);
    } catch (error) {
      if (error instanceof NotChecked) {
        print(`skip  ${name}: Not checked. ${error.message}`);
        skipped++;
      } else if (error instanceof SettingsError) {
        print(`FAIL  ${name}: ${error.message}`);
        failures++;
      } else throw error;
    }
  }
  print(`\n${summaryText(checks.length, failures, skipped)}`);
  return failures === 0 ? 0 : 1;
}

function connectionText({ connection, proxy }: Settings): string {
  if (!connection)
    throw new SettingsError(
      "Slack is not set up, so Slack and the chart service were not checked: copy .env.example to .env, and fill in SLACK_BOT_TOKEN and SLACK_APP_TOKEN.",
    );
  const through = proxy ? `, with the proxy at ${new URL(proxy.httpsProxy || proxy.httpProxy).origin}` : "";
  return MODES[connection.mode] + through;
}

function summaryText(checks: number, failures: number, skipped: number): string {
  if (failures + skipped === 0) return "All checks passed.";
  const verdict = failures === 0 ? "No check failed" : `${failures} of ${checks} checks failed`;
  return skipped > 0 ? `${verdict}, and ${skipped} could not be made.` : `${verdict}.`;
}

function laterChecks(settings: Settings): Check[] {
  const { connection, reader } = settings;
  const readerChecks: Check[] = reader ? [["Language model", () => checkReader(reader)]] : [];
  const database: Check = ["Database", () => checkDatabase(settings)];
  if (!connection) return [database, ...readerChecks, ...marketChecks(settings)];
  return [
    ...tokenChecks(settings, connection),
    database,
    ["Charts", () => checkCharts(settings)],
    ["Cards and forms", () => checkBlocks(settings)],
    ...readerChecks,
    ...marketChecks(settings),
  ];
}
