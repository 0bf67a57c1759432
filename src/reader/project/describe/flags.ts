/** Words such as "today" or "for ever", which qualify one amount. */

import type { Flag } from "../../parts.js";
import type { Amount } from "../amount.js";
import { mayRecur, type Owners } from "./owners.js";

const OWN_FLAGS: readonly Flag[] = [
  "today",
  "end",
  "forever",
  "advance",
  "each",
  "included",
  "less",
  "base",
  "following",
  "once",
  "in",
  "out",
  "another",
  "total",
  "sunk",
];

/** These stand before their amount. */
const LEADING: readonly Flag[] = ["included", "less", "another"];

/** In a clause of their own, these are about the last amount that recurs. */
const OF_A_RUN: readonly Flag[] = ["forever", "advance"];

export function attachFlag(owners: Owners, flag: Flag, at: number): void {
  const owner = OWN_FLAGS.includes(flag) ? ownerOf(owners, flag, at) : undefined;
  if (!owner || (LEADING.includes(flag) && owner.at < at)) return;
  owner.flags.add(flag);
  owners.sentence.use(at);
}

function ownerOf(owners: Owners, flag: Flag, at: number): Amount | undefined {
  const { sentence, described } = owners;
  const own = owners.inClause(at, LEADING.includes(flag), ({ when }) => when && (flag === "today" || flag === "end"));
  if (OF_A_RUN.includes(flag)) {
    const isPrice = own === described.amounts[0] && own?.role === "spend" && own.every === undefined;
    return own && mayRecur(own) && !isPrice ? own : (owners.lastRun ?? owners.inSentence(at));
  }
  if (flag === "sunk") return own ?? owners.inSentence(at, owners.last);
  // In "what is it worth today?", nothing is paid today.
  const isAsked = own?.when || sentence.nearest(at, -1, ({ kind }) => kind === "ask") !== undefined;
  return flag === "today" && isAsked && !own?.every ? undefined : own;
}
