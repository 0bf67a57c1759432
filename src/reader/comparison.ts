/** Turns "A or B", where each option can be read on its own, into a line with `vs`. */
import { enquote } from "../language/scan/text.js";
import { capitalize, spaced } from "../text/words.js";
import { storyWords } from "./project/read-project.js";
import { isRun, type Story } from "./project/story.js";
import type { Sentence } from "./sentence.js";
import { isAmong, isAmountRole, isFlag, isLabel, isMoney, isName, type Token } from "./tokens.js";
import type { Rules } from "./trace.js";

const MOST_OPTIONS = 6;

/** The first token of each option after the first. */
type Starts = Token[];

function hasMoneyOnBothSides({ tokens }: Sentence, token: Token): boolean {
  const money = tokens.filter(isMoney);
  return money.some(({ start }) => start < token.start) && money.some(({ start }) => start > token.start);
}

const LETTER = /^[A-HJ-Z]$/;

/** Matches the "A" of "machine A", the "1" of "option 1", and the "first" of "the first is". */
function isOptionMark(sentence: Sentence, token: Token): boolean {
  const [before, after] = sentence.neighbours(token);
  const typed = sentence.typed(token);
  if (LETTER.test(typed)) return before?.kind === "noun" || before?.text === "plan" || isFlag(after, "colon");
  if (/^[1-6]$/.test(typed)) return isAmong(["option", "project", "plan", "offer"], before?.text);
  return (
    isAmong(["first", "second", "third"], token.text) && isAmong(["is", ":", "one", "offer", "option"], after?.text)
  );
}

/** The first rule that matches splits the text into options. */
export const OPTION_START_RULES: Rules<[Sentence, Starts]> = {
  "options with a word between them": (sentence, starts) => {
    const words = sentence.flags("either");
    starts.push(...words.filter((word) => hasMoneyOnBothSides(sentence, word)));
    return starts.length > 0 && words;
  },
  /** "Machine A…, machine B…", or "Option 1: … Option 2: …". */
  "options that are lettered or numbered": (sentence, starts) => {
    const marks = sentence.tokens.filter((token) => isOptionMark(sentence, token));
    const firsts = marks.filter(
      (mark, at) => marks.findIndex((other) => sentence.typed(other) === sentence.typed(mark)) === at,
    );
    // An option starts at the break before its mark.
    for (const mark of firsts.slice(1)) starts.push(sentence.nearest(mark, -1, ({ kind }) => kind === "break") ?? mark);
    return (
      starts.length > 0 &&
      marks.flatMap((mark) => [mark, isFlag(sentence.beside(mark, 1), "colon") ? sentence.beside(mark, 1) : undefined])
    );
  },
  /** "Cheap pump 8k and 4k a year, efficient pump 13k and 3k a year. Which wins?". */
  "two options of the same shape": (sentence, starts) => {
    const money = sentence.tokens.filter(isMoney);
    const middle = money[money.length / 2];
    if (!middle) return undefined;
    const breaks = sentence.between(money[money.length / 2 - 1], middle).filter(({ kind }) => kind === "break");
    const stop = breaks.find(({ text }) => [".", ";", "\n"].includes(text));
    const [first, second] = [-1, 1].map((side) =>
      sentence
        .all("label")
        .filter(({ start, role }) => stop && (start - stop.start) * side > 0 && isAmountRole(role))
        .map(({ role }) => role),
    );
    // Unless a winner is asked for, two statements are options only if they have the same labels.
    const areAlike =
      first.length > 1 && first.join() === second.join() && !sentence.all("when").some(({ bare }) => bare);
    if (!sentence.asks("winner") && !areAlike) return undefined;
    const start = stop ?? breaks.find(({ text }) => text === "with") ?? breaks.at(-1);
    if (!start) return undefined;
    starts.push(start);
    sentence.choices.guess("I took that for two options.");
    return [start];
  },
};

/** Returns the tokens of each option, or undefined if the text is not a comparison. */
export function splitOptions(sentence: Sentence): Token[][] | undefined {
  const starts: Starts = [];
  const { tokens, trace } = sentence;
  if (!trace.first(OPTION_START_RULES, sentence, starts) || starts.length >= MOST_OPTIONS) return undefined;
  const places = [0, ...starts.map((start) => sentence.placeOf(start))];
  return places.map((place, index) => tokens.slice(place, places[index + 1]).filter((token) => !trace.has(token)));
}

/** Fills the gaps in one option from what the others say. Every rule that matches applies. */
export const SHARED_RULES: Rules<[Story, Story[]]> = {
  "a winner is asked": ({ sentence }) => sentence.asking("winner", "open"),
  "one life for all options": (story, all) => {
    const lengths = all.flatMap(({ life, amounts }) => life ?? amounts.flatMap(({ duration }) => duration ?? []));
    const open = story.amounts.filter((amount) => isRun(amount) && !amount.duration && !amount.count && !amount.when);
    if (story.life || lengths.length === 0 || open.length === 0 || story.amounts.some(({ duration }) => duration))
      return undefined;
    story.life = lengths.at(-1);
    return open.map(({ token }) => token);
  },
  /** "Pay 18k now, or 5k a year". */
  "one verb for all options": ({ sentence, amounts }, all) => {
    const isSaid = ({ role, signed }: Story["amounts"][number]): boolean => signed || role !== undefined;
    const said = all.flatMap((story) => story.amounts).filter(isSaid);
    const hasLoneLump = all.some((story) => story.amounts.length === 1);
    if (amounts.some(isSaid) || !(hasLoneLump || said.length > 0)) return undefined;
    const ways = new Set(said.map(({ value }) => Math.sign(value)));
    if (ways.size > 1) return undefined;
    const [way] =
      said.length > 0
        ? ways
        : [sentence.choices.choose("Do you get these amounts, or pay them?", ["I get them", 1], ["I pay them", -1])];
    for (const amount of amounts) Object.assign(amount, { value: way * Math.abs(amount.value), direction: way });
    return amounts.map(({ token }) => token);
  },
  /** In "sell it for 1.1m, or…", the sale is today because nothing comes before it. */
  "a lone amount is today's": ({ amounts: [only, another] }) => {
    if (!only || another || isRun(only) || only.when) return undefined;
    only.flags.add("today");
    return [only.token];
  },
  /** The "lease" and "buy" of "lease or buy?". */
  "a label that names an option": ({ sentence }) => sentence.loneLabels("rent", "spend"),
};

/** An option's title is its first two names or verbs before any amount, as typed. */
function optionTitle({ sentence }: Story, index: number): string {
  const [first] = sentence.tokens.filter(isMoney);
  const isTitle = (token: Token): boolean =>
    isName(token) ||
    token.kind === "title" ||
    (isLabel(token, "rent", "spend", "sale") && /^(?:buy|lease|rent|sell)$/.test(token.text));
  const words = sentence.tokens.filter(
    (token) => first && token.start < first.start && sentence.share("statement", token, first) && isTitle(token),
  );
  const title = words
    .slice(0, 2)
    .map((token) => (token.kind === "title" ? token.title : sentence.typed(token)))
    .join(" ");
  return capitalize(title) || `Option ${index + 1}`;
}

/** Returns undefined unless every option makes a line. */
export function comparisonLine(stories: Story[], currency: string | undefined): string | undefined {
  for (const story of stories) story.sentence.trace.each(SHARED_RULES, story, stories);
  const { rate, options } = stories.findLast((story) => story.rate) ?? stories[0];
  const titles = stories.map(optionTitle);
  const lines = stories.map((story, index) => {
    story.rate ??= rate;
    if (story.options.length === 0 && options.length > 0) {
      story.options = options;
      story.sentence.choices.guess(`I took \`${options.join(" ")}\` to hold for every option.`);
    }
    const words = storyWords(story, currency);
    return words && spaced([new Set(titles).size === titles.length && enquote(titles[index]), words]);
  });
  return lines.includes(undefined) ? undefined : `/npv ${lines.join(" vs ")}`;
}
