/** Replies in the notation of `hurdle workbook`, or close to it. These bypass the reply's rules. */
import { enquote, workbookWords } from "../../language/scan/text.js";
import type { LiveBook } from "../../workbook/live-book.js";
import { wordsOfLabel } from "../../workbook/naming.js";
import { labelsSaid } from "./labels.js";

/** "What if the price is 20..26?". */
const RANGE = /^(?:what if |what about |try )?(?:the )?([^=\d]+?) (?:is |were |was |of |from )?(\S+\.\.\S+?)[?.]?$/i;
const LONGEST_PHRASE = 200;
/** Around the name of a scenario, these add nothing. */
const CHOOSING = "run use try show me what if about switch pick select go with is set now please case scenario".split(
  " ",
);

/** The reply as workbook notation, such as `price=20..26`. Undefined if it is in plain words. */
export function wordsInReply(live: LiveBook, reply: string): string | undefined {
  const words = workbookWords(reply);
  if (words !== undefined) return words;
  if (/=|^sensitivity$/i.test(reply)) return reply;
  if (reply.length > LONGEST_PHRASE) return undefined;
  const [, name, range] = RANGE.exec(reply) ?? [];
  return range ? `${enquote(name)}=${range}` : choiceIn(live, reply);
}

/** "Run the downside" sets a selector to one of the workbook's own names, if that is all that the reply says. */
function choiceIn({ inputs, extract }: LiveBook, reply: string): string | undefined {
  const selectors = inputs.filter(({ values }) => values.length === 1 && typeof values[0] === "string");
  const [named] = labelsSaid(reply, selectors);
  const [selector, another] = named ? [named.item] : selectors.filter(({ label }) => /scenario|case/i.test(label));
  const gist = (text: string): string =>
    wordsOfLabel(text)
      .filter((word) => !CHOOSING.includes(word) && !named?.words.includes(word))
      .join(" ");
  const said = gist(reply);
  if (!selector || another || said === "") return undefined;
  const names = extract.cells.flatMap(([, , , { value, formula = "" }]) =>
    typeof value === "string" ? value : [...formula.matchAll(/"([^"]+)"/g)].map(([, text]) => text),
  );
  const choice = names.find((text) => gist(text) === said);
  return choice && `${enquote(selector.cell)}=${enquote(choice)}`;
}
