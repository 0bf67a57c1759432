/** `benefit:` lines are money in, as revenue is. They alone count towards the benefit-cost ratio. */
import type { Convention } from "./convention.js";

export const benefits: Convention = {
  reading({ lines, flows, options }) {
    const hasOthers =
      lines.some(({ kind, word }) => kind !== "cost" && kind !== "capex" && word !== "benefit") ||
      flows.length > 1 ||
      [options.tax, options.salvage, options.tv, options.exit, options.cap].some((option) => option !== undefined);
    return [
      hasOthers &&
        lines.some(({ word }) => word === "benefit") &&
        "The benefit-cost ratio counts only the benefits, the outlay and the costs, so it may disagree with the NPV.",
    ];
  },
};
