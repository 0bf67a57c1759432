/**
 * Splits a large model's lines and drivers into pages, since a modal holds only 100 blocks. The form's state keeps the
 * hidden ones.
 */
import type { Button } from "../kit/blocks.js";
import { actions, type Block, button, context, plain } from "../kit/blocks.js";
import { FORM_ACTIONS } from "../kit/ids.js";

/** Blocks that stay together. A piece with no `set` is on every page. */
export interface Piece {
  set?: string;
  blocks: Block[];
}

const MODAL_BLOCKS = 100;
/** Even with 3,000 characters in each field, this many stay inside a view's 250 kB. */
const MOST_ON_A_PAGE = 60;
const PAGER_BLOCKS = 2;

/** The blocks of the page that holds the set `showing`, or else of the first. */
export function paged(pieces: readonly Piece[], showing: string | undefined): Block[] {
  const pages = setsByPage(pieces);
  if (pages.length < 2) return pieces.flatMap(({ blocks }) => blocks);

  const found = pages.findIndex((sets) => sets.includes(showing ?? ""));
  const page = Math.max(found, 0);
  const shown = pieces.filter(({ set }) => set === undefined || pages[page].includes(set));
  const last = shown.findLast(({ set }) => set !== undefined);
  const turn = (label: string, to: number): Button[] =>
    pages[to] ? [button(label, `${FORM_ACTIONS.page}:${to}`, pages[to][0])] : [];
  const pager = [
    context(plain(`Page ${page + 1} of ${pages.length} of the drivers and lines. Every page counts.`)),
    ...actions([...turn("Earlier", page - 1), ...turn("Later", page + 1)]),
  ];
  return shown.flatMap((piece) => (piece === last ? [...piece.blocks, ...pager] : piece.blocks));
}

/** The keys of the sets on each page. */
function setsByPage(pieces: readonly Piece[]): string[][] {
  const sizes = new Map<string | undefined, number>();
  for (const { set, blocks } of pieces) sizes.set(set, (sizes.get(set) ?? 0) + blocks.length);
  const room = Math.min(MOST_ON_A_PAGE, MODAL_BLOCKS - PAGER_BLOCKS - (sizes.get(undefined) ?? 0));
  const pages: string[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const [set, size] of sizes) {
    if (set === undefined) continue;
    if (used + size > room) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(set);
    used += size;
  }
  return pages;
}
