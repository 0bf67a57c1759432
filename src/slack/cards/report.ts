/** A report as a card: the answer first, then the evidence, then how the line was read. */
import type { Chart } from "../../report/charts/chart.js";
import { CHECK_HEADING } from "../../report/check.js";
import type { Item, Report } from "../../report/report.js";
import { checkLines, reportAsText, shownLine, verdictText } from "../../report/text.js";
import { isCredit } from "../../request/market.js";
import { quote } from "../../text/words.js";
import type { ChartSettings } from "../app/settings.js";
import { nativeBlock } from "../charts/native.js";
import { imageBlocks } from "../charts/quickchart.js";
import { cutToFit, type LeanerForm, type Part, shortenings } from "../delivery/fit.js";
import {
  type Block,
  code,
  context,
  escapeText,
  fallbackText,
  header,
  type Message,
  markup,
  prose,
  section,
} from "../kit/blocks.js";
import { SLACK } from "../kit/limits.js";
import type { Look } from "./looks.js";
import { tableBlock, textTableBlocks } from "./table.js";

export interface Card {
  report: Report;
  /** The user id to credit, on a posted card. */
  author?: string;
  /** A sentence to stand above it. */
  preface?: string;
  /** What a what-if changed. */
  changes?: string;
  /** Sentences on where the figures came from. */
  origin: readonly string[];
  /** The doubts, with their buttons. */
  questions: Block[];
  buttons: Block[];
}

/** A longer line is more easily copied from the form than from the card. */
const SHORT_LINE = 400;
const TONE_MARKS = { good: "✅ ", bad: "❌ ", neutral: "" };

/** The card's `parts`, cut to fit. */
export function cardMessage({ report, author, preface, changes }: Card, look: Look, parts: readonly Part[]): Message {
  if (look === "bare")
    return { text: fallbackText([preface, changes, reportAsText(report, !author)].filter(Boolean).join("\n")) };
  const credit = author ? `<@${author}>: ` : "";
  const figures = report.figures.slice(0, 2).map(({ label, value }) => `${label} ${value}`);
  const text = fallbackText(
    [
      report.check && `${CHECK_HEADING}.`,
      changes,
      report.title && `${report.title}.`,
      report.doubts[0]?.question,
      verdictText(report),
      figures.join("; "),
    ]
      .filter(Boolean)
      .join(" ")
      .slice(0, 750),
  );
  return { text: credit + text, blocks: cutToFit(parts) };
}

/** A modal takes images, but neither native charts nor tables. */
export function cardParts(
  { report, author, preface, changes, origin, questions, buttons }: Card,
  look: Look,
  settings: ChartSettings,
  surface: "message" | "modal" = "message",
): Part[] {
  const { title, tone, warnings, figures, body, reading, line } = report;
  const fields = figures
    .slice(0, SLACK.fields)
    .map(({ label, value }) => markup(`${escapeText(label).replace(/[*_~`:]/g, " ")}  *${escapeText(value)}*`));
  const nativeCharts = body.filter((item) => item.kind === "chart").slice(-SLACK.chartsPerMessage);
  const tablesAsText = look === "plain" || surface === "modal";
  const answer = [
    ...(preface === undefined ? [] : [context(prose(preface))]),
    ...(title === undefined || report.check ? [] : [header(title)]),
    ...(changes === undefined ? [] : [section(prose(changes, "What if:", " "))]),
    ...(report.check ? [section(prose(checkLines(report).join("\n"), `❓ ${CHECK_HEADING}`)), ...buttons] : []),
    ...questions,
    ...(report.check ? [] : [section(prose("", TONE_MARKS[tone] + verdictText(report)))]),
    ...(fields.length > 0 ? [{ type: "section", fields } satisfies Block] : []),
    ...(warnings.length > 0 ? [section(prose(warnings.map((warning) => `⚠️ ${warning}`).join("\n")))] : []),
  ];
  const evidence = body.map((item) => {
    if (item.kind === "chart") return chartPart(item.chart, look, settings, nativeCharts.includes(item));
    return item.kind === "table" ? tablePart(item, tablesAsText) : textPart(item);
  });
  const unshown = [context(prose("The line is too long to show here. The buttons keep all of it."))];
  const linePart: Part = {
    blocks: line.length <= SLACK.shownLine ? [section(code(shownLine(report)))] : unshown,
    leaner: () => [{ blocks: unshown, loss: line.length > SHORT_LINE ? "repetition" : "reading" }],
  };
  return [
    { blocks: answer },
    ...evidence,
    readingPart([...new Set([...reading, ...origin])]),
    ...(author ? [] : [linePart]),
    { blocks: [...(author ? [context(markup(`Posted by <@${author}>`))] : []), ...(report.check ? [] : buttons)] },
  ];
}

function textPart(item: Extract<Item, { kind: "text" | "aside" }>): Part {
  if (item.kind === "aside")
    return {
      blocks: [context(prose(item.text))],
      leaner: () => [{ blocks: [], loss: "small print", leftOut: "some small print" }],
    };
  const { heading, lines } = item;
  const draw = (kept: string[]): Block[] =>
    paragraphs(kept, "\n").map((text, index) => section(prose(text, index === 0 ? heading : "")));
  return {
    blocks: draw(lines),
    leaner: () => shortenings(lines, draw, "evidence", heading ? quote(heading) : "an explanation"),
  };
}

function tablePart({ heading, rows }: Extract<Item, { kind: "table" }>, asText: boolean): Part {
  const [columns, ...entries] = rows;
  const titled = (table: Block[]): Block[] => [...(heading ? [section(prose("", heading))] : []), ...table];
  const draw = (kept: string[][]): Block[] => titled(textTableBlocks([columns, ...kept]));
  return {
    blocks: asText ? draw(entries) : titled([tableBlock(rows)]),
    leaner: () => [{ blocks: draw(entries), loss: "looks" }, ...shortenings(entries, draw, "evidence", "the table")],
  };
}

function chartPart(chart: Chart, look: Look, settings: ChartSettings, mayBeNative: boolean): Part {
  const native = (): Block | undefined => (mayBeNative ? nativeBlock(chart) : undefined);
  const leaner = (): LeanerForm[] => {
    const plainer = native();
    return [
      ...(plainer ? [{ blocks: [plainer], loss: "looks" } satisfies LeanerForm] : []),
      { blocks: [], loss: "chart", leftOut: "a chart" },
    ];
  };
  if (look === "images") return { blocks: imageBlocks(chart, settings), leaner };
  const block = look === "native" && native();
  return { blocks: block ? [block] : [], leaner };
}

/** How the line was read. A warning among the sentences, such as one of a stale rate, is never cut. */
function readingPart(sentences: readonly string[]): Part {
  const draw = (kept: readonly string[]): Block[] => paragraphs(kept, " ").map((text) => context(prose(text)));
  const warnings = sentences.filter((sentence) => sentence.startsWith("⚠️"));
  const others = sentences.filter((sentence) => !warnings.includes(sentence));
  return {
    blocks: draw(sentences),
    leaner: () =>
      shortenings(others, draw, "reading", "how the line was read").map((form) => ({
        ...form,
        blocks: [...form.blocks, ...draw(warnings)],
      })),
  };
}

/** Joins sentences into as few texts as fit a block each. A comparison's options and published figures keep their own lines. */
function paragraphs(sentences: readonly string[], joiner: string): string[] {
  const texts: string[] = [];
  for (const sentence of sentences) {
    const last = texts.at(-1);
    if (last === undefined || last.length + sentence.length > SLACK.text - 100) texts.push(sentence);
    else
      texts[texts.length - 1] =
        last + (/^[A-T][.:] /.test(sentence) || isCredit(sentence) || isCredit(last) ? "\n" : joiner) + sentence;
  }
  return texts;
}
