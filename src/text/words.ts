/** Helpers that put words together for messages and cards. */

/** Shortens without splitting a surrogate pair. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** A user's words as a message quotes them. */
export function quote(text: string): string {
  return `“${clip(text.slice(0, 200).replace(/\s+/g, " "), 60)}”`;
}

/** "a, b and c". */
export function listOf(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `real-estate` as "real estate". */
export function industryName(industry: string): string {
  return industry.replace("-", " ");
}

/** Lowers a label's first letter for use in the middle of a sentence. An acronym such as "EBITDA" is unchanged. */
export function lowerFirst(text: string): string {
  return text.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
}

/** Joins the parts with spaces, and skips any that are empty, false or undefined. */
export function spaced(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** "a price", "an overhaul", "units", "terminal growth". */
export function withArticle(noun: string): string {
  return /(?:^\S*[^su]s|growth|inflation|capital|churn|capex|EBITDA|revenue|income)$/i.test(noun)
    ? noun
    : `${/^(?:[aeio]|u(?!ni|s[ae]|ti))/i.test(noun) ? "an" : "a"} ${noun}`;
}
