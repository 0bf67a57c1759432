/** The small modals that ask one thing about a card. */
import type { types } from "@slack/bolt";
import { z } from "zod";
import { shownLine } from "../../report/text.js";
import { LIMITS } from "../../request/limits.js";
import { clip } from "../../text/words.js";
import { Query } from "../answers/query.js";
import { code, modal, option, plain, section } from "../kit/blocks.js";
import { VIEWS } from "../kit/ids.js";
import { Origin } from "./state.js";
import { channelBlock } from "./view.js";

export const DialogState = z.object({
  /** Released under this name: a dialog may be open during an upgrade. */
  subject: Query,
  origin: Origin,
  /** `card` and `look` come from the value of the button that opened the dialog. */
  card: z.string().optional(),
  look: z.string().optional(),
});
export type DialogState = z.infer<typeof DialogState>;

export function shareView({ command, line }: Query, metadata: string): types.ModalView {
  return modal(
    VIEWS.share,
    "Post to a channel",
    [section(code(shownLine({ command, line: clip(line, 300) }))), channelBlock("channel", false)],
    { label: "Post", metadata },
  );
}

export function saveRateView({ line }: Query, metadata: string): types.ModalView {
  return modal(
    VIEWS.saveRate,
    "Save this rate",
    [
      section(code(`/rate ${clip(line, 300)}`)),
      {
        type: "input",
        block_id: "name",
        label: plain("Name"),
        hint: plain("One word. Anyone in the workspace can then use it in a line, as in @corporate."),
        element: { type: "plain_text_input", action_id: "name", placeholder: plain("e.g. corporate"), max_length: 31 },
      },
      {
        type: "input",
        block_id: "default",
        label: plain("Default"),
        optional: true,
        element: {
          type: "checkboxes",
          action_id: "default",
          options: [option("Use it whenever a line has no rate", "default")],
        },
      },
    ],
    { label: "Save", metadata },
  );
}

export function saveAnalysisView(name: string | undefined, metadata: string): types.ModalView {
  const element = {
    type: "plain_text_input",
    action_id: "name",
    max_length: LIMITS.titleLength,
    ...(name && { initial_value: name }),
  } as const;
  const hint = plain("It goes on my Home tab, where only you can see it.");
  return modal(
    VIEWS.saveAnalysis,
    "Save this analysis",
    [{ type: "input", block_id: "name", label: plain("Name"), hint, element }],
    { label: "Save", metadata },
  );
}
