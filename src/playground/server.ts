/** The stand-in's HTTP server, on loopback only. */
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { callApi, useResponseUrl } from "./api.js";
import type { Json } from "./validate.js";
import type { Workspace } from "./workspace.js";

export interface Incoming {
  url: URL;
  headers: IncomingMessage["headers"];
  /** The body's fields, whether it was JSON or a form. */
  given: Json;
}

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  /** An object is sent as JSON. */
  body: string | Buffer | object;
}

/** Sees a request before the stand-in does. It returns a reply, or undefined to pass the request on. */
type Interceptor = (request: Incoming) => Promise<Reply | undefined> | Reply | undefined;

interface StandIn {
  server: ReturnType<typeof createServer>;
  interceptors: Interceptor[];
  close: () => void;
}

export async function serveWorkspace(workspace: Workspace, port = 0): Promise<StandIn> {
  const interceptors: Interceptor[] = [];
  const server = createServer(async (request, response) => {
    let reply: Reply | undefined;
    try {
      const bytes = await buffer(request);
      const incoming = {
        url: new URL(request.url ?? "/", workspace.origin),
        headers: request.headers,
        given: await parseBody(request, bytes),
      };
      for (const intercept of interceptors) reply ??= await intercept(incoming);
      reply ??= await route(workspace, incoming, bytes);
    } catch (error) {
      reply = { status: 500, body: (error as Error).message };
    }
    const { status = 200, headers, body } = reply;
    const isJson = typeof body !== "string" && !Buffer.isBuffer(body);
    response
      .writeHead(status, { "content-type": isJson ? "application/json" : "text/plain", ...headers })
      .end(isJson ? JSON.stringify(body) : body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  workspace.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { server, interceptors, close: () => server.close().closeAllConnections() };
}

async function parseBody({ headers }: IncomingMessage, bytes: Buffer): Promise<Json> {
  const type = headers["content-type"] ?? "";
  if (type.startsWith("application/json")) return JSON.parse(bytes.toString());
  if (!/form/.test(type)) return {};
  const form = await new Response(new Uint8Array(bytes), { headers: { "content-type": type } }).formData();
  return Object.fromEntries(
    [...form].map(([name, value]) => [
      name,
      ["blocks", "view", "files", "message"].includes(name) ? JSON.parse(String(value)) : value,
    ]),
  );
}

async function route(workspace: Workspace, { url, headers, given }: Incoming, bytes: Buffer): Promise<Reply> {
  const [, area, id, purpose] = url.pathname.split("/");
  const token = headers.authorization?.replace("Bearer ", "") ?? given.token;
  const file = workspace.files.get(id);
  if (area === "api")
    return { headers: { "x-oauth-scopes": workspace.scopes.join(",") }, body: callApi(workspace, id, given, token) };
  if (area === "respond") {
    const [status, body] = useResponseUrl(workspace, id, given);
    return { status, body };
  }
  if (area === "upload" && file) {
    const part = Object.values(given).find((value) => value instanceof Blob);
    file.bytes = part ? Buffer.from(await part.arrayBuffer()) : bytes;
    return { body: `OK - ${file.bytes.length}` };
  }
  if (area === "files" && file) {
    // When Slack denies access to a file, it answers 200 with its login page.
    if (token !== workspace.botToken || !workspace.botMayRead(id))
      return { headers: { "content-type": "text/html" }, body: "<!DOCTYPE html><title>Sign in</title>" };
    // For some types, `url_private` leads to a viewer on another host.
    if (purpose !== "download" && /\.xlsx?$/.test(file.name))
      return { status: 302, headers: { location: `https://viewer.invalid/${id}` }, body: "" };
    return { body: file.bytes };
  }
  return { status: 404, body: "not_found" };
}
