/** `hurdle start` and `hurdle doctor`. */
import { config } from "dotenv";
import { errorCodes, logFailure } from "../slack/app/log.js";
import { readSettings, type Settings, SettingsError } from "../slack/app/settings.js";

/** Returns the exit code. After `start`, the process lives on. */
export async function operate(command: "start" | "doctor"): Promise<number> {
  config({ quiet: true });
  if (command === "doctor") return (await import("./doctor/doctor.js")).doctor(process.env, console.log);
  try {
    stopOnSignals(await start(readSettings(process.env)));
    return 0;
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    console.error(error.message);
    return 1;
  }
}

async function start(settings: Settings): Promise<() => Promise<void>> {
  const { connection, host } = settings;
  if (!connection) {
    const { url, stop } = await (await import("../playground/start.js")).startPlayground(settings);
    console.log(
      `No Slack settings found, so this is the playground: ${url}\nTo connect a workspace, fill in .env as the README says.`,
    );
    return stop;
  }
  const { port, stop } = await (await import("../slack/app/start.js")).startBot(settings, connection);
  const install = connection.mode === "oauth" ? ", and installs at /slack/install" : "";
  console.log(
    connection.mode === "socket"
      ? `Hurdle is connected to Slack in Socket Mode.${healthText(settings, port)}`
      : `Hurdle is listening at http://${host}:${port}/slack/events${install}`,
  );
  return stop;
}

function healthText({ host, healthPort }: Settings, port: number | undefined): string {
  if (healthPort === undefined) return "";
  return port === undefined
    ? ` It cannot serve /healthz on port ${healthPort}: set PORT to a free port.`
    : ` Its health is at http://${host}:${port}/healthz`;
}

function stopOnSignals(stop: () => Promise<void>): void {
  let stopping = false;
  const finish = (exitCode: number): void => {
    if (stopping) return;
    stopping = true;
    stop().finally(() => process.exit(exitCode));
  };
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => finish(0));
  // Listeners catch their own failures, so this is one that Bolt gave up on, such as a revoked app token on reconnecting.
  process.on("unhandledRejection", (error) => {
    const isRevoked = /invalid_auth|token_revoked|not_authed/.test(errorCodes(error));
    logFailure(
      isRevoked ? "Stopping, since Slack no longer accepts SLACK_APP_TOKEN" : "Stopping after an unhandled failure",
      error,
    );
    finish(1);
  });
}
