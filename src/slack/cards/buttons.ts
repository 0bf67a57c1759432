/** The one row under a card: the first few things that can be done with it as buttons, and the next in a menu. */
import type { BetaInputs } from "../../report/beta.js";
import { hasDetail } from "../../report/report.js";
import type { Doubt } from "../../request/offer.js";
import type { Command } from "../../request/request.js";
import type { Answer } from "../../work/job.js";
import type { ButtonValue } from "../answers/query.js";
import { buttonValue } from "../answers/query.js";
import { actions, type Block, type Button, button, context, menuRow, prose, section } from "../kit/blocks.js";
import { BUTTONS } from "../kit/ids.js";
import { SLACK } from "../kit/limits.js";
import type { Look } from "./looks.js";

/** `detail` is the card that "More detail" gives, which has whatever found no room under the first. */
export type Place = "private" | "posted" | "what-if" | "detail";

type Action = readonly [label: string, actionId: string];

/** As many as fit across a phone beside the menu. */
const MOST_BUTTONS = 3;
const MORE_DETAIL: Action = ["More detail", BUTTONS.detail];
const NO_BUTTONS =
  "This card has no buttons: its line is too long to carry, and the database is down, so nothing was saved.";

/** Without a value, a line says why there are none. */
export function cardButtons(answer: Answer, value: ButtonValue | undefined, place: Place, look: Look): Block[] {
  if (!value) return [context(prose(NO_BUTTONS))];
  const usual = JSON.stringify(value);
  const draw = ([label, actionId]: Action, isFirst = false): ReturnType<typeof button> =>
    button(
      label,
      actionId,
      actionId === BUTTONS.post ? JSON.stringify({ ...value, look }) : usual,
      isFirst ? "primary" : undefined,
    );
  if (answer.report.check) return actions([draw(["Yes", BUTTONS.confirm], true), draw(["Edit", BUTTONS.edit])]);

  const { shown, rest } = actionsFor(answer, place);
  if (place === "detail") return actions(rest.map((action) => draw(action)));
  // A menu carries less than a button does. With the database down, a long line gets buttons for all.
  const count = usual.length > SLACK.blockId ? shown.length : MOST_BUTTONS;
  const buttons = shown.slice(0, count).map((action, index) => draw(action, index === 0));
  return shown.length > count ? [menuRow(buttons, shown.slice(count), usual)] : actions(buttons);
}

/** Most wanted first. */
function actionsFor(answer: Answer, place: Place): { shown: Action[]; rest: Action[] } {
  const { report, kind, hasRate, hasSensitivity, hasCases, otherView, steps } = answer;
  const isPosted = place === "posted";
  const isLive = steps?.[0].book !== undefined;
  const isWorkbook = kind === "workbook";
  const isSingle = kind === "project" || kind === "valuation" || kind === "loan";
  const isEditable = kind !== "industries" && !isWorkbook;
  const hasMemo = isWorkbook || (kind !== "loan" && (isSingle || kind === "comparison" || kind === "valued-cases"));
  const all: (readonly [isOffered: boolean, ...action: Action])[] = [
    [!isPosted, place === "what-if" ? "Post in thread" : "Post to channel", BUTTONS.post],
    [isLive || (isPosted && isEditable), "What if…", BUTTONS.whatIf],
    [isLive && !(isWorkbook && hasSensitivity), "What drives it", BUTTONS.drivers],
    [!isPosted && isEditable, "Edit", BUTTONS.edit],
    [kind === "rate", "Use in a project", BUTTONS.useRate],
    [otherView === "repeatable", "If each can be repeated", BUTTONS.repeatable],
    [otherView === "divisible", "If part may be taken", BUTTONS.divisible],
    [isSingle && (hasRate || kind === "loan") && !hasSensitivity && !isLive, "Sensitivity", BUTTONS.sensitivity],
    [hasDetail(report), ...MORE_DETAIL],
    [hasMemo, "Memo", BUTTONS.memo],
    [!isWorkbook, "Export to Excel", BUTTONS.export],
    [isEditable && kind !== "leverage", "Save", BUTTONS.saveAs],
    [kind === "project" || (kind === "comparison" && !hasCases), "Compare with…", BUTTONS.compare],
    [isWorkbook && isLive && !isPosted, "Forget the workbook", BUTTONS.forget],
    [isSingle, "Period table", BUTTONS.periods],
  ];
  const offered = all.flatMap(([isOffered, ...action]): Action[] => (isOffered ? [action] : []));
  const room = MOST_BUTTONS + SLACK.menuOptions;
  if (offered.length > room && !hasDetail(report)) offered.splice(MOST_BUTTONS, 0, MORE_DETAIL);
  // Where a project's card has detail, its period table goes with that.
  const shown = offered.filter(([, actionId]) => actionId !== BUTTONS.periods || !hasDetail(report)).slice(0, room);
  return { shown, rest: offered.filter((action) => !shown.includes(action)) };
}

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
