/**
 * Slack's rules for blocks. They are written from Slack's documentation and share no table with the bot, so that each
 * checks the other.
 */

// biome-ignore lint/suspicious/noExplicitAny: the stand-in takes whatever JSON it is sent, as Slack does
export type Json = any;

type Surface = "message" | "modal" | "home";

/** A menu's options, whether or not they are in groups. */
export function elementOptions(element: Json): Json[] | undefined {
  return element.options ?? element.option_groups?.flatMap((group: Json) => group.options);
}

const MOST_OPTIONS: Record<string, number> = { static_select: 100, overflow: 5 };

/** Collects every rule that a message or a view breaks. */
class Validator {
  readonly problems: string[] = [];

  that(holds: unknown, problem: string): void {
    if (!holds) this.problems.push(problem);
  }

  size(value: Json, least: number, most: number, what: string): void {
    this.that(
      value?.length >= least && value.length <= most,
      `${what} must have a length of ${least} to ${most}, not ${value?.length}`,
    );
  }

  /** The items, or with a `field` that field of each, must all differ. Missing ones are ignored. */
  distinct(items: Json[], what: string, field?: string): void {
    const given = items.map((item) => (field ? item[field] : item)).filter((value) => value !== undefined);
    this.that(new Set(given).size === given.length, `${what} must be distinct`);
  }

  text(text: Json, most: number, what: string, plainOnly = false): void {
    this.that(
      text?.type === "plain_text" || (text?.type === "mrkdwn" && !plainOnly),
      `${what} has the wrong text type`,
    );
    this.size(text?.text, 1, most, what);
  }

  element(element: Json, surface: Surface): void {
    this.size(element.action_id, 1, 255, "action_id");
    if (element.placeholder) this.text(element.placeholder, 150, "placeholder", true);
    if (element.type === "button") {
      this.text(element.text, 75, "button text", true);
      this.size(element.value ?? " ", 1, 2000, "button value");
    }
    if (element.type === "plain_text_input")
      this.size(element.initial_value ?? "", 0, element.max_length ?? 3000, "initial_value");
    if (element.type === "file_input" || element.response_url_enabled)
      this.that(surface === "modal", `${element.type} is for modals only`);
    const options = elementOptions(element);
    if (options) this.options(element, options);
  }

  options(element: Json, options: Json[]): void {
    if (element.option_groups) {
      this.that(
        element.type === "static_select" && !element.options,
        "option_groups go in a menu, in place of options",
      );
      this.size(element.option_groups, 1, 100, "option_groups");
      for (const group of element.option_groups) {
        this.text(group.label, 75, "option group label", true);
        this.size(group.options, 1, 100, "a group's options");
      }
    } else this.size(options, 1, MOST_OPTIONS[element.type] ?? 10, "options");
    this.distinct(options, "option values", "value");
    for (const option of options) {
      this.text(option.text, 75, "option text");
      this.size(option.value, 1, 75, "option value");
    }
    for (const initial of element.initial_options ?? [element.initial_option].filter(Boolean)) {
      this.that(
        options.some((option: Json) => JSON.stringify(option) === JSON.stringify(initial)),
        "an initial option must be one of the options",
      );
    }
  }

  table({ rows }: Json): void {
    this.size(rows, 1, 100, "table rows");
    for (const row of rows) this.size(row, rows[0].length, Math.min(rows[0].length, 20), "table row");
    const texts = rows.flat().map((cell: Json) => cell.text);
    for (const text of texts) this.size(text, 1, 10_000, "table cell");
    this.size(texts.join(""), 1, 10_000, "table text");
  }

  chart({ title, chart: { series, axis_config: axes } }: Json): void {
    this.size(title, 1, 50, "chart title");
    this.size(series, 1, 12, "series");
    this.size(axes.categories, 1, 20, "categories");
    this.distinct(axes.categories, "categories");
    this.distinct(series, "series names", "name");
    for (const label of [...axes.categories, ...series.map(({ name }: Json) => name)])
      this.size(label, 1, 20, "chart label");
    for (const label of [axes.x_label, axes.y_label]) this.size(label ?? "", 0, 50, "axis title");
    for (const { data } of series) {
      const complete = axes.categories.every(
        (label: string, index: number) => data[index]?.label === label && Number.isFinite(data[index].value),
      );
      this.that(complete && data.length === axes.categories.length, "a series needs one number in every category");
    }
  }

  section({ text, fields, accessory }: Json, surface: Surface): void {
    if (text || !fields) this.text(text, 3000, "section text");
    if (fields) this.size(fields, 1, 10, "fields");
    for (const field of fields ?? []) this.text(field, 2000, "field");
    if (accessory) this.element(accessory, surface);
  }

  block(block: Json, surface: Surface): void {
    this.size(block.block_id ?? " ", 1, 255, "block_id");
    switch (block.type) {
      case "header":
        this.text(block.text, 150, "header", true);
        break;
      case "section":
        this.section(block, surface);
        break;
      case "context":
        this.size(block.elements, 1, 10, "context elements");
        for (const element of block.elements) this.text(element, 3000, "context text");
        break;
      case "actions":
        this.size(block.elements, 1, 25, "actions");
        this.distinct(block.elements, "action_ids", "action_id");
        for (const element of block.elements) this.element(element, surface);
        break;
      case "image":
        this.size(block.image_url, 1, 3000, "image_url");
        this.size(block.alt_text, 1, 2000, "alt_text");
        break;
      case "input":
        this.text(block.label, 2000, "label", true);
        if (block.hint) this.text(block.hint, 2000, "hint", true);
        this.element(block.element, surface);
        break;
      case "table":
        this.that(surface === "message", "table is for messages only");
        this.table(block);
        break;
      case "data_visualization":
        this.that(surface === "message", "data_visualization is for messages only");
        this.chart(block);
        break;
      default:
        this.that(block.type === "divider", `${block.type} is not a known block`);
    }
  }

  blocks(blocks: Json[], surface: Surface): void {
    const count = (type: string): number => blocks.filter((block) => block.type === type).length;
    this.size(blocks, 1, surface === "message" ? 50 : 100, "blocks");
    this.distinct(blocks, "block_ids", "block_id");
    this.that(count("table") <= 1, "a message takes one table");
    this.that(count("data_visualization") <= 2, "a message takes two charts");
    for (const block of blocks) this.block(block, surface);
  }
}

/**
 * Slack documents no limit, but has refused blocks of 13,172 characters of JSON, and blocks with 11,341 characters of
 * text.
 */
export function isTooLong(blocks: Json[] = []): boolean {
  let text = 0;
  const { length } = JSON.stringify(blocks, (key, value) => {
    if (key === "text" && typeof value === "string") text += value.length;
    return value;
  });
  return length > 13_000 || text > 11_300;
}

export function messageProblems({ text, blocks }: Json): string[] {
  const check = new Validator();
  check.that(!isTooLong(blocks), "the blocks are too long");
  check.size(text ?? (blocks ? " " : ""), 1, 4000, "text");
  if (blocks) check.blocks(blocks, "message");
  return check.problems;
}

export function viewProblems(view: Json): string[] {
  const check = new Validator();
  check.blocks(view.blocks, view.type);
  check.size(JSON.stringify(view), 1, 250_000, "view");
  check.size(view.private_metadata ?? "", 0, 3000, "private_metadata");
  if (view.type !== "modal") return check.problems;
  for (const label of [view.title, view.submit, view.close].filter(Boolean)) check.text(label, 24, "modal label", true);
  check.that(
    view.submit || !view.blocks.some((block: Json) => block.type === "input"),
    "a modal with inputs needs a submit button",
  );
  return check.problems;
}
