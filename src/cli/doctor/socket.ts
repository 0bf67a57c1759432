/** Opens the Socket Mode socket, which a proxy or firewall may stop even where it lets the Web API through. */
import { WebSocket } from "undici";
import { within } from "../../slack/app/bot.js";
import { type Settings, SettingsError } from "../../slack/app/settings.js";
import { SLACK } from "../../slack/kit/limits.js";
import { NotChecked } from "./check.js";

export async function checkSocket({ proxy }: Settings, address: string | undefined): Promise<string> {
  if (!address) throw new NotChecked("Slack gave no address for it.");
  // The rest of the address is a ticket.
  const { origin } = new URL(address);
  const socket = new WebSocket(address);
  const greeting = new Promise<boolean>((resolve) => {
    socket.onmessage = ({ data }): void => resolve(/"type":\s*"hello"/.test(String(data)));
    socket.onerror = socket.onclose = (): void => resolve(false);
  });
  const greeted = await within(SLACK.requestMilliseconds, greeting);
  // At once, since Slack shares a running bot's requests among all of the app's sockets.
  socket.close();
  if (greeted) return `${origin} opened, and Slack said hello`;
  const remedy = proxy
    ? "have the proxy allow WebSockets to that host, or list it in NO_PROXY"
    : "allow WebSockets to that host in the firewall, or set HTTPS_PROXY";
  throw new SettingsError(
    `${origin} ${greeted === undefined ? "did not answer in time" : "did not open"}: ${remedy}, and check that Socket Mode is on in the app's settings.`,
  );
}
