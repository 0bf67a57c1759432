/** The refusal for a result that has no memo. It has its own file so that refusing loads no PDF library. */

import { Refusal } from "../request/refusal.js";

const SUBJECTS = {
  rate: "A rate",
  beta: "A beta",
  leverage: "A beta",
  industries: "A list of industry rates",
  loan: "A loan on its own",
};

export function noMemo(kind: keyof typeof SUBJECTS): Refusal {
  return new Refusal(
    "no-memo",
    `${SUBJECTS[kind]} has no memo. A memo is for a project, a comparison, a valuation or a workbook.`,
  );
}
