/** An OpenAI-compatible chat endpoint, which the READER_ settings name. */
import OpenAI from "openai";

export interface EndpointSettings {
  /** The address that `/chat/completions` is added to. */
  url: string;
  model: string;
  apiKey?: string;
  /** The time allowed for one translation, including its retry. */
  timeoutSeconds: number;
}

export interface ChatMessage {
  role: "system" | "user" | "assistant";
  content: string;
}

/** Its message is a short cause, such as "status 429", and holds nothing that was sent or received. */
export class EndpointFailure extends Error {}

/** Makes one attempt, with no retry, since somebody is waiting. Throws an EndpointFailure. */
export async function chat(
  { url, model, apiKey }: EndpointSettings,
  messages: ChatMessage[],
  signal: AbortSignal,
): Promise<string> {
  const client = new OpenAI({
    baseURL: url,
    // The client insists on a key, and would otherwise send the OPENAI_ settings of other programs on this machine.
    apiKey: apiKey ?? "none",
    adminAPIKey: null,
    organization: null,
    project: null,
    defaultHeaders: { Authorization: apiKey ? `Bearer ${apiKey}` : null },
    maxRetries: 0,
    logLevel: "off",
  });
  let content: unknown;
  try {
    content = (await client.chat.completions.create({ model, messages }, { signal }))?.choices?.[0]?.message?.content;
  } catch (error) {
    throw new EndpointFailure(signal.aborted ? "no answer in time" : failureCause(error));
  }
  if (typeof content !== "string") throw new EndpointFailure("not a chat completion");
  return content;
}

function failureCause(error: unknown): string {
  if (error instanceof OpenAI.APIConnectionError) return "no connection";
  return error instanceof OpenAI.APIError ? `status ${error.status}` : "not a chat completion";
}
