// A stand-in for an OpenAI-compatible chat endpoint, on loopback.
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";

/** Each reply is the model's text, a status, or a function of the response. The last one repeats. */
export async function endpoint(...replies) {
  const calls = [];
  const server = createServer(async (request, response) => {
    calls.push({ path: request.url, headers: request.headers, ...(await json(request)) });
    const reply = replies[calls.length - 1] ?? replies.at(-1);
    const content = typeof reply === "function" ? await reply(response) : reply;
    if (typeof content === "number") response.writeHead(content).end("{}");
    else if (typeof content === "string")
      response
        .writeHead(200, { "content-type": "application/json" })
        .end(JSON.stringify({ choices: [{ message: { content } }] }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return {
    calls,
    env: { READER_URL: `http://127.0.0.1:${server.address().port}/v1`, READER_MODEL: "stand-in" },
    /** All that it was sent, but for the guide. */
    sent: () => calls.flatMap(({ messages }) => messages.slice(1).map(({ content }) => content)).join("\n"),
  };
}
