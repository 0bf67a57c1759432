/** Decides whether a chart shows a user's name for something or a letter in its place. No other file does. */

import { capitalize, clip } from "../../text/words.js";
import type { Chart, Name, Wording } from "./chart.js";
import { neutralSpelling } from "./neutral-words.js";

/** Which of the user's names a chart shows. `none` makes the shortest URL. */
export type ShownNames = "all" | "neutral" | "none";

/** In characters: two lines of a bar's label. */
const LONGEST_NAME = 36;

export interface Naming {
  /** Joins a wording into text, clipping its names to keep the text within `length` if possible. */
  write: (wording: Wording, length?: number) => string;
  /** What each letter stands for, to go under the chart. Empty where nothing is lettered. */
  key: string;
}

/** The chart's name for an option or a case. An untitled one already has its letter as its title. */
export function optionName({ letter, title }: { letter: string; title: string }): Name | string {
  return title === letter ? letter : { real: title, letter };
}

export function chartNaming(chart: Chart, shown: ShownNames): Naming {
  const names = [...new Map(namesIn(chart).map((name) => [name.letter, name])).values()];
  const spell = (name: Name, length: number): string | undefined => {
    if (shown === "all") return fitted(name.real, length);
    const ours = shown === "neutral" ? neutralSpelling(name.real) : undefined;
    return ours !== undefined && ours.length <= length ? capitalize(ours) : undefined;
  };
  // Two names that would look the same are told apart by their letters.
  const choose = (name: Name, length: number): string | undefined => {
    const text = spell(name, length);
    if (!names.some((other) => other.letter !== name.letter && spell(other, length) === text)) return text;
    return shown === "all" ? fitted(`${name.letter}. ${name.real}`, length) : undefined;
  };
  return {
    write(wording, length = Number.POSITIVE_INFINITY) {
      const parts = [wording].flat();
      const ours = parts.filter((part) => typeof part === "string");
      const share = Math.floor((length - ours.join("").length) / Math.max(parts.length - ours.length, 1));
      const room = Math.max(Math.min(share, LONGEST_NAME), 6);
      return parts
        .map((part) => (typeof part === "string" ? part : (choose(part, room) ?? letteredName(part))))
        .join("");
    },
    key: names
      .filter((name) => choose(name, LONGEST_NAME) === undefined)
      .sort((first, second) => first.letter.localeCompare(second.letter))
      .map((name) => `${letteredName(name).replaceAll(" ", "\u00a0")}:\u00a0${clip(oneLine(name.real), 60)}`)
      .join("  ·  "),
  };
}

/** The wording with the user's names in full. Use it only for text that stays inside Slack. */
export function realText(wording: Wording): string {
  return [wording]
    .flat()
    .map((part) => (typeof part === "string" ? part : part.real))
    .join("");
}

function letteredName({ kind, letter }: Name): string {
  return kind ? `${kind} ${letter}` : letter;
}

function fitted(name: string, length: number): string {
  const text = oneLine(name);
  return clip(text, Math.min(length, charactersIn(LONGEST_NAME, text)));
}

/**
 * Estimates how many of the text's characters fit in the width of `room` ordinary ones. W, M and East Asian characters
 * are up to twice as wide.
 */
export function charactersIn(room: number, text: string): number {
  const wide = text.match(/[WM\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0;
  return wide > 2 ? Math.floor((room * text.length) / (text.length + wide)) : room;
}

function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Every name in a chart is that of a row or a curve. */
function namesIn(chart: Chart): Name[] {
  const ofRows = chart.kind === "bar" ? chart.rows.map(({ label }) => label) : [];
  const ofCurves = chart.kind === "line" ? chart.curves.map(({ name }) => name) : [];
  return [...ofRows, ...ofCurves].flat().filter((part) => typeof part !== "string");
}
