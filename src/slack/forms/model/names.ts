import { lineNames } from "../../../request/statements.js";
import type { Values } from "../field.js";
import { type Member, membersOf } from "../groups.js";
import { LINES } from "./fields.js";

export interface NamedLine extends Member {
  name: string;
}

/** A form's lines, with the names that a card gives them. */
export function namedLines(values: Values): NamedLine[] {
  const members = membersOf(LINES, values);
  const names = lineNames(members.map(({ held }) => ({ word: held.kind, name: held.name || undefined })));
  return members.map((member, index) => ({ ...member, name: names[index] }));
}
