/** Files from Slack, and to it. */
import { fetch } from "undici";
import { Refusal } from "../../request/refusal.js";
import { checkFileSize, type PriceFile, readWithinLimit, type TableSource } from "../../sheets/source.js";
import type { Attachment } from "../answers/query.js";
import type { Interaction } from "../app/interaction.js";
import { codesOf } from "../app/log.js";
import { SLACK } from "../kit/limits.js";
import { callSlack, directChannel, Undelivered } from "./routes.js";
import { tell } from "./send.js";

const MOST_REDIRECTS = 3;
const HIDDEN = /file_not_found|not_visible|access_denied/;

export interface SlackFile {
  id: string;
  name?: string | null;
  size?: number;
  url_private?: string;
  url_private_download?: string;
}

export function attachmentOf({ id, name, size, url_private, url_private_download }: SlackFile): Attachment {
  return { file: { id, name: name ?? undefined, size, url: url_private_download ?? url_private } };
}

function missingScope(): Refusal {
  return new Refusal(
    "missing-scope",
    "Slack would not let me read that file: the app lacks the `files:read` scope. Ask whoever runs Hurdle to add it and reinstall the app.",
  );
}

function outOfSight(): Refusal {
  return new Refusal(
    "hidden-file",
    "Slack lets me read files only where I am a member. Invite me to that channel with `/invite @Hurdle`, or send me the file in a direct message.",
  );
}

/** Slack denies a download in the same way whatever the cause, but `files.info` tells a missing scope from the rest. */
function whyDenied({ client }: Interaction, file: string): Promise<Refusal> {
  return callSlack(() => client.files.info({ file })).then(outOfSight, ({ code }: Undelivered) =>
    code === "missing_scope" ? missingScope() : outOfSight(),
  );
}

function unreachable(why: string): Refusal {
  return new Refusal("bad-file", `I could not fetch that file from Slack (${why}). Attach it again.`);
}

/** In a channel shared with another organisation, an event carries only each file's id. */
export async function described({ client }: Interaction, stub: SlackFile): Promise<SlackFile> {
  const { file } = await callSlack(() => client.files.info({ file: stub.id })).catch((error: Undelivered) => {
    if (error.code === "missing_scope") throw missingScope();
    throw HIDDEN.test(error.code) ? outOfSight() : unreachable(error.code);
  });
  return { ...file, id: stub.id };
}

export async function tableOf(interaction: Interaction, attachment: Attachment): Promise<TableSource> {
  if (!("file" in attachment)) return attachment;
  let { url, size } = attachment.file;
  if (url === undefined) {
    const file = await described(interaction, attachment.file);
    [url, size] = [file.url_private_download ?? file.url_private, file.size];
  }
  checkFileSize(size ?? 0);
  const bytes = await download(interaction, url ?? "").catch((error: unknown) => {
    throw error instanceof Refusal ? error : unreachable(codesOf(error));
  });
  if (bytes === "denied") throw await whyDenied(interaction, attachment.file.id);
  return { bytes };
}

export function priceFilesOf(interaction: Interaction, attachments: readonly Attachment[]): Promise<PriceFile[]> {
  return Promise.all(
    attachments.map(async (each) => ({
      name: "file" in each ? each.file.name : undefined,
      table: await tableOf(interaction, each),
    })),
  );
}

/** The token goes to Slack's file host or the configured API's, and nowhere else, redirects included. */
async function download({ bot, botToken }: Interaction, firstUrl: string): Promise<Uint8Array | "denied"> {
  const trusted = ["https://files.slack.com", new URL(bot.settings.apiUrl).origin];
  const signal = AbortSignal.timeout(3 * SLACK.requestMilliseconds);
  let url = URL.canParse(firstUrl) ? new URL(firstUrl) : undefined;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (!url || !trusted.includes(url.origin)) {
      // Slack may send a download that it denies to the workspace's own login page.
      if (redirects > 0 && url?.hostname.endsWith(".slack.com")) return "denied";
      throw new Refusal(
        "foreign-file",
        "That file is kept outside Slack, so I do not fetch it. Download it and attach the file itself.",
      );
    }
    const response = await fetch(url, { headers: { authorization: `Bearer ${botToken}` }, redirect: "manual", signal });
    const location = response.headers.get("location");
    if (!response.ok) {
      await response.body?.cancel();
      if (!location && [401, 403, 404].includes(response.status)) return "denied";
      if (!location) throw unreachable(`status ${response.status}`);
      url = new URL(location, url);
      continue;
    }
    const bytes = await readWithinLimit(response.body ?? []);
    if (response.headers.get("content-type")?.includes("text/html") && /^\s*</.test(bytes.subarray(0, 200).toString()))
      return "denied";
    return bytes;
  }
  throw unreachable("too many redirects");
}

const SENT_FILES = {
  workbook: {
    extension: "xlsx",
    untitled: "Hurdle analysis",
    comment: "Here is your workbook. Change any blue cell, and the results follow.",
  },
  memo: { extension: "pdf", untitled: "Hurdle memo", comment: "Here is your memo." },
};

/** A file cannot ride on a private card, so it goes by direct message. */
export async function sendFile(
  interaction: Interaction,
  kind: keyof typeof SENT_FILES,
  title: string | undefined,
  bytes: Uint8Array,
): Promise<void> {
  const { extension, untitled, comment: initial_comment } = SENT_FILES[kind];
  const name = (title ?? "")
    .replace(/[^\p{L}\p{N} -]+/gu, " ")
    .replace(/ +/g, " ")
    .trim();
  const filename = `${[...name].slice(0, 60).join("") || untitled}.${extension}`;
  try {
    const channel_id = await directChannel(interaction);
    await callSlack(() =>
      interaction.client.filesUploadV2({ channel_id, file: Buffer.from(bytes), filename, initial_comment }),
    );
  } catch (error) {
    if (!(error instanceof Undelivered)) throw error;
    const cause = /^file_(?:uploads|type)/.test(error.code)
      ? "this workspace does not allow the upload"
      : error.code === "missing_scope"
        ? "the app lacks the `files:write` or `im:write` scope"
        : `Slack did not confirm the upload (${error.code})`;
    throw new Refusal("upload-failed", `I could not send the ${kind}: ${cause}.`);
  }
  if (interaction.responseUrl) await tell(interaction, `I have sent you the ${kind} in a direct message.`);
}
