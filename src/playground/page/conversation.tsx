/** A channel's messages, and the box to write in. */
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Json } from "../validate.js";
import type { Posted } from "../workspace.js";
import { Block } from "./blocks.js";
import { type Act, upload } from "./client.js";

interface Properties {
  channel: string;
  messages: Posted[];
  users: Json[];
  act: Act;
}

export function Conversation({ channel, messages, users, act }: Properties): ReactElement {
  const [thread, setThread] = useState<string>();
  const newest = messages.at(-1)?.ts;
  useEffect(() => {
    document.getElementById(newest ?? "")?.scrollIntoView({ block: "start" });
  }, [newest]);

  const show = (message: Posted): ReactElement => {
    const name = users.find(({ id }) => id === message.user)?.name ?? "Hurdle";
    const blocks =
      message.blocks ??
      (message.text ? [{ type: "section", text: { type: "mrkdwn", text: message.text, verbatim: true } }] : []);
    return (
      <article className="message" key={message.ts} id={message.ts}>
        <div className="avatar">{name[0]}</div>
        <div className="content">
          <b>{name}</b> {message.onlyFor && <span className="quiet">Only visible to you</span>}
          {blocks.map((block) => (
            <Block
              key={JSON.stringify(block)}
              block={block}
              users={[...users, { id: "UHURDLE", name: "Hurdle" }]}
              onPress={(element) => act("press", { ts: message.ts, element })}
            />
          ))}
          {message.files?.map(({ id, name: file }) => (
            <p className="typed" key={id}>
              📎 <a href={`/download?id=${id}`}>{file}</a>
            </p>
          ))}
          {!message.onlyFor && !message.thread_ts && (
            <button type="button" className="link" onClick={() => setThread(message.ts)}>
              Reply in thread
            </button>
          )}
          {message.files && (
            <button
              type="button"
              className="link"
              onClick={() => act("shortcut", { name: "read_table", ts: message.ts })}
            >
              ⚡ Appraise this table
            </button>
          )}
        </div>
      </article>
    );
  };
  return (
    <>
      <div className="scroll">
        {messages.length === 0 && (
          <p className="quiet">
            This is a stand-in for Slack with the real bot behind it, and nothing leaves this machine. Try{" "}
            <code>/npv 1200000 350000x8 @8.5%</code> or <code>/npv help</code>. For a spreadsheet, attach it and write{" "}
            <code>@Hurdle at 9%</code>.
          </p>
        )}
        {messages
          .filter((message) => !message.thread_ts)
          .map((message) => (
            <div key={message.ts}>
              {show(message)}
              <div className="thread">{messages.filter((reply) => reply.thread_ts === message.ts).map(show)}</div>
            </div>
          ))}
      </div>
      <Composer channel={channel} thread={thread} act={act} onLeaveThread={() => setThread(undefined)} />
    </>
  );
}

function Composer({
  channel,
  thread,
  act,
  onLeaveThread,
}: Pick<Properties, "channel" | "act"> & { thread?: string; onLeaveThread: () => void }): ReactElement {
  const [text, setText] = useState("");
  const [problem, setProblem] = useState("");
  const picker = useRef<HTMLInputElement>(null);
  const send = async (): Promise<void> => {
    const chosen = [...(picker.current?.files ?? [])];
    const command = /^\/\S*/.exec(text)?.[0];
    if (command && (thread || chosen.length > 0))
      return setProblem(
        "As in Slack, a slash command takes no file and does not run in a thread. Mention @Hurdle instead.",
      );
    if (command && !/^\/(npv|irr|rate|dcf)$/.test(command))
      return setProblem(`${command} is not a command here. Try /npv, /irr, /rate or /dcf.`);
    if (text.trim() === "" && chosen.length === 0) return undefined;
    setText("");
    setProblem("");
    const files = chosen.length > 0 ? await Promise.all(chosen.map((file) => upload(act, file))) : undefined;
    if (picker.current) picker.current.value = "";
    return act("send", { text, channel, thread, files }).catch((error: Error) => {
      setText(text);
      setProblem(error.message);
    });
  };
  return (
    <div className="composer">
      <textarea
        aria-label="Message"
        rows={2}
        placeholder={thread ? "Reply in the thread, mentioning @Hurdle" : "/npv 1200000 350000x8 @8.5%"}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.shiftKey) return;
          event.preventDefault();
          send();
        }}
      />
      {problem && <span className="error">{problem}</span>}
      <input type="file" multiple aria-label="Attach a file" ref={picker} />
      {thread && (
        <button type="button" className="link" onClick={onLeaveThread}>
          Leave the thread
        </button>
      )}
      <button type="button" className="primary" onClick={send}>
        Send
      </button>
    </div>
  );
}
