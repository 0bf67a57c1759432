import type { Offer, Span, Suggestion } from "./offer.js";

/** An answer to a question about an ambiguous table: the words to add to the line. */
export interface Choice {
  label: string;
  words: string;
  /** Where the line's own command cannot take those words. */
  command?: "npv";
}

export interface RefusalDetails {
  span?: Span;
  /** Lines that may have been meant. They stay inside the program until they have been tried. */
  suggestions?: Suggestion[];
  /** Those that ran. */
  offers?: Offer[];
  /** The keyword of what is missing, so that a form can point at its field. */
  missing?: string;
  choices?: Choice[];
  /** Those and the less likely, where there are more than a question offers. */
  listed?: Choice[];
  /** What was made of a sentence, as a line with its command, for the form to start from. */
  understood?: string;
  /** The words are no line, and the rules were not sure of them, so a language model may be asked. */
  isUnread?: boolean;
}

/** A refusal as plain data, which can cross from a worker. */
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

/** What the work gives, or the refusal that it throws. */
export function attempt<Value>(work: () => Value): Value | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
