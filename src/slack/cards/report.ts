/** A report as a card: the answer first, then the evidence, then how the line was read. */
import type { Item, Report } from "../../report/report.js";
import { textOf, verdictText } from "../../report/text.js";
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
} from "../blocks.js";
import { nativeBlock } from "../charts/native.js";
import { imageBlock } from "../charts/quickchart.js";
import type { Versions } from "../delivery.js";
import { SLACK } from "../limits.js";
import type { ChartSettings } from "../settings.js";
import { tableBlock, textTableBlocks } from "./table.js";

export interface Card {
  report: Report;
  /** The user id to credit, on a posted card. */
  author?: string;
  /** What a what-if changed. */
  changes?: string;
  /** Sentences on where the figures came from. */
  origin: readonly string[];
  /** The doubts, with their buttons. */
  questions: Block[];
  buttons: Block[];
}

/** How charts and tables are drawn. A modal takes images, but neither native charts nor tables. */
export interface Style {
  charts: ChartSettings["mode"];
  tables: "block" | "text";
}

const TONE_MARKS = { good: "✅ ", bad: "❌ ", neutral: "" };

/** With an image, then Slack's own chart, then none, and last as bare text. */
export function cardVersions(card: Card, settings: ChartSettings): Versions {
  const { report, author, changes } = card;
  const has = (kind: Item["kind"]): boolean => report.body.some((item) => item.kind === kind);
  const modes = has("chart")
    ? (["quickchart", "slack"] as const).slice({ quickchart: 0, slack: 1, off: 2 }[settings.mode])
    : [];
  const styles: Style[] = modes.map((charts) => ({ charts, tables: "block" }));
  if (has("table") && modes.length < 2) styles.push({ charts: "off", tables: "block" });
  styles.push({ charts: "off", tables: "text" });

  const credit = author ? `<@${author}>: ` : "";
  const figures = report.figures.slice(0, 2).map(({ label, value }) => `${label} ${value}`);
  const text =
    credit +
    fallbackText(
      [changes, report.title && `${report.title}.`, report.doubts[0]?.question, verdictText(report), figures.join("; ")]
        .filter(Boolean)
        .join(" ")
        .slice(0, 750),
    );
  const bare = (): Message => ({ text: fallbackText(`${changes ?? ""}\n${textOf(report)}`.trim()) });
  return [...styles.map((style) => (): Message => ({ text, blocks: cardBlocks(card, style, settings) })), bare];
}

export function cardBlocks(
  { report, author, changes, origin, questions, buttons }: Card,
  style: Style,
  settings: ChartSettings,
): Block[] {
  const { title, tone, warnings, figures, body, reading, command, line } = report;
  const fields = figures.slice(0, SLACK.fields).map(({ label, value }) => markup(`${label}  *${escapeText(value)}*`));
  const nativeCharts = body.filter((item) => item.kind === "chart").slice(-SLACK.chartsPerMessage);
  const drawn = body.filter((item) => item.kind !== "chart" || style.charts !== "slack" || nativeCharts.includes(item));
  const explained = [...new Set([...reading, ...origin])];
  return [
    ...(title === undefined ? [] : [header(title)]),
    ...(changes === undefined ? [] : [section(prose(changes, "What if:", " "))]),
    ...questions,
    section(prose("", TONE_MARKS[tone] + verdictText(report))),
    ...(fields.length > 0 ? [{ type: "section", fields } satisfies Block] : []),
    ...(warnings.length > 0 ? [section(prose(warnings.map((warning) => `⚠️ ${warning}`).join("\n")))] : []),
    ...drawn.flatMap((item) => itemBlocks(item, style, settings)),
    ...paragraphs(explained, " ").map((text) => context(prose(text))),
    line.length <= SLACK.shownLine
      ? section(code(`/${command} ${line}`))
      : context(prose("The line is too long to show here. The buttons keep all of it.")),
    ...(author ? [context(markup(`Posted by <@${author}>`))] : []),
    ...buttons,
  ];
}

function itemBlocks(item: Item, style: Style, settings: ChartSettings): Block[] {
  switch (item.kind) {
    case "aside":
      return [context(prose(item.text))];
    case "text":
      return paragraphs(item.lines, "\n").map((text, index) => section(prose(text, index === 0 ? item.heading : "")));
    case "table":
      return [
        ...(item.heading ? [section(prose("", item.heading))] : []),
        ...(style.tables === "block" ? [tableBlock(item.rows)] : textTableBlocks(item.rows)),
      ];
    case "chart": {
      const block =
        style.charts === "quickchart"
          ? imageBlock(item.chart, settings)
          : style.charts === "slack"
            ? nativeBlock(item.chart)
            : undefined;
      return block ? [block] : [];
    }
  }
}

/** Joins sentences into as few texts as fit a block each. Those of a comparison's options keep their own lines. */
function paragraphs(sentences: readonly string[], joiner: string): string[] {
  const texts: string[] = [];
  for (const sentence of sentences) {
    const last = texts.at(-1);
    if (last === undefined || last.length + sentence.length > SLACK.text - 100) texts.push(sentence);
    else texts[texts.length - 1] = last + (/^[A-T][.:] /.test(sentence) ? "\n" : joiner) + sentence;
  }
  return texts;
}
