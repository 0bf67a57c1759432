/** The questions at the top of a card. */
import type { Doubt } from "../../request/offer.js";
import type { ButtonValue } from "../answers/query.js";
import { actions, type Block, button, prose, section } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";

/** `values` run the offers, in order. With `asTyped`, the card's own value, the user may dismiss the doubts. */
export function doubtBlocks(
  doubts: readonly Doubt[],
  values: readonly (ButtonValue | undefined)[],
  asTyped?: ButtonValue,
): Block[] {
  let next = 0;
  return doubts.flatMap(({ question, reason, offers }, index) => {
    const buttons = offers.flatMap(({ label }) => {
      const value = values[next++];
      return value ? button(label, `${BUTTONS.run}:${next}`, JSON.stringify(value), "primary") : [];
    });
    const dismisses = asTyped && index === doubts.length - 1;
    const outcomes = offers.map(({ label, outcome }) => `• ${label}: ${outcome}`);
    return [
      section(prose([reason, ...outcomes].join("\n"), `❓ ${question.replaceAll("`", "")}`)),
      ...actions([
        ...buttons,
        ...(dismisses ? [button("No, as typed", BUTTONS.asTyped, JSON.stringify(asTyped))] : []),
      ]),
    ];
  });
}
