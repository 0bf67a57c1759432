/** Makes a message small enough for Slack, by giving up the least that it can. */
import { listOf } from "../../text/words.js";
import { type Block, context, prose } from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";

/** What a leaner form costs the reader, least first. */
const LOSSES = ["looks", "repetition", "length", "small print", "chart", "evidence", "reading"] as const;
export type Loss = (typeof LOSSES)[number];

export interface LeanerForm {
  blocks: Block[];
  loss: Loss;
  /** Completes "Left out: …". Without it, nothing is said. */
  leftOut?: string;
}

/** Blocks that belong together. Without `leaner` forms, they are never cut. */
export interface Part {
  blocks: Block[];
  /** Smaller versions of the part, fullest first. Called only for a message that is too large. */
  leaner?: () => LeanerForm[];
}

/** A list of more bytes than this is long, and is shortened before anything is dropped. */
const LONG_BYTES = 1200;

/** A message is weighed several times on its way out, and a block never changes once it is made. */
const blockBytes = new WeakMap<Block, number>();

/** The size of the blocks as a JSON array, with its brackets and commas. */
function jsonBytes(blocks: readonly Block[] = []): number {
  let total = 1 + Math.max(blocks.length, 1);
  for (const block of blocks) {
    const bytes = blockBytes.get(block) ?? Buffer.byteLength(JSON.stringify(block));
    blockBytes.set(block, bytes);
    total += bytes;
  }
  return total;
}

export function fits(blocks: readonly Block[] = []): boolean {
  const bytes = jsonBytes(blocks);
  if (blocks.length > SLACK.blocks || bytes > SLACK.messageBytes) return false;
  // Counting the text is slow, and there cannot be more of it than there are bytes.
  return bytes <= SLACK.messageText || totalTextLength(blocks) <= SLACK.messageText;
}

function totalTextLength(blocks: readonly Block[]): number {
  let length = 0;
  JSON.stringify(blocks, (key, value) => {
    if (key === "text" && typeof value === "string") length += value.length;
    return value;
  });
  return length;
}

export function uncutBlocks(parts: readonly Part[]): Block[] {
  const all: Block[] = [];
  for (const { blocks } of parts) all.push(...blocks);
  return all;
}

/** Ever shorter versions of a list, each keeping its start, down to nothing. */
export function shortenings<Entry>(
  entries: readonly Entry[],
  draw: (kept: Entry[]) => Block[],
  loss: Loss,
  name: string,
): LeanerForm[] {
  const forms: LeanerForm[] = [];
  for (let count = Math.floor(entries.length * 0.7); count > 0; count = Math.floor(count * 0.7)) {
    const blocks = draw(entries.slice(0, count));
    forms.push({ blocks, loss: jsonBytes(blocks) > LONG_BYTES ? "length" : loss, leftOut: `the end of ${name}` });
  }
  return [...forms, { blocks: [], loss, leftOut: name }];
}

/**
 * Cuts the parts down until they fit, least loss first. A note of what was left out goes above the last part, which
 * holds the buttons.
 */
export function cutToFit(parts: readonly Part[]): Block[] {
  const uncut = uncutBlocks(parts);
  if (fits(uncut)) return uncut;
  const ladders = parts.map(({ blocks, leaner }) => {
    const forms: LeanerForm[] = [{ blocks, loss: LOSSES[0] }];
    for (const form of leaner?.() ?? []) if (jsonBytes(form.blocks) < jsonBytes(forms.at(-1)?.blocks)) forms.push(form);
    return { forms, step: 0 };
  });
  const current = (): Block[] => {
    const chosen = ladders.map(({ forms, step }) => forms[step]);
    const missing = [...new Set(chosen.flatMap(({ leftOut }) => leftOut ?? []))];
    const note = missing.length > 0 ? [context(prose(`Left out to fit a Slack message: ${listOf(missing)}.`))] : [];
    return [...uncutBlocks(chosen.slice(0, -1)), ...note, ...uncutBlocks(chosen.slice(-1))];
  };

  const cuts: typeof ladders = [];
  const cost = ({ forms, step }: (typeof ladders)[number]): number => LOSSES.indexOf(forms[step + 1].loss);
  const size = ({ forms, step }: (typeof ladders)[number]): number => jsonBytes(forms[step].blocks);
  while (!fits(current())) {
    const [next] = ladders
      .filter(({ forms, step }) => step < forms.length - 1)
      .sort((first, second) => cost(first) - cost(second) || size(second) - size(first));
    if (!next) return current();
    next.step++;
    cuts.push(next);
  }
  // Undo any earlier cut that a later, larger one has made unnecessary.
  for (const ladder of cuts.reverse()) {
    ladder.step--;
    if (!fits(current())) ladder.step++;
  }
  return current();
}
