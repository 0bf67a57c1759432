/** Turns a reply's changes into settings of a workbook's cells. */
import { central, type Quantity, unknownAt } from "../../request/request.js";
import { requireUsableInput } from "../../workbook/choosing.js";
import type { BookInput } from "../../workbook/live-book.js";
import { inputFigures, isLevelInput, isNegativeInput, type Setting } from "../../workbook/request.js";
import type { Change } from "../change.js";

/**
 * The input with its values after the settings. A formula cell starts from the values that the workbook was saved with.
 */
export function asSet(input: BookInput, settings: readonly Setting[]): BookInput {
  const scale = input.isInPercent ? 100 : 1;
  let { values } = input;
  for (const { how, value } of settings.filter((setting) => setting.input.cell === input.cell)) {
    if (typeof value !== "number" && typeof value !== "object") return { ...input, values: values.map(() => value) };
    const figure = central(value);
    values = values.map(
      (now) => ({ set: figure * scale, scale: Number(now) * figure, move: Number(now) + figure * scale })[how],
    );
  }
  return { ...input, values };
}

/** Appends a setting. A "set" replaces the input's earlier settings, and is left out if it restores the saved value. */
export function withSetting(settings: readonly Setting[], setting: Setting): Setting[] {
  const isOther = ({ input }: Setting): boolean => input.cell !== setting.input.cell;
  const { input, how, value } = setting;
  if (how !== "set") return [...settings, setting];
  const isAsSaved = input.nature !== "formula" && inputFigures(input).every((figure) => figure === value);
  return [...settings.filter(isOther), ...(isAsSaved ? [] : [setting])];
}

/** `input` is as it was saved, and `now` is as earlier settings left it. `scale` is 1e6 for a cell in millions. */
export function settingFor(
  change: Extract<Change, { input: string }>,
  input: BookInput,
  now: BookInput,
  scale = 1,
): Setting {
  const sign = isNegativeInput(now) ? -1 : 1;
  const [figure] = inputFigures(now);
  // A formula cell keeps a relative setting, since its value depends on the other inputs.
  const isOneFigure = isLevelInput(now) && input.nature !== "formula";
  const setting = (how: Setting["how"], value: Quantity): Setting => ({ input: requireUsableInput(input), how, value });
  const set = (value: number): Setting => setting("set", Number(value.toPrecision(15)) + 0);
  switch (change.kind) {
    case "set":
      return set((change.value < 0 ? change.value : sign * change.value) / scale);
    case "remove":
      return set(0);
    case "scale":
      return isOneFigure ? set(figure * change.factor) : setting("scale", Number(change.factor.toPrecision(15)));
    case "move":
      return isOneFigure ? set(figure + (sign * change.by) / scale) : setting("move", (sign * change.by) / scale);
    case "solve":
      return setting(isLevelInput(now) ? "set" : "scale", unknownAt(1));
  }
}
