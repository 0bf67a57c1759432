/** Checks a reply's changes to a workbook: every label and time that the reply mentions must have had an effect. */
import type { Choices } from "../../reader/choices.js";
import { Refusal } from "../../request/refusal.js";
import { quote } from "../../text/words.js";
import { isLevelInput } from "../../workbook/request.js";
import type { Change } from "../change.js";
import type { Mentioned, Mentions } from "./mentions.js";

const SCALE_NAMES: Readonly<Record<number, string>> = { 1e3: "thousands", 1e6: "millions", 1e9: "billions" };
const PER_PERIOD =
  /\b(?:a|per|each|every|\/) ?(?:day|week|month|quarter|year)\b|\b(?:dai|week|month|quarter|year)ly\b/i;
const ONE_TIME =
  /\b(?:in|from|for|after|until|by|during) (?:the )?(?:(?:year|yr|month|quarter|period) ?\d+|fy ?\d+|(?:19|20)\d\d|q[1-4]|(?:first|last|final) (?:\d+ )?(?:year|month)s?)\b|\b(?:year|yr|month) \d+\b/i;
/** A new rate that differs from the old one by more than this factor may have been meant in other units. */
const FAR = 5;

function isFar(value: number, old: number | undefined): boolean {
  const ratio = value !== 0 && old ? Math.abs(value / old) : 1;
  return Math.max(ratio, 1 / ratio) > FAR;
}

function unclear(message: string): Refusal {
  return new Refusal("unclear-change", message, { offers: [] });
}

/**
 * Returns the input that each change applies to. Throws a Refusal if the reply says more than the changes do, and
 * records lesser doubts in `choices`.
 */
export function checkChanges(changes: readonly Change[], { text, inputs }: Mentions, choices: Choices): Mentioned[] {
  const meant = changes.map((change) => {
    const found = "input" in change && inputs.find(({ named }) => named.id === change.input);
    if (!found)
      throw unclear("I can change the figures that your workbook has, but I cannot add to it or move its timing.");
    return found;
  });
  const [time] = ONE_TIME.exec(text) ?? [];
  if (time && meant.some(({ named }) => named.role !== "life")) {
    const { label, cell } = meant[0].input;
    const advice =
      isLevelInput(meant[0].input) && !cell.includes(":")
        ? "It is one cell for all periods"
        : `For some periods only, name their cells, as in \`"${cell.split(":")[0]}"=…\``;
    throw unclear(
      `I change ${quote(label)}, in ${cell}, only as a whole, so I cannot do that ${quote(time)}. ${advice}.`,
    );
  }
  const unused = inputs.find(
    ({ by, named }) => by === "label" && named.ownName && !meant.some((each) => each.named.ownName === named.ownName),
  );
  if (unused && meant.length > 0 && meant.every(({ by }) => by !== "part"))
    throw unclear(`I could not tell what that does to ${quote(unused.input.label)}.`);
  for (const [at, change] of changes.entries()) recordGuesses(change, meant[at], text, choices);
  return meant;
}

function recordGuesses(change: Change, { input, named, by, scale }: Mentioned, text: string, choices: Choices): void {
  const name = `${quote(input.label)}, in ${input.cell}`;
  // If the input was not named and some words are unknown, those words may name another input, so the reply is refused.
  if (named.ownName === undefined) choices.stops.push(...choices.unknown);
  if (by === "part" || by === "role") choices.guess(`I took that for ${name}.`);
  if (scale > 1 && (change.kind === "set" || change.kind === "move"))
    choices.guess(`I took ${name}, to be in ${SCALE_NAMES[scale]}.`);
  if (change.kind === "set" && !isLevelInput(input)) choices.guess(`I put that in every cell of ${name}.`);
  if (change.kind === "scale" && input.nature === "setting")
    choices.guess(`${name}, picks or counts something, and I scaled it.`);
  if (change.kind === "set" && input.unit === "rate" && isFar(change.value, named.value))
    choices.guess(`That is far from what ${name}, was.`);
  const [phrase] = PER_PERIOD.exec(text) ?? [];
  if (phrase && named.every === undefined && !(input.unit === "rate" && /year/i.test(phrase)))
    choices.guess(`I cannot tell whether ${name}, is ${quote(phrase)}, and used your figure as it is.`);
}
