/** A modal holds 100 blocks, so a large model's lines and drivers take turns in it. The form remembers the rest. */
import { actions, type Block, button, context, plain } from "../kit/blocks.js";
import { FORM_ACTIONS } from "../kit/ids.js";

/** Blocks that stay together. Those with no `set` are on every page. */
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
  if (pages.length < 2) return pieces.flatMap(({ blocks }) => blocks);

  const page = Math.max(
    pages.findIndex((sets) => sets.includes(showing ?? "")),
    0,
  );
  const shown = pieces.filter(({ set }) => set === undefined || pages[page].includes(set));
  const last = shown.findLast(({ set }) => set !== undefined);
  const turn = (label: string, to: number): ReturnType<typeof button>[] =>
    pages[to] ? [button(label, `${FORM_ACTIONS.page}:${to}`, pages[to][0])] : [];
  const pager = [
    context(plain(`Page ${page + 1} of ${pages.length} of the drivers and lines. Every page counts.`)),
    ...actions([...turn("Earlier", page - 1), ...turn("Later", page + 1)]),
  ];
  return shown.flatMap((piece) => (piece === last ? [...piece.blocks, ...pager] : piece.blocks));
}
