/** The short card that answers a follow-up. */
import { CHECK_HEADING } from "../../report/check.js";
import { quote, spaced } from "../../text/words.js";
import type { Answer } from "../../work/job.js";
import { actions, type Button, context, fallbackText, type Message, markup, prose, section } from "../kit/blocks.js";

interface ShortReply {
  answer: Answer;
  /** The user id of whoever asked, in a channel. */
  asker?: string;
  /** A sentence to stand above it. */
  preface?: string;
  buttons: Button[];
}

export function replyMessage({ answer: { followUp, report }, asker, preface, buttons }: ShortReply): Message {
  const { lead = "", answer, earlier, started, warnings = [] } = followUp ?? {};
  const text = answer ?? lead;
  const subject = report.title ? quote(report.title) : (started ?? report.name);
  const start = `${answer ? "About" : "Started from"} ${subject}${earlier ? `, after your earlier changes: ${earlier}` : ""}.`;
  const said = report.check ? prose([text, ...report.check.reasons].join("\n"), `❓ ${CHECK_HEADING}`) : prose(text);
  return {
    text: fallbackText(spaced([report.check && `${CHECK_HEADING}.`, text])),
    blocks: [
      ...(preface === undefined ? [] : [context(prose(preface))]),
      section(said),
      ...(warnings.length > 0 ? [section(prose(warnings.map((warning) => `⚠️ ${warning}`).join("\n")))] : []),
      { type: "context", elements: [...(asker ? [markup(`For <@${asker}>.`)] : []), prose(start)] },
      ...actions(buttons),
    ],
  };
}
