/** Sends the program's traffic through the operator's outbound proxy. */
import { Agent, type Dispatcher, EnvHttpProxyAgent, Pool, setGlobalDispatcher } from "undici";
import { SLACK } from "../kit/limits.js";
import type { ProxySettings } from "./settings.js";

const LOOPBACK = /^https?:\/\/(?:localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?\/?$/;

/** A proxy's loopback is not this machine's, so those addresses go directly whatever NO_PROXY says. */
class OutboundAgent extends EnvHttpProxyAgent {
  readonly #direct = new Agent();

  override dispatch(options: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): boolean {
    return LOOPBACK.test(String(options.origin))
      ? this.#direct.dispatch(options, handler)
      : super.dispatch(options, handler);
  }
}

/** Node's `fetch` and undici share one global dispatcher, so no request can be overlooked. */
export function useProxy(proxy: ProxySettings | undefined): void {
  if (!proxy) return;
  // A request's own timeouts start once there is a tunnel, for which undici would wait five minutes.
  const clientFactory = (origin: URL, options: object): Dispatcher =>
    new Pool(origin, { ...options, headersTimeout: SLACK.requestMilliseconds });
  setGlobalDispatcher(new OutboundAgent({ ...proxy, clientFactory }));
}
