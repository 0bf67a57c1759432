/** The language model of the READER_ settings, for the command line. */
import { config } from "dotenv";
import type { Translator } from "../work/rules.js";

/** Undefined if no model is configured. Failures are reported on standard error, and the rules' outcome then stands. */
export async function localTranslator(): Promise<Translator | undefined> {
  config({ quiet: true });
  if (!process.env.READER_URL?.trim()) return undefined;
  const { readSettings, SettingsError } = await import("../slack/app/settings.js");
  const onFailure = (cause: string): void => console.error(`The language model was not used: ${cause}.`);
  try {
    // Read only these settings, so that incomplete Slack settings cannot stop a calculation.
    const own = Object.entries(process.env).filter(([name]) => /^READER_|_PROXY$/i.test(name));
    const { reader, proxy } = readSettings(Object.fromEntries(own));
    if (proxy) (await import("../slack/app/proxy.js")).useProxy(proxy);
    return reader && { endpoint: reader, onFailure };
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    onFailure(error.message.replace(/\.$/, ""));
    return undefined;
  }
}
