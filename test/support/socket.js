import { once } from "node:events";
import { WebSocketServer } from "ws";
import { standIn } from "./slack.js";

/** The stand-in in Socket Mode, with its socket at `host`. Set `silent` to hold back the greeting, or `outage` to fail that many openings. */
export async function socketStandIn(host = "127.0.0.1") {
  const context = await standIn();
  const { env, workspace, server, fault } = context;
  Object.assign(env, { SLACK_SIGNING_SECRET: "", SLACK_APP_TOKEN: "xapp-1" });
  context.at = (name) => workspace.origin.replace("127.0.0.1", name);
  context.greet = () => context.socket.send(JSON.stringify({ type: "hello" }));
  context.sockets = new WebSocketServer({ server: server.server }).on("connection", (socket) => {
    context.socket = socket;
    if (!context.silent) context.greet();
  });
  const url = context.at(host).replace("http", "ws");
  fault(/apps\.connections\.open/, () =>
    context.outage-- > 0 ? { status: 503, body: "" } : { body: { ok: true, url } },
  );
  context.transport = async (type, payload) => {
    context.socket.send(JSON.stringify({ type, payload, envelope_id: "1", accepts_response_payload: true }));
    return JSON.parse((await once(context.socket, "message"))[0]).payload;
  };
  return context;
}
