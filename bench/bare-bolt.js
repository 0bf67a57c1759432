// The peer for a slash command: Bolt as its guide has it, sending one fixed card.
import { App } from "@slack/bolt";

const card = JSON.parse(process.env.CARD);
const app = new App({ token: process.env.SLACK_BOT_TOKEN, signingSecret: process.env.SLACK_SIGNING_SECRET });
app.command("/npv", async ({ ack, respond }) => {
  await ack();
  await respond(card);
});
const server = await app.start({ host: "127.0.0.1", port: 0 });
console.log(`http://127.0.0.1:${server.address().port}/slack/events`);
