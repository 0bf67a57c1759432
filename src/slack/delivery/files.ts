/** Downloads attached files from Slack, and uploads workbooks and memos. */
import { fetch, type Response } from "undici";
import { Refusal } from "../../request/refusal.js";
import { checkFileSize, type PriceFile, readWithinLimit, type TableSource } from "../../sheets/source.js";
import type { Attachment } from "../answers/query.js";
import type { Interaction } from "../app/interaction.js";
import { errorCodes } from "../app/log.js";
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

export function fileAttachment({ id, name, size, url_private, url_private_download }: SlackFile): Attachment {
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

function foreignFile(): Refusal {
  return new Refusal(
    "foreign-file",
    "That file is kept outside Slack, so I do not fetch it. Download it and attach the file itself.",
  );
}

function unreachable(why: string): Refusal {
  return new Refusal("bad-file", `I could not fetch that file from Slack (${why}). Attach it again.`);
}

/**
 * Looks up a file's name, size and address. In a channel shared with another organisation, an event carries only its
 * id.
 */
export async function lookUpFile({ client }: Interaction, stub: SlackFile): Promise<SlackFile> {
  const { file } = await callSlack(() => client.files.info({ file: stub.id })).catch((error: Undelivered) => {
    if (error.code === "missing_scope") throw missingScope();
    throw HIDDEN.test(error.code) ? outOfSight() : unreachable(error.code);
  });
  return { ...file, id: stub.id };
}

export async function loadTable(interaction: Interaction, attachment: Attachment): Promise<TableSource> {
  if (!("file" in attachment)) return attachment;
  let { url, size } = attachment.file;
  if (url === undefined) {
    const file = await lookUpFile(interaction, attachment.file);
    [url, size] = [file.url_private_download ?? file.url_private, file.size];
  }
  checkFileSize(size ?? 0);
  const bytes = await download(interaction, url ?? "").catch((error: unknown) => {
    throw error instanceof Refusal ? error : unreachable(errorCodes(error));
  });
  if (bytes === "denied") throw await whyDenied(interaction, attachment.file.id);
  return { bytes };
}

export function loadPriceFiles(interaction: Interaction, attachments: readonly Attachment[]): Promise<PriceFile[]> {
  return Promise.all(
    attachments.map(async (each) => ({
      name: "file" in each ? each.file.name : undefined,
      table: await loadTable(interaction, each),
    })),
  );
}

/** The token goes to Slack's file host or the configured API's, and nowhere else, redirects included. */
async function download({ bot, botToken }: Interaction, firstUrl: string): Promise<Uint8Array | "denied"> {
  const trusted = ["https://files.slack.com", new URL(bot.settings.apiUrl).origin];
  const signal = AbortSignal.timeout(3 * SLACK.requestMilliseconds);
  if (!URL.canParse(firstUrl)) throw foreignFile();
  let url = new URL(firstUrl);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (!trusted.includes(url.origin)) {
      // Slack may deny a download by redirecting it to the workspace's own login page.
      if (redirects > 0 && url.hostname.endsWith(".slack.com")) return "denied";
      throw foreignFile();
    }
    const response = await fetch(url, { headers: { authorization: `Bearer ${botToken}` }, redirect: "manual", signal });
    const location = response.headers.get("location");
    if (response.ok || !location) return readDownload(response);
    await response.body?.cancel();
    url = new URL(location, url);
  }
  throw unreachable("too many redirects");
}

async function readDownload({ ok, status, headers, body }: Response): Promise<Uint8Array | "denied"> {
  if (!ok) {
    await body?.cancel();
    if ([401, 403, 404].includes(status)) return "denied";
    throw unreachable(`status ${status}`);
  }
  const bytes = await readWithinLimit(body ?? []);
  const isLoginPage =
    headers.get("content-type")?.includes("text/html") && /^\s*</.test(bytes.subarray(0, 200).toString());
  return isLoginPage ? "denied" : bytes;
}

const SENT_FILES = {
  workbook: {
    extension: "xlsx",
    untitled: "Hurdle analysis",
    comment: "Here is your workbook. Change any blue cell, and the results follow.",
  },
  memo: { extension: "pdf", untitled: "Hurdle memo", comment: "Here is your memo." },
};

/** A private card cannot hold a file, so the file goes by direct message. */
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
    throw new Refusal("upload-failed", `I could not send the ${kind}: ${uploadFailureCause(error.code)}.`);
  }
  if (interaction.responseUrl) await tell(interaction, `I have sent you the ${kind} in a direct message.`);
}

function uploadFailureCause(code: string): string {
  if (/^file_(?:uploads|type)/.test(code)) return "this workspace does not allow the upload";
  if (code === "missing_scope") return "the app lacks the `files:write` or `im:write` scope";
  return `Slack did not confirm the upload (${code})`;
}
