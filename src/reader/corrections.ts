/** "30k, no wait, 40k": the later figure takes the place of the earlier. */
import type { Choices } from "./choices.js";
import { isFlag, type Part } from "./parts.js";

const REACH = 8;

const isLike = (first: Part, second: Part): boolean =>
  first.kind === second.kind &&
  (first.kind !== "figure" || second.kind !== "figure" || first.percent === second.percent);

export function corrected(parts: Part[], source: string, choices: Choices): Part[] {
  const at = parts.findIndex((part) => isFlag(part, "correction"));
  const later = parts.findIndex(
    ({ kind }, place) => at >= 0 && place > at && place <= at + REACH && (kind === "figure" || kind === "span"),
  );
  const earlier = parts.findLastIndex(
    (part, place) => later >= 0 && place < at && place >= at - REACH && isLike(part, parts[later]),
  );
  if (earlier < 0) return parts;
  const [old, now] = [parts[earlier], parts[later]].map(({ start, end }) => source.slice(start, end));
  choices.pick(`Does ${now} replace ${old}?`, now);
  const repeats = parts[later + 1]?.kind === "frequency" && parts[earlier + 1].kind === "frequency" ? 1 : 0;
  const replacement = parts[earlier].kind === "span" ? { ...parts[later], said: parts[earlier].said } : parts[later];
  return [
    ...parts.slice(0, earlier),
    replacement,
    ...parts.slice(earlier + 1, at),
    ...parts.slice(later + 1 + repeats),
  ];
}
