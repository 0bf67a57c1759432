/** Sorts the formulas that some outputs depend on, so that each comes after its precedents. */
import { type Area, areaKey, cellCount } from "./address.js";
import type { FormulaCell, Graph } from "./graph.js";
import { checkLimit } from "./limits.js";

/** One formula, or a circle of formulas that depend on one another. */
export interface Stage {
  formulas: FormulaCell[];
  isCircle: boolean;
}

export interface Order {
  stages: Stage[];
  /** Every distinct range and cell that is read. */
  areas: Area[];
}

/**
 * A formula or a range. Ranges are nodes too, so that the many formulas which read one share a list of its contents.
 */
interface Node {
  formula?: FormulaCell;
  area?: Area;
  precedents?: Node[];
  /** How many of the precedents have been followed. */
  followed: number;
  /** Tarjan's index, which is 0 until the node is reached, and his low-link. */
  reached: number;
  earliest: number;
  isPlaced: boolean;
}

/**
 * Tarjan's algorithm for strongly connected components. It keeps its own stack, since a chain may be thousands long.
 */
export function orderFor(graph: Graph, outputs: readonly Area[]): Order {
  const nodes = new Nodes(graph);
  const stages: Stage[] = [];
  const root: Node = { ...unvisited(), precedents: outputs.map((area) => nodes.forArea(area)) };
  const path = [root];
  const finished: Node[] = [];
  for (let time = 1; path.length > 0; ) {
    const node = path[path.length - 1];
    if (node.reached === 0) node.earliest = node.reached = time++;
    node.precedents ??= nodes.precedentsOf(node);
    const next = node.precedents[node.followed];
    if (next?.reached === 0) path.push(next);
    else if (next) {
      if (!next.isPlaced) node.earliest = Math.min(node.earliest, next.earliest);
      node.followed++;
    } else {
      finished.push(node);
      path.pop();
      if (node.earliest === node.reached) stages.push(...takeStage(finished, node));
    }
  }
  return { stages, areas: nodes.areas };
}

/**
 * Removes `first` and the nodes reached after it, which form one component. Its formulas keep their finishing order.
 */
function takeStage(finished: Node[], first: Node): Stage[] {
  const members = finished.splice(finished.findLastIndex(({ reached }) => reached < first.reached) + 1);
  for (const member of members) member.isPlaced = true;
  const formulas = members.flatMap(({ formula }) => formula ?? []);
  return formulas.length > 0 ? [{ formulas, isCircle: members.length > 1 }] : [];
}

function unvisited(): Node {
  return { followed: 0, reached: 0, earliest: 0, isPlaced: false };
}

class Nodes {
  readonly areas: Area[] = [];
  private readonly byArea = new Map<number | string, Node>();
  private readonly byFormula = new Map<FormulaCell, Node>();
  private cellsInRanges = 0;
  private parts = 0;

  constructor(private readonly graph: Graph) {}

  forArea(area: Area): Node {
    const key = areaKey(area);
    const known = this.byArea.get(key);
    if (known) return known;
    this.cellsInRanges += cellCount(area);
    checkLimit("rangeCells", this.cellsInRanges);
    const node = Object.assign(unvisited(), { area });
    this.byArea.set(key, node);
    this.areas.push(area);
    return node;
  }

  precedentsOf({ formula, area }: Node): Node[] {
    if (area) return this.graph.formulasIn(area).map((each) => this.forFormula(each));
    return formula?.precedents.map((each) => this.forArea(each)) ?? [];
  }

  private forFormula(formula: FormulaCell): Node {
    const known = this.byFormula.get(formula);
    if (known) return known;
    this.parts += formula.size;
    checkLimit("formulas", this.byFormula.size + 1);
    checkLimit("parts", this.parts);
    const node = Object.assign(unvisited(), { formula });
    this.byFormula.set(formula, node);
    return node;
  }
}
