/** The playground's page. */
import { type ReactElement, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import type { Json } from "../validate.js";
import type { Posted } from "../workspace.js";
import { Block } from "./blocks.js";
import { actAs } from "./client.js";
import { Conversation } from "./conversation.js";
import { Modal } from "./modal.js";
import "./page.css";

const POLL_MILLISECONDS = 250;

function Playground(): ReactElement {
  const [user, setUser] = useState("UANALYST");
  const [place, setPlace] = useState("CFINANCE");
  // The state is kept as JSON text, so that a poll which finds nothing new causes no render.
  const [stateText, setStateText] = useState('{"users":[],"channels":[],"messages":[]}');
  useEffect(() => {
    const poll = async (): Promise<void> => setStateText(await (await fetch(`/state?user=${user}`)).text());
    const timer = setInterval(() => poll().catch(() => {}), POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }, [user]);

  const { users, channels, messages, modal, home } = JSON.parse(stateText);
  const act = actAs(user);
  const channel = place === "direct" ? `D${user}` : place === "home" ? undefined : place;
  const places: [string, string][] = [
    ...channels.map(({ id, name, hasBot }: Json) => [id, `${hasBot ? "#" : "🔒"} ${name}`]),
    ["direct", "Hurdle: messages"],
    ["home", "Hurdle: Home"],
  ];
  const go = (to: string): void => {
    setPlace(to);
    if (to === "home") act("home");
  };
  const become = (id: string): void => {
    setUser(id);
    if (place === "home") actAs(id)("home");
  };
  return (
    <div className="app">
      <nav>
        <h1>Hurdle playground</h1>
        {places.map(([id, name]) => (
          <button type="button" key={id} aria-current={id === place} onClick={() => go(id)}>
            {name}
          </button>
        ))}
        <button type="button" onClick={() => act("shortcut", { name: "new_project" })}>
          ⚡ Appraise a project
        </button>
        <label>
          You are{" "}
          <select value={user} onChange={({ target }) => become(target.value)}>
            {users.map(({ id, name }: Json) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
      </nav>
      <main>
        {channel ? (
          <Conversation
            key={channel}
            channel={channel}
            messages={messages.filter((message: Posted) => message.channel === channel)}
            users={users}
            act={act}
          />
        ) : (
          <div className="scroll">
            {home?.blocks.map((block: Json, index: number) => (
              <Block key={index} block={block} users={users} onPress={(element) => act("press", { element })} />
            ))}
          </div>
        )}
      </main>
      {modal && (
        <Modal
          key={modal.id}
          view={modal}
          users={users}
          channels={channels}
          currentChannel={channel?.startsWith("D") ? undefined : channel}
          act={act}
        />
      )}
    </div>
  );
}

createRoot(document.getElementById("root") as HTMLElement).render(<Playground />);
