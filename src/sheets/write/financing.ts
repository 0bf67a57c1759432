/** A loan's results, as formulas over its schedule. */
import type { Discounted } from "../../analysis/discount.js";
import type { Financing } from "../../analysis/financing.js";
import { isLoanAlone } from "../../request/request.js";
import { formula, live, range, type Worksheet } from "./book.js";
import { addIrrs } from "./irr-cells.js";
import type { ModelCells } from "./model-cells.js";
import type { Section } from "./summary.js";

/** Returns any further sheets. */
export function addFinancing(
  section: Section,
  { project, plan, build }: Discounted,
  financing: Financing,
  cells: ModelCells,
  searchName: string,
): Worksheet[] {
  const { equityIrrs: irrs, equityMultiple, rows, equation } = financing;
  const { outcomes } = build.model;
  const { equity: net, equityAtEnd: atEnd } = build.borrowing ?? {};
  const alone = isLoanAlone(project);
  for (const name of ["payment", "totalInterest"] as const) cells.addFigure(section, outcomes[name]);
  const returns = { name: alone ? "True annual cost" : "Equity IRR", irrs, plan, rows, equation, net, atEnd };
  const sheets = addIrrs(section, returns, cells, searchName);
  if (alone) return sheets;
  const flows = range(cells.column(net));
  // Undiscounted, the periods after a forecast do not add up to its terminal value.
  if (equityMultiple !== null && !build.goingOn)
    section.add("Equity multiple", live(equityMultiple, "number", formula`SUMIF(${flows},">0")/-SUMIF(${flows},"<0")`));
  for (const name of ["minimumCover", "taxShield", "apv", "equityNpv"] as const)
    if (financing[name] !== null) cells.addFigure(section, outcomes[name]);
  return sheets;
}
