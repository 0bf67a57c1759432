/** A slot is a named input of a Request, with the means to change it in place. */
import { tidy } from "../../finance/decimal.js";
import { central, type Flow, isUnknown, negate, type Quantity, unknownAt } from "../../request/request.js";
import { type Formula, formulaNodes } from "../../request/statements.js";
import type { NamedInput } from "../change.js";

export interface Slot extends NamedInput {
  /** Maps each point of the figure through `change`, in the sign that people say. An absent figure counts as 0. */
  update: (change: (value: number) => number) => void;
  /** The input is a formula, so it can only be scaled or removed. */
  onlyScales?: true;
  /** Replaces the figure by a `?`, to be solved for. */
  open?: () => void;
  /** A slot without `remove` is set to zero instead. */
  remove?: () => void;
  /** The figure as the Request holds it, which may be a range or a `?`. */
  quantity?: Quantity;
}

/** The part of a slot that reads and writes its figure. */
export type Holder = Pick<Slot, "value" | "quantity" | "isAbsent" | "update" | "open" | "remove" | "onlyScales">;

function mapQuantity(quantity: Quantity | undefined, change: (value: number) => number): Quantity {
  const at = (value: number): number => tidy(change(value));
  if (typeof quantity !== "object" || isUnknown(quantity)) return at(typeof quantity === "number" ? quantity : 0);
  const [low, high] = [at(quantity.low), at(quantity.high)].sort((first, second) => first - second);
  return low === high
    ? low
    : { ...quantity, low, high, ...(quantity.likely !== undefined && { likely: at(quantity.likely) }) };
}

/**
 * Holds the figure at `owner[key]`. `sign` is −1 for a cost that is stored as negative. `guess` is where a solve
 * starts.
 */
export function holder<Key extends string>(
  owner: Partial<Record<Key, Quantity | undefined>>,
  key: Key,
  sign = 1,
  guess = 1,
): Holder {
  const said = (quantity: Quantity): Quantity => (sign < 0 ? negate(quantity) : quantity);
  const quantity = owner[key] === undefined ? undefined : said(owner[key]);
  return {
    quantity,
    value: quantity === undefined || isUnknown(quantity) ? undefined : central(quantity),
    isAbsent: quantity === undefined || undefined,
    update: (change) => {
      owner[key] = said(mapQuantity(owner[key] === undefined ? undefined : said(owner[key]), change));
    },
    open: () => {
      owner[key] = unknownAt(sign * guess);
    },
  };
}

/** Holds several figures that change together. It has a value only if they are all equal. */
export function together(holders: readonly Holder[]): Holder {
  const [first] = holders;
  const isLevel = holders.every(({ value }) => value === first.value);
  return {
    ...(isLevel && first),
    update: (change) => {
      for (const each of holders) each.update(change);
    },
    open: holders.length === 1 ? first.open : undefined,
  };
}

/** Holds a product's one coefficient, such as the 12 of `units*12`. Any other formula can only be scaled as a whole. */
function formulaHolder(flow: Flow, formula: Formula): Holder {
  const parts = formulaNodes(formula);
  const figures = parts.filter((part) => "figure" in part);
  if (figures.length === 1 && parts.every((part) => !("operator" in part) || part.operator === "*"))
    return holder(figures[0], "figure");
  const update: Holder["update"] = (change) => {
    flow.formula = { operator: "*", operands: [{ figure: tidy(change(1)) }, formula] };
  };
  return { update, onlyScales: true };
}

/** The slot as it is known in one option or case. */
export function inOption(slot: Slot, title: string, idPrefix: string): Slot {
  return {
    ...slot,
    id: idPrefix + slot.id,
    name: `${title} ${slot.name}`,
    drivers: slot.drivers?.map((id) => idPrefix + id),
    option: title,
  };
}

export function flowsHolder(flows: readonly Flow[], sign = 1): Holder {
  const given = flows.filter(({ grownFrom }) => grownFrom !== "previous");
  const holders = given.map((flow) =>
    flow.formula ? formulaHolder(flow, flow.formula) : holder(flow, "amount", sign),
  );
  return holders.length === 1 ? holders[0] : together(holders);
}
