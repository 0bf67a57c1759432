// One corpus goes through every door: a line, a sentence, a CSV cell, a price file and a form's field.
import { describe, expect, test } from "vitest";
import { parse } from "../../src/language/parse/parse.js";
import { Choices } from "../../src/reader/choices.js";
import { phraseTokens, wordTokens } from "../../src/reader/phrases/phrase-tokens.js";
import { Trace } from "../../src/reader/trace.js";
import { cursorOn, scanSentence } from "../../src/reader/words.js";
import { Refusal } from "../../src/request/refusal.js";
import { openPriceSheets } from "../../src/sheets/prices/open.js";
import { readPriceSeries } from "../../src/sheets/prices/series.js";
import { compose } from "../../src/slack/forms/compose.js";
import { resolveQuestion } from "../../src/work/job.js";
import {
  AMBIGUOUS_DATES,
  AMOUNTS,
  DATE_GROUPS,
  DATES,
  FREQUENCIES,
  MONEY,
  NEGATIVES,
  PERCENTAGES,
  UNITS,
} from "./corpus.js";

const REFUSED = "refused";
const MONTHS = { yearly: 12, semiannual: 6, quarterly: 3, monthly: 1 };

const csv = (rows) => ({ bytes: Buffer.from(rows.map((row) => row.map((cell) => `"${cell}"`).join(",")).join("\n")) });
const isoDate = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);

// The doors. None falls back on another, as a refused line does on the reader of sentences.
const line = (text, command = "npv") => parse(command, text).request;
const form = (values) => line(compose("npv", { outlay: "9", flows: "5", rate: "5%", ...values }).line);

function sentence(text, way = 0) {
  const cursor = cursorOn(text);
  const questions = [];
  const words = scanSentence(cursor, { pick: (question) => questions.push(question) && way });
  return { words, questions, currency: cursor.currency };
}

async function table(rows, words = "") {
  const { result } = await resolveQuestion({ command: "npv", text: `@5% ${words}`, table: csv(rows) });
  return result.request;
}

async function prices(rows, order) {
  const sheets = await openPriceSheets(csv([["Date", "Close"], ...rows]), "the file");
  return readPriceSeries(sheets, "the file", 1, order)[0].prices;
}

/** The one word that a spelling makes in a sentence. */
function wordIn(spelling) {
  const { words, currency } = sentence(`about ${spelling} then`);
  return words.length === 3 ? { ...words[1], currency } : {};
}

async function through(door, spelling) {
  try {
    return (await door(spelling)) ?? REFUSED;
  } catch (error) {
    if (error instanceof Refusal) return REFUSED;
    throw error;
  }
}

function agree(corpus, doors, asRead = (value) => value) {
  test.each(corpus.map(([spelling, value, refusing = []]) => [spelling, value, refusing]))(
    "%s",
    async (spelling, value, refusing) => {
      const [read, expected] = [{}, {}];
      for (const [name, door] of Object.entries(doors)) {
        read[name] = await through(door, spelling);
        expected[name] = refusing.includes(name) ? REFUSED : asRead(value, name);
      }
      expect(read).toEqual(expected);
    },
  );
}

const projectOf = (request) => request.projects[0];
/** The flow after the outlay, where there is only one. */
function moneyOf(request) {
  const { flows } = projectOf(request);
  return flows.length === 2 ? [flows[1].amount, request.currency] : undefined;
}

const MONEY_DOORS = {
  line: (text) => moneyOf(line(`-9 ${text} @5%`)),
  form: (text) => moneyOf(form({ flows: text })),
  sentence(text) {
    const { figure, currency } = wordIn(text);
    return figure && [figure.value, currency];
  },
  cell: async (text) =>
    moneyOf(
      await table([
        ["Year", "Cash flow"],
        [0, -9],
        [1, text],
      ]),
    ),
  // A price's currency is not kept.
  async prices(text) {
    const [, second] = await prices([
      ["2026-01-01", 9],
      ["2026-01-02", text],
    ]);
    return [second[1], undefined];
  },
};

describe("an amount", () => agree([...AMOUNTS, ...NEGATIVES], MONEY_DOORS, (value) => [value, undefined]));

describe("an amount with its currency", () =>
  agree(MONEY, MONEY_DOORS, ([value, currency], door) => [value, door === "prices" ? undefined : currency]));

describe("a percentage", () => {
  const rateOf = (request) => projectOf(request).rates[0].value;
  agree(PERCENTAGES, {
    ...MONEY_DOORS,
    line: (text) => rateOf(line(`-9 5 @${text}`)),
    form: (text) => rateOf(form({ rate: text })),
    sentence: (text) => (wordIn(text).figure?.percent ? wordIn(text).figure.value : undefined),
  });
});

/** Each takes the spellings, and perhaps their order, and gives their days. */
const DATE_DOORS = {
  sentence: (texts, order) =>
    sentence(texts.join(" and "), order === "mdy" ? 1 : 0).words.flatMap(({ date }) => date ?? []),
  async cell(texts, order) {
    const rows = [["Date", "Cash flow"], ["1960-01-01", -9], ["1960-06-01", 5], ...texts.map((text) => [text, 5])];
    const { flows } = projectOf(await table(rows, order));
    return flows.slice(2).map(({ date }) => date);
  },
  async prices(texts, order) {
    const rows = [["1960-01-01", 9], ...texts.map((text) => [text, 5])];
    return (await prices(rows, order)).slice(1).map(([day]) => isoDate(day));
  },
};

describe("a date", () => {
  const dateOf = (request) => projectOf(request).flows[1].date;
  agree(DATES, {
    line: (text) => dateOf(line(`1960-01-01:-9 ${text}:5 @5%`)),
    form: (text) => dateOf(form({ outlay: "", flows: `1960-01-01:-9 ${text}:5` })),
    sentence: (text) => wordIn(text).date,
    cell: async (text) => (await DATE_DOORS.cell([text]))[0],
    prices: async (text) => (await DATE_DOORS.prices([text]))[0],
  });
});

describe.each(AMBIGUOUS_DATES)("%s", (text, dmy, mdy) => {
  test.each(Object.keys(DATE_DOORS))("has the same two readings through the door of %s", async (name) => {
    expect([await DATE_DOORS[name]([text], "dmy"), await DATE_DOORS[name]([text], "mdy")]).toEqual([[dmy], [mdy]]);
  });

  test("is guessed at by no door", async () => {
    expect(sentence(text).questions).toEqual(["Do the dates give the day or the month first?"]);
    await expect(DATE_DOORS.cell([text])).rejects.toMatchObject({ code: "ambiguous-dates" });
    await expect(DATE_DOORS.prices([text])).rejects.toMatchObject({ code: "ambiguous-dates" });
    expect(() => line(`1960-01-01:-9 ${text}:5 @5%`)).toThrow(/year first/);
  });
});

describe("dates that settle each other's order", () => {
  const doors = Object.entries(DATE_DOORS).map(([name, door]) => [
    name,
    async (text) => (await door(text.split(" "))).join(" "),
  ]);
  agree(DATE_GROUPS, Object.fromEntries(doors), (days) => days ?? REFUSED);
});

// A price file has no period words.
const monthsOf = (request) => MONTHS[projectOf(request).period];
function monthsInSentence(text) {
  const [choices, trace] = [new Choices(), new Trace()];
  const [only] = phraseTokens(wordTokens(scanSentence(cursorOn(text), choices), text, choices, trace), trace);
  return only.every ?? REFUSED;
}
const numbered = (heading, name) => [
  [heading, name],
  [0, -9],
  [1, 5],
  [2, 5],
];

describe("a unit of time", () =>
  agree(UNITS, {
    line: (text) => MONTHS[line(`1%/${text}`, "rate").per ?? "yearly"],
    form: (text) => projectOf(form({ flows: "revenue: 5", period: "monthly", life: `2 ${text}` })).life / 2,
    sentence: (text) => monthsInSentence(`per ${text}`),
    cell: async (text) => monthsOf(await table(numbered(text, "Cash flow"))),
  }));

describe("a frequency", () =>
  agree(FREQUENCIES, {
    line: (text) => monthsOf(line(`-9 5 ${text} @5%`)),
    form: (text) => monthsOf(form({ other: text })),
    sentence: monthsInSentence,
    heading: async (text) => monthsOf(await table(numbered("Period", `${text} cash flow`))),
    cell: async (text) => monthsOf(await table([["Frequency", text], [], ...numbered("Period", "Cash flow")])),
  }));

describe("the doors differ on purpose over", () => {
  test("`1.5 cr`, which in a table is a ledger's credit", async () => {
    const read = (door) => through(MONEY_DOORS[door], "1.5 cr").then(([value]) => value);
    expect(await Promise.all(["line", "form", "sentence", "cell"].map(read))).toEqual([15e6, 15e6, 15e6, 1.5]);
  });

  test("`(5%)`, which in a sentence is an aside", () => {
    expect([line("(5%)", "rate").value, sentence("(5%)").words[1].figure.value]).toEqual([-0.05, 0.05]);
  });
});
