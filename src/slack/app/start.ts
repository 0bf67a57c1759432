/** Starts the bot, and stops it without dropping work. */
import { setMaxListeners } from "node:events";
import { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { App, SocketModeReceiver } from "@slack/bolt";
import { keepFresh } from "../../market/refresh.js";
import type { StoreUnavailable } from "../../store/database.js";
import { UnfitDatabase } from "../../store/format.js";
import { TlsFailure } from "../../store/postgres-tls.js";
import { Store } from "../../store/store.js";
import { WorkPool } from "../../work/pool.js";
import { reportUnhandled } from "../listeners/middleware.js";
import { registerListeners } from "../listeners/register.js";
import { type Bot, within } from "./bot.js";
import { appOptions } from "./connection.js";
import { serveHealth, watchSocket } from "./health.js";
import { errorCodes, log, logFailure, setLogLevel } from "./log.js";
import { useProxy } from "./proxy.js";
import type { Connection } from "./settings.js";
import { type Settings, SettingsError } from "./settings.js";

export interface RunningBot {
  bot: Bot;
  /** Undefined in Socket Mode, unless it serves /healthz. */
  port: number | undefined;
  /** Takes no more requests, and gives those in hand `seconds` to finish. */
  stop: (seconds?: number) => Promise<void>;
}

const SWEEP_MILLISECONDS = 3_600_000;
/** With the five seconds for telling users, this is inside the 30 that most hosts allow before they kill. */
const DRAIN_SECONDS = 20;

export async function startBot(settings: Settings, connection: Connection): Promise<RunningBot> {
  const { database, retentionDays, secrets, host, port, market } = settings;
  setLogLevel(settings.logLevel);
  for (const message of settings.ignored) log("warn", "setting", { message });
  useProxy(settings.proxy);
  const store = new Store({ ...database, retentionDays, secrets });
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const bot: Bot = {
    stopping: stopping.signal,
    settings,
    store,
    pool: new WorkPool(settings.work),
    inFlight: new Set(),
  };
  const options = await appOptions(bot, connection);
  const app = new App({ ...options, extendedErrorHandler: true });
  registerListeners(app, bot);
  app.error(async ({ error, body }: { error: Error; body: unknown; logger: unknown }) => reportUnhandled(error, body));

  const logUnavailable = (error: unknown): void =>
    logFailure("The database is not available (`hurdle doctor` says why)", error);
  await store.deleteExpired().catch((error: StoreUnavailable) => {
    if (error.cause instanceof UnfitDatabase) throw new SettingsError(error.cause.message);
    logUnavailable(error);
    if (error.cause instanceof TlsFailure) log("error", "setting", { message: error.cause.message });
  });
  const { receiver } = options;
  const health =
    receiver instanceof SocketModeReceiver ? await serveHealth(bot, watchSocket(receiver.client)) : undefined;
  const started: unknown = await app.start({ host, port }).catch(async (error: unknown) => {
    health?.close();
    await store.close();
    throw connection.mode === "socket"
      ? new SettingsError(
          `The Socket Mode connection did not open (${errorCodes(error)}): check that Socket Mode is on in the app's settings.`,
        )
      : cannotListen(host, port, error);
  });
  const server = started instanceof Server ? started : health;
  const sweeper = setInterval(() => store.deleteExpired().catch(logUnavailable), SWEEP_MILLISECONDS).unref();
  const logStale = (message: string): void => log("warn", "market", { message });
  const stopRefreshing = market.refresh ? keepFresh({ store, addresses: market.addresses, log: logStale }) : undefined;

  const drained = async (): Promise<void> => {
    while (bot.inFlight.size > 0) await Promise.all(bot.inFlight);
  };
  const stop = async (seconds = DRAIN_SECONDS): Promise<void> => {
    clearInterval(sweeper);
    const refreshing = stopRefreshing?.();
    // Closing waits for open connections, whose requests may still be on their way to a listener.
    const closing = app.stop().catch(() => {});
    const closeIdle = setInterval(() => server?.closeIdleConnections(), 50);
    await within(seconds * 1000, closing.then(drained));
    clearInterval(closeIdle);
    // Work that is still running or waiting fails here, and its users are told.
    stopping.abort();
    await bot.pool.close();
    await within(5000, Promise.all([drained(), refreshing]));
    health?.close();
    server?.closeAllConnections();
    await within(2000, store.close());
  };
  return { bot, stop, port: server && (server.address() as AddressInfo).port };
}

export function cannotListen(host: string, port: number, error: unknown): SettingsError {
  return new SettingsError(`Cannot listen on ${host}:${port} (${errorCodes(error)}): set PORT to a free port.`);
}
