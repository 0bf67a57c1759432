/** What `hurdle doctor` says about the language model. It sends one made-up question. */
import { SettingsError } from "../../slack/app/settings.js";
import { chat, EndpointFailure, type EndpointSettings } from "../../translator/endpoint.js";
import { lineInReply, promptFor } from "../../translator/prompt.js";
import { runJob } from "../../work/run.js";
import { NotChecked } from "./check.js";

const QUESTION = "We would pay 1000 now and get 1210 back in two years. What is that worth at 5% a year?";
const NPV = 1210 / 1.05 ** 2 - 1000;
/** Temporary trouble at the service, which says nothing about the settings. */
const PASSING_TROUBLE = /in time|status (?:408|429|5\d\d)/;

export async function checkReader(endpoint: EndpointSettings): Promise<string> {
  const name = `${endpoint.model} at ${new URL(endpoint.url).origin}`;
  const prompt = promptFor({ command: "npv", hasTable: false }, QUESTION);
  const reply = await chat(endpoint, prompt, AbortSignal.timeout(endpoint.timeoutSeconds * 1000)).catch((error) => {
    if (!(error instanceof EndpointFailure)) throw error;
    if (PASSING_TROUBLE.test(error.message))
      throw new NotChecked(`${name} gave no reply (${error.message}): try again, or raise READER_TIMEOUT_SECONDS.`);
    throw new SettingsError(`${name} failed (${error.message}): check READER_URL, READER_MODEL and READER_API_KEY.`);
  });
  const outcome = await runJob({
    command: "npv",
    text: lineInReply(reply) ?? "",
    isExact: true,
    extra: { printed: {} },
  });
  const figures: { npv?: number } | undefined = "refusal" in outcome ? undefined : outcome.printed?.json;
  if (Math.abs((figures?.npv ?? 0) - NPV) < 0.005) return `${name} read a sample question right`;
  throw new SettingsError(`${name} answers, but misread a simple question: choose a larger model in READER_MODEL.`);
}
