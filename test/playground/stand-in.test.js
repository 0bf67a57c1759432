// The other tests trust the stand-in to refuse what Slack would.
import { expect, test } from "vitest";
import { callApi, useResponseUrl } from "../../src/playground/api.js";
import { messageProblems } from "../../src/playground/validate.js";
import { Workspace } from "../../src/playground/workspace.js";

const text = (length) => ({ type: "plain_text", text: "x".repeat(length) });
const table = (cell) => ({ type: "table", rows: [[{ type: "raw_text", text: cell }]] });

test.each([
  ["a long section", [{ type: "section", text: text(3001) }]],
  ["a long header", [{ type: "header", text: text(151) }]],
  ["51 blocks", Array(51).fill({ type: "divider" })],
  [
    "a long button value",
    [{ type: "actions", elements: [{ type: "button", action_id: "a", text: text(1), value: "x".repeat(2001) }] }],
  ],
  ["a long image URL", [{ type: "image", alt_text: "a", image_url: "x".repeat(3001) }]],
  ["blocks with 11,400 characters of text", Array(4).fill({ type: "section", text: text(2850) })],
  ["blocks of 14,000 characters", Array(5).fill({ type: "image", alt_text: "a", image_url: "x".repeat(2800) })],
  ["an empty cell", [table("")]],
  ["two tables", [table("a"), table("b")]],
])("it rejects %s", (_, blocks) => expect(messageProblems({ text: "a", blocks })).not.toEqual([]));

test("a response URL takes five posts, within half an hour", () => {
  const workspace = new Workspace();
  const [used, late] = [1, 2].map(() => workspace.newResponseUrl("C1", "U1").split("/").at(-1));
  expect([1, 2, 3, 4, 5, 6].map(() => useResponseUrl(workspace, used, { text: "a" })[1])).toEqual([
    ...Array(5).fill("ok"),
    "used_url",
  ]);
  workspace.now = () => Date.now() + 31 * 60_000;
  expect(useResponseUrl(workspace, late, { text: "a" })[1]).toBe("expired_url");
});

test("a trigger works once, within three seconds, and the bot posts only where it is a member", () => {
  const workspace = new Workspace();
  const errorOf = (method, given) => callApi(workspace, method, given, workspace.botToken).error;
  const open = (trigger_id) =>
    errorOf("views.open", { trigger_id, view: { type: "modal", title: text(1), blocks: [{ type: "divider" }] } });
  const [used, late] = [1, 2].map(() => workspace.newTrigger("U1"));
  expect([open(used), open(used)]).toEqual([undefined, "exchanged_trigger_id"]);
  workspace.now = () => Date.now() + 3001;
  expect([open(late), errorOf("chat.postMessage", { channel: "GDEALS", text: "a" })]).toEqual([
    "expired_trigger_id",
    "channel_not_found",
  ]);
});
