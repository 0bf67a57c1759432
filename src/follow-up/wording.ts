/** Classifies a message by its wording alone, before any analysis is loaded. */
import { restoreTypedText } from "../language/scan/text.js";
import { Choices } from "../reader/choices.js";
import type { Intent, NamedInput } from "./change.js";
import { NEW_SUBJECT, readReply } from "./reply/read-reply.js";

const OPENING =
  /^(?:(?:ok(?:ay)?|hmm+|so),? )?(?:and|but|now|actually|what about|how about|what if|what happens|try|use|make it|change|same|redo|rerun|with|at|for|over)\b/i;
const GREETING =
  /^(?:hi|hello|hey|good (?:morning|afternoon|evening)|who are you|what can you do|how do(?:es)? (?:i|this|you))\b\D*$/i;
/** A new analysis needs an outlay, a flow and a life, or two flows and a rate. */
const FEWEST_FIGURES = 3;
const RATE: NamedInput = { id: "rate", name: "rate", role: "rate", unit: "rate" };

export const opensAsChange = (text: string): boolean => OPENING.test(restoreTypedText(text));
export const isGreeting = (text: string): boolean => GREETING.test(text);
export const countFigures = (text: string): number => text.match(/\d[\d.,]*/g)?.length ?? 0;

/** Whether the text says that it is a new analysis, or has enough figures for one and is not worded as a change. */
export function mayStandAlone(text: string): boolean {
  return NEW_SUBJECT.test(text) || (countFigures(text) >= FEWEST_FIGURES && !opensAsChange(text));
}

/** Reads a question or an "undo", which can be understood without any inputs. */
export function readBareIntent(text: string): Intent | undefined {
  return readReply(text, { inputs: [] }, new Choices());
}

/** Reads the answer to "what is the rate?". Undefined if the text gives anything but a rate. */
export function rateIn(text: string): number | undefined {
  const choices = new Choices();
  const intent = readReply(`rate ${text}`, { inputs: [RATE] }, choices);
  const [change, another] = intent?.kind === "change" ? intent.changes : [];
  return change?.kind === "set" && !another && choices.unknown.length === 0 ? change.value : undefined;
}
