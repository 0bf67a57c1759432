/** The buttons under a beta. */
import type { BetaInputs } from "../../report/beta.js";
import type { Command } from "../../request/request.js";
import { type ButtonValue, buttonValue } from "../answers/query.js";
import { actions, type Block, type Button, button } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";
import type { Look } from "./looks.js";

/** Those that open a form carry only the figure, so they need no `value` and no database. */
export function betaButtons(
  { figure, range }: BetaInputs,
  workspace: string,
  value: ButtonValue | undefined,
  isPosted: boolean,
  look: Look,
): Block[] {
  const form = (label: string, command: Command, line: string): Button =>
    button(label, `${BUTTONS.edit}:${command}`, JSON.stringify(buttonValue(workspace, { command, line })));
  return actions([
    ...(value && !isPosted
      ? [button("Post to channel", BUTTONS.post, JSON.stringify({ ...value, look }), "primary")]
      : []),
    form("Use in a CAPM", "rate", `capm beta=${figure}`),
    ...(range ? [form("Use as a range", "npv", `@capm(beta=${range})`)] : []),
    ...(value ? [button("Swap share and index", BUTTONS.swap, JSON.stringify(value))] : []),
  ]);
}
