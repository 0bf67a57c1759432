/** Block Kit, drawn by slack-blocks-to-jsx. */
import { Chart } from "chart.js/auto";
import { type MouseEvent, type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import { Message } from "slack-blocks-to-jsx";
import type { Json } from "../validate.js";

/** Draws the configuration in a QuickChart URL locally, as the service would. Returns a data URL. */
function drawChart(address: string): string {
  const query = new URL(address).searchParams;
  const given = query.get("c") ?? "";
  const decoded = (): string => new TextDecoder().decode(Uint8Array.from(atob(given), (byte) => byte.charCodeAt(0)));
  const config = JSON.parse(query.has("encoding") ? decoded() : given);
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Number(query.get("w")),
    height: Number(query.get("h")),
  });
  const chart = new Chart(canvas, {
    ...config,
    options: { ...config.options, responsive: false, animation: false, devicePixelRatio: 2 },
  });
  const image = chart.toBase64Image();
  chart.destroy();
  return image;
}

function preformatted(escaped: string): Json {
  const text = escaped.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  return { type: "rich_text", elements: [{ type: "rich_text_preformatted", elements: [{ type: "text", text }] }] };
}

/** The library doubles a `*` in inline code, so this private-use character replaces it until the text is drawn. */
const STAR = "\u{e000}";

function withStarsHidden(value: Json): Json {
  if (value?.type === "plain_text") return { ...value, text: value.text.replaceAll("*", STAR) };
  if (value?.type !== "mrkdwn" || value.text.startsWith("```")) return value;
  return { ...value, text: value.text.replace(/`[^`\n]+`/g, (code: string) => code.replaceAll("*", STAR)) };
}

function showStars(root: Node): void {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode())
    if (node.nodeValue?.includes(STAR)) node.nodeValue = node.nodeValue.replaceAll(STAR, "*");
}

interface Properties {
  block: Json;
  users: Json[];
  onPress: (element: Json) => void;
}

export function Block({ block, users, onPress }: Properties): ReactElement {
  const text = JSON.stringify(block);
  const drawn = useMemo(() => {
    // In Slack `verbatim` only stops automatic links, but the library takes it to turn off all formatting.
    const given = JSON.parse(text, (key, value) => (key === "verbatim" ? undefined : withStarsHidden(value)));
    // The library also formats what is inside a code block, so that `a*b` and `c*d` gain asterisks.
    const fenced = given.text?.type === "mrkdwn" && /^```([^`]*)```$/.exec(given.text.text)?.[1];
    if (fenced) return [preformatted(fenced)];
    // Confirmations and overflow menus are taken out, because this component handles them itself.
    const elements = given.elements?.flatMap(({ confirm: _, ...element }: Json) =>
      element.type === "overflow" ? [] : element,
    );
    return [given.type === "image" ? { ...given, image_url: drawChart(given.image_url) } : { ...given, elements }];
  }, [text]);
  const root = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (root.current) showStars(root.current);
  });
  // The library's buttons take no click handler, but each has its `action_id` as its DOM id.
  const onClick = (event: MouseEvent): void => {
    const id = (event.target as Element).closest("button")?.id;
    const element = [block.accessory, ...(block.elements ?? [])].find((each) => id && each?.action_id === id);
    if (element && (!element.confirm || window.confirm(element.confirm.text.text))) onPress(element);
  };
  const menu = block.elements?.find(({ type }: Json) => type === "overflow");
  const choose = (value: string): void =>
    onPress({
      ...menu,
      block_id: block.block_id,
      selected_option: menu.options.find((each: Json) => each.value === value),
    });
  return (
    <div className={menu ? "block with-menu" : "block"} ref={root} onClickCapture={onClick}>
      <Message withoutWrapper theme="light" name="Hurdle" logo="" blocks={drawn} data={{ users }} />
      {menu && (
        <select aria-label="More" value="" onChange={({ target }) => choose(target.value)}>
          <option value="" hidden>
            •••
          </option>
          {menu.options.map(({ text, value }: Json) => (
            <option key={value} value={value}>
              {text.text}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}
