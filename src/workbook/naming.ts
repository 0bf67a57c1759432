/** Which cell or label a person's words mean. */

import { type Address, type Area, cellCount, topLeft } from "../formulas/address.js";
import type { Graph } from "../formulas/graph.js";
import { parseReference } from "../formulas/parse.js";
import type { DefinedName } from "../formulas/spreadsheet.js";
import { attempt, Refusal } from "../request/refusal.js";

const FILLERS = new Set(["the", "of", "a", "an", "in", "for", "on", "per", "and", "to"]);

/** A label's words in lower case, without accents, plurals or fillers. `UnitCost` and `unit_cost` are two words. */
export function wordsOfLabel(label: string): string[] {
  const plain = label
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " ")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase();
  const words = plain.match(/[\p{L}\d]+/gu) ?? [];
  const kept = words.filter((word, at) => !FILLERS.has(word) || (word === "a" && at === words.length - 1));
  return kept.map((word) => word.replace(/(?<=\p{L}{2}[^s])s$/u, ""));
}

/** Turns "Price ($/unit)" into "Price". */
export function withoutBrackets(label: string): string {
  return label.replace(/[([].*$/, "").trim() || label;
}

export interface Matches<Item> {
  matches: Item[];
  /** The words are the whole of each match's label, apart from anything in brackets. */
  isWhole: boolean;
}

/**
 * The items of the best tier that has any: the same words, the same apart from brackets, or a label with all the words.
 */
export function bestMatches<Item>(
  typed: string,
  items: readonly Item[],
  namesOf: (item: Item) => readonly string[],
): Matches<Item> {
  const words = wordsOfLabel(typed);
  const isSame = (name: string): boolean => wordsOfLabel(name).join("") === words.join("");
  const tests = [
    isSame,
    (name: string) => isSame(withoutBrackets(name)),
    (name: string) => words.every((word) => wordsOfLabel(name).includes(word)),
  ];
  for (const [tier, test] of words.length > 0 ? tests.entries() : []) {
    const matches = items.filter((item) => namesOf(item).some(test));
    if (matches.length > 0) return { matches, isWhole: tier < 2 };
  }
  return { matches: [], isWhole: false };
}

/** The area at an address such as "Cash model!B10", whose sheet needs no quotes. With no sheet, it is on `home`. */
export function areaCalled({ book }: Graph, text: string, home = 0): Area | undefined {
  const cut = text.lastIndexOf("!");
  const name = text
    .slice(0, Math.max(cut, 0))
    .replace(/^'(.*)'$/, "$1")
    .trim()
    .toLowerCase();
  const sheet =
    cut < 0 ? home : book.sheets.findIndex((each) => each.name !== "" && each.name.trim().toLowerCase() === name);
  const cells = text.slice(cut + 1).trim();
  const reference = /^\$?[a-z]+\$?\d+(?::\$?[a-z]+\$?\d+)?$/i.test(cells) ? parseReference(cells) : undefined;
  return reference?.kind === "cells" && sheet >= 0 ? { sheet, ...reference.cells } : undefined;
}

/** One cell, by its address or a defined name. */
export function addressCalled(graph: Graph, text: string, home = 0): Address | undefined {
  const defined = graph.book.names.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  const area = (defined && definedArea(graph, defined, home)) ?? areaCalled(graph, text, home);
  return area && cellCount(area) === 1 ? topLeft(area) : undefined;
}

/** The cells that a defined name stands for, as seen from sheet `home`. Undefined if it is not a plain reference. */
export function definedArea({ parser }: Graph, { formula }: DefinedName, home = 0): Area | undefined {
  const tree = attempt(() => parser.references.parse(formula, { sheet: home, row: 0, column: 0 }));
  return !(tree instanceof Refusal) && tree.kind === "area" ? tree.area : undefined;
}
