import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** With these settings, the program can reach a made-up name only through a proxy. */
export const NO_RESOLVER = { NODE_OPTIONS: `--require "${fileURLToPath(new URL("names.cjs", import.meta.url))}"` };

/** A proxy that leads every tunnel to the stand-in at `origin`, whatever name was asked for. */
export async function standInProxy(origin) {
  const proxy = { hosts: [], credentials: [], refused: [] };
  const server = createServer().on("connect", ({ url, headers }, client) => {
    const [host] = url.split(":");
    proxy.hosts.push(host);
    proxy.credentials.push(headers["proxy-authorization"]);
    client.on("error", () => {});
    if (proxy.refused.includes(host)) return client.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    const onward = connect(new URL(origin).port, "127.0.0.1").on("error", () => client.destroy());
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    client
      .on("close", () => onward.destroy())
      .pipe(onward)
      .pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(proxy, { url: `http://127.0.0.1:${server.address().port}` });
}
