import type { Offer, Span, Suggestion } from "./offer.js";

/** An answer to a question about an ambiguous table: the words to add to the line. */
export interface Choice {
  label: string;
  words: string;
  /** The command to switch to, if the line's own command cannot take those words. */
  command?: "npv";
}

export interface RefusalDetails {
  span?: Span;
  /** Lines that may have been meant. They have not been tried, so they are never shown. */
  suggestions?: Suggestion[];
  /** The suggestions that were tried and ran. */
  offers?: Offer[];
  /** The keyword of what is missing, so that a form can point at its field. */
  missing?: string;
  choices?: Choice[];
  /** The full list of choices, including less likely ones, when `choices` holds only the best few. */
  listed?: Choice[];
  /** The part of a sentence that was understood, as a line with its command. The form is filled in from it. */
  understood?: string;
  /** The text is not a line, and the sentence reader was unsure of it, so a language model may be asked. */
  isUnread?: boolean;
}

/** A refusal as plain data, which a worker thread can send. */
export interface RefusalData extends Omit<RefusalDetails, "suggestions"> {
  code: string;
  message: string;
}

/** The one way that input is turned down. Codes are stable; the message is for the person who typed it. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }

  get data(): RefusalData {
    const { suggestions: _, ...details } = this.details;
    return { code: this.code, message: this.message, ...details };
  }

  asUnread(): Refusal {
    return new Refusal(this.code, this.message, { ...this.details, isUnread: true });
  }
}

/** Runs `work`, and returns a Refusal instead of throwing it. */
export function attempt<Value>(work: () => Value): Value | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
