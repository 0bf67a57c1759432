/** What is said of a list is said once: "years 1-3: 30k, 40k, 50k", or "30k, 40k and 50k a year over three years". */
import type { Choices } from "../choices.js";
import { type Amount, type Described, isRun } from "./amount.js";

/** Where the words count as many periods as there are amounts, each amount is one period's. */
export function settleLists(described: Described, choices: Choices): void {
  const lists: Amount[][] = [];
  described.amounts.forEach((amount, index) => {
    const list = lists.at(-1);
    const afterOutlay = index === 1 && described.amounts[0].value < 0 && described.amounts[0].when?.last === undefined;
    const continues =
      list && amount.link === "list" && !afterOutlay && (list.length === 1 || !isRun(list[list.length - 1]));
    if (continues) list.push(amount);
    else lists.push([amount]);
  });
  for (const list of lists.filter(({ length }) => length > 1)) {
    const [head, tail] = [list[0], list[list.length - 1]];
    const said = isRun(head) ? head : tail;
    const { when, span, every, count, growth, flags } = said;
    const isPlain = list.every((amount) => amount === said || (!isRun(amount) && !amount.when));
    if (!isPlain || !isRun(said) || count !== undefined || growth || flags.has("forever")) continue;
    const periods =
      when?.last === undefined
        ? span && (span.count * (span.unit || 12)) / (every || span.unit || 12)
        : when.last - when.first + 1;
    if (periods !== undefined && periods !== list.length) {
      choices.pick(`Does ${said.shown} alone repeat?`, `${said.shown} repeats`);
      continue;
    }
    if (periods === undefined && said === head && list.length === 2) continue;
    if (periods === undefined && described.life && described.life.count !== list.length) continue;
    Object.assign(said, { when: undefined, span: undefined, every: undefined });
    if (when) head.when = { ...when, last: undefined };
    if (every && every !== 12) described.period ??= every;
  }
}
