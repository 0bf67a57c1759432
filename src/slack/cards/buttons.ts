/** The buttons on a card. Its main row has the first few actions as buttons, and the next in a menu. */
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

/**
 * Where a card is shown. "detail" is the card that "More detail" gives, which has the actions that the first had no
 * room for.
 */
export type Place = "private" | "posted" | "what-if" | "detail";

type Action = readonly [label: string, actionId: string];

/** As many as fit across a phone beside the menu. */
const MOST_BUTTONS = 3;
const MORE_DETAIL: Action = ["More detail", BUTTONS.detail];
const NO_BUTTONS =
  "This card has no buttons: its line is too long to carry, and the database is down, so nothing was saved.";

/** Without a `value` for the buttons to carry, a line of text says why there are none. */
export function cardButtons(answer: Answer, value: ButtonValue | undefined, place: Place, look: Look): Block[] {
  if (!value) return [context(prose(NO_BUTTONS))];
  const usual = JSON.stringify(value);
  const draw = ([label, actionId]: Action, isFirst = false): Button =>
    button(
      label,
      actionId,
      actionId === BUTTONS.post ? JSON.stringify({ ...value, look }) : usual,
      isFirst ? "primary" : undefined,
    );
  if (answer.report.check) return actions([draw(["Yes", BUTTONS.confirm], true), draw(["Edit", BUTTONS.edit])]);

  const { shown, rest } = splitActions(answer, place);
  if (place === "detail") return actions(rest.map((action) => draw(action)));
  // A menu carries less than a button does, so a long line that could not be stashed gets a button for every action.
  const count = usual.length > SLACK.blockId ? shown.length : MOST_BUTTONS;
  const buttons = shown.slice(0, count).map((action, index) => draw(action, index === 0));
  return shown.length > count ? [menuRow(buttons, shown.slice(count), usual)] : actions(buttons);
}

const MEMO_KINDS: readonly Answer["kind"][] = ["project", "valuation", "comparison", "valued-cases", "workbook"];

/** Splits a card's actions into those that fit in its row, and the rest, which go under "More detail". */
function splitActions(answer: Answer, place: Place): { shown: Action[]; rest: Action[] } {
  const offered = offeredActions(answer, place);
  const isDetailed = hasDetail(answer.report);
  const room = MOST_BUTTONS + SLACK.menuOptions;
  if (offered.length > room && !isDetailed) offered.splice(MOST_BUTTONS, 0, MORE_DETAIL);
  // If a card has detail, its period table goes with that.
  const shown = offered.filter(([, actionId]) => actionId !== BUTTONS.periods || !isDetailed).slice(0, room);
  return { shown, rest: offered.filter((action) => !shown.includes(action)) };
}

/** All that can be done with a card, most wanted first. */
function offeredActions(answer: Answer, place: Place): Action[] {
  const { report, kind, hasRate, hasSensitivity, hasCases, otherView, steps } = answer;
  const isPosted = place === "posted";
  const isLive = steps?.[0].book !== undefined;
  const isWorkbook = kind === "workbook";
  const isSingle = kind === "project" || kind === "valuation" || kind === "loan";
  const isEditable = kind !== "industries" && !isWorkbook;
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
    [MEMO_KINDS.includes(kind), "Memo", BUTTONS.memo],
    [!isWorkbook, "Export to Excel", BUTTONS.export],
    [isEditable && kind !== "leverage", "Save", BUTTONS.saveAs],
    [kind === "project" || (kind === "comparison" && !hasCases), "Compare with…", BUTTONS.compare],
    [isWorkbook && isLive && !isPosted, "Forget the workbook", BUTTONS.forget],
    [isSingle, "Period table", BUTTONS.periods],
  ];
  return all.flatMap(([isOffered, ...action]): Action[] => (isOffered ? [action] : []));
}

/** The buttons under a beta. Those that open a form carry only the figure, so they need no `value` and no database. */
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

/**
 * The questions at the top of a card. `values` are for the offers' buttons, in order. `asTyped` is the card's own
 * value, and adds a button that dismisses the doubts.
 */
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
