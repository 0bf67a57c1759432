/** Keeps the store's published figures fresh. A claim lets one replica download each source for all. */
import { Refusal } from "../request/refusal.js";
import type { Store } from "../store/store.js";
import { type DownloadOptions, download, Unanswered } from "./download.js";
import { type Addresses, SOURCES, type Source } from "./sources.js";

/** Claims are keyed by workspace. The figures belong to no workspace, so they use this key. */
const EVERYONE = "market";
const LOOK_MILLISECONDS = 600_000;
const RETRY_SECONDS = 3600;

interface RefreshOptions extends DownloadOptions {
  store: Store;
  addresses: Addresses;
  log: (line: string) => void;
}

/** Starts refreshing in the background, and returns the function that stops it. */
export function keepFresh(options: Omit<RefreshOptions, "stopping">): () => Promise<void> {
  const stopping = new AbortController();
  const look = (): Promise<void> => refresh({ ...options, stopping: stopping.signal });
  let looking = look();
  const timer = setInterval(() => {
    looking = looking.then(look);
  }, LOOK_MILLISECONDS).unref();
  return () => {
    clearInterval(timer);
    stopping.abort();
    return looking;
  };
}

/** Downloads each source that is due. It never rejects: whatever fails, the last good figures stay. */
export async function refresh(options: RefreshOptions): Promise<void> {
  const attempt = (source: Source): Promise<void> =>
    refreshSource(source, options).catch((error: Error) => {
      const why = error instanceof Refusal || error instanceof Unanswered ? error.message : error.name;
      options.log(`${source.title} not refreshed: ${why}`);
    });
  await Promise.all(SOURCES.map(attempt));
}

async function refreshSource(source: Source, { store, addresses, ...options }: RefreshOptions): Promise<void> {
  // Reading comes first so that it fails if the database is down, when every replica would otherwise win the claim.
  const held = await store.market.read();
  if (options.stopping?.aborted || !(await store.claims.claim(EVERYONE, source.setting, RETRY_SECONDS))) return;
  try {
    await store.market.write(await download(source, addresses[source.setting], held, options));
    await store.claims.hold(EVERYONE, source.setting, source.hours * 3600);
  } catch (error) {
    if (!options.stopping?.aborted) throw error;
    await store.claims.hold(EVERYONE, source.setting, 0);
  }
}
