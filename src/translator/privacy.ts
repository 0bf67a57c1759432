/** Keeps people's names, saved rates and a file's figures out of what a language model is sent. */

const SLACK_MENTION = /<[@#!][^<>]*>/g;
const EMAIL_ADDRESS = /(?<![\p{L}\d._+-])[\p{L}\d._+-]+@\p{L}[\p{L}\d-]*(?:\.[\p{L}\d-]+)*\.\p{L}{2,}/gu;
/** A slash command carries a mention as plain text. `@capm(…)` is a rate. */
const HANDLE = /(?<![\p{L}\d])@(\p{L}(?:[\p{L}\d._-]*[\p{L}\d])?)(?![\p{L}\d(])/gu;
/** A rate in a canonical line: a model in brackets, or a figure up to its `/month` or `x3`. */
const RATE = /(?<=@)(?:[a-z]+\((?:[^()"]|"(?:[^"\\]|\\.)*")*\)|[-\d][^\sx/]*)/g;
const NUMBER = /\d(?:[\d.,]*\d)?/g;

/** Replaces mentions and addresses by "someone". An `@name` stays if it is one of the saved `rateNames`. */
export function withoutNames(words: string, rateNames: readonly string[]): string {
  return words
    .replace(SLACK_MENTION, "someone")
    .replace(EMAIL_ADDRESS, "someone")
    .replace(HANDLE, (handle, name: string) => (rateNames.includes(name.toLowerCase()) ? handle : "someone"));
}

interface HiddenRates {
  /** The line with RATE_A, RATE_B… in place of its rates. */
  line: string;
  /** Puts the rates back into a line that the model wrote. */
  reveal: (line: string) => string;
}

export function hideRates(line: string): HiddenRates {
  const rates = [...new Set(line.match(RATE))];
  // Letters only, so that a placeholder is never counted as a figure.
  const placeholders = rates.map((_, index) => `RATE_${String.fromCharCode(65 + (index % 26)).repeat(1 + index / 26)}`);
  return {
    line: line.replace(RATE, (rate) => placeholders[rates.indexOf(rate)]),
    reveal: (written) => written.replace(/RATE_[A-Z]+/g, (name) => rates[placeholders.indexOf(name)] ?? name),
  };
}

/** A refusal may quote a hidden rate or a file's figure, so it keeps only the numbers that are in the model's own line. */
export function withoutOtherNumbers(refusal: string, line: string): string {
  const own = new Set(line.match(NUMBER));
  return refusal.replace(NUMBER, (number) => (own.has(number) ? number : "N"));
}
