/** Checks that a case sets no more than it seems to. */
import type { ProjectRequest } from "../../request/request.js";
import { type Driver, isCalled } from "../../request/statements.js";
import { quote } from "../../text/words.js";
import { type Check, when } from "./check.js";

const grows = ({ flows }: Driver): boolean => flows.some(({ growth }) => growth !== undefined && growth !== 0);
const isOneFigure = ({ flows: [first, second] }: Driver): boolean =>
  !second && !first.formula && first.growth === undefined;

export function caseChecks({ projects: [model], cases = [] }: ProjectRequest): Check[] {
  return cases.flatMap(({ title, drivers }) =>
    drivers.flatMap((driver) =>
      when(
        isOneFigure(driver) && model.drivers.some((each) => isCalled(each, driver.name) && grows(each)),
        "case-drops-growth",
        () =>
          `In ${quote(title)}, ${driver.name} stays level, though it grows in Base: a case replaces the whole driver, so give its growth again, or \`+0%\`.`,
      ),
    ),
  );
}
