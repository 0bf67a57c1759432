import type { Result } from "../analysis/analyse.js";
import type { Doubt } from "../request/offer.js";
import type { CardStart } from "../workbook/from-flows.js";

/** One analysis in a chain of follow-ups. */
export interface Step {
  /** The canonical line, starting with its command. */
  line: string;
  /** The id of the input that this step changed. */
  input?: string;
  /** The reasons to check how the reply was read. They stand until someone confirms the reading. */
  toCheck?: string[];
  /** The step is one of several readings of a reply, and the user has not yet picked one. */
  isAsked?: boolean;
  /** The id of the live workbook that the chain began with. Only the first step has it. */
  book?: string;
  /** If the first step is a card of the workbook's cash flows, where what-ifs on the workbook's cells start from. */
  start?: CardStart;
}

export const latestStep = (steps: readonly Step[]): Step => steps[steps.length - 1];

/** An open doubt about a card is a reason to check every what-if that is built on it. */
export const doubtReason = ({ question }: Doubt): string => `The card asked: ${question}`;

export function firstStep({ request, line, toCheck = [], doubts }: Result): Step {
  const reasons = [...toCheck, ...doubts.map(doubtReason)];
  return { line: `/${request.command} ${line}`, toCheck: reasons.length > 0 ? reasons : undefined };
}
