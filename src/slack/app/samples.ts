/** One of each card and form, with made-up figures, for `hurdle doctor` to show to Slack. */
import type { types } from "@slack/bolt";
import { COMMANDS, type Command } from "../../request/request.js";
import type { Answer } from "../../work/job.js";
import { runJob } from "../../work/run.js";
import { buttonValue } from "../answers/query.js";
import { cardButtons, doubtBlocks } from "../cards/buttons.js";
import { helpMessage } from "../cards/help.js";
import { homeView } from "../cards/home.js";
import { type Look, looksToTry } from "../cards/looks.js";
import { PAGE_SIZE, periodVersions } from "../cards/periods.js";
import { rateListBlocks } from "../cards/rates.js";
import { refusalMessage } from "../cards/refusal.js";
import { type Card, cardMessage, cardParts } from "../cards/report.js";
import { chartUrl } from "../charts/quickchart.js";
import { uncutBlocks } from "../delivery/fit.js";
import { saveRateView, shareView } from "../forms/dialogs.js";
import type { FormState } from "../forms/state.js";
import { TEMPLATES } from "../forms/templates/decisions.js";
import { formView } from "../forms/view.js";
import { type Block, type Message, modal } from "../kit/blocks.js";
import { VIEWS } from "../kit/ids.js";
import type { ChartSettings } from "./settings.js";

export type Sample = { name: string } & ({ message: { blocks?: Block[] } } | { view: types.View });

const PROJECT = '"Sample" 1200000 350000x8 @8.5%';
const CARDS: [name: string, command: Command, line: string][] = [
  ["project", "npv", PROJECT],
  ["sensitivity", "npv", `${PROJECT} sensitivity`],
  ["simulation", "npv", "1.2m 150k..350k x8 @8.5% trials=2000"],
  ["comparison", "npv", "1.2m 350k x8 vs 200k 120k x5 @8.5%"],
  ["model", "npv", "900k years=5 @9% tax=25% price=30 revenue: (20k*price) cost rent: 250k +3%"],
  ["doubt", "npv", "100k 30k 5 @10%"],
  ["rate", "rate", "wacc equity=60% debt=40% re=8.8% rd=5% tax=25%"],
  ["industry", "rate", "industry"],
  ["valuation", "dcf", "10m 12m 14m @9% tv=2.5% debt=30m shares=10m"],
];
const FORMS: [name: string, command: Command, state: Partial<FormState>][] = [
  ...Object.keys(TEMPLATES).map((template): (typeof FORMS)[number] => [template, "npv", { values: { template } }]),
  [
    "full project",
    "npv",
    { open: "rate", values: { method: "capm", companyPremiums: "small company", audience: "channel" } },
  ],
  ["what-if", "npv", { base: { purpose: "what-if", line: PROJECT } }],
  ["rate", "rate", { values: { method: "wacc" } }],
  ["valuation", "dcf", {}],
];

async function sampleAnswer(command: Command, text: string): Promise<Answer> {
  const outcome = await runJob({ command, text, extra: { periods: { page: 0, ...PAGE_SIZE } } });
  if ("refusal" in outcome) throw new Error(outcome.refusal.message);
  return outcome;
}

export async function sampleChartUrl(charts: ChartSettings): Promise<string> {
  const { report } = await sampleAnswer("npv", PROJECT);
  return report.body.flatMap((item) => (item.kind === "chart" && chartUrl(item.chart, charts)) || [])[0];
}

export async function samples(charts: ChartSettings): Promise<Sample[]> {
  const query = { command: "npv", line: PROJECT } as const;
  const value = buttonValue("T0", query);
  const message = (name: string, { blocks }: Message): Sample[] => (blocks ? [{ name, message: { blocks } }] : []);
  const cards: Sample[] = [];
  for (const [name, command, line] of CARDS) {
    const answer = await sampleAnswer(command, line);
    const card = (look: Look): Card => ({
      report: answer.report,
      origin: [],
      questions: doubtBlocks(answer.report.doubts, [value], value),
      buttons: cardButtons(answer, value, name === "project" ? "posted" : "private", look),
    });
    cards.push(
      ...looksToTry(answer.report, charts).flatMap((look, index) =>
        message(
          `${name} card, version ${index + 1}`,
          cardMessage(card(look), look, cardParts(card(look), look, charts)),
        ),
      ),
    );
    if (name !== "project" || !answer.periods) continue;
    cards.push(...message("period table", periodVersions(answer.report, answer.periods, value)[0]()));
    cards.push({
      name: "opened analysis",
      view: modal(VIEWS.result, "Analysis", uncutBlocks(cardParts(card("plain"), "plain", charts, "modal"))),
    });
  }

  const setAt = new Date().toISOString();
  const rates = [
    { name: "corporate", line: "9.5%", ownerName: "Finance", setByName: "Finance", setAt, isDefault: true },
  ];
  const listed = [{ id: "sample", title: "Sample", summary: "NPV 773,714", usedAt: setAt }];
  const mistyped = { command: "npv", line: "100 60 x2 montly @5%" } as const;
  const refused = await runJob({ command: mistyped.command, text: mistyped.line });
  return [
    ...cards,
    ...COMMANDS.flatMap((command) => message(`/${command} help`, helpMessage(command, "T0"))),
    ...("refusal" in refused ? message("refusal", refusalMessage(refused.refusal, mistyped, [value, value])) : []),
    { name: "list of rates", message: { blocks: rateListBlocks(rates, 1) } },
    ...FORMS.map(([name, command, state]) => ({
      name: `${name} form`,
      view: formView({ command, values: {}, generation: 0, origin: {}, ...state }, rates, "{}"),
    })),
    { name: "posting form", view: shareView(query, "{}") },
    { name: "saving form", view: saveRateView(query, "{}") },
    {
      name: "Home tab",
      view: homeView({ workspace: "T0", retentionDays: 90, stored: { rates, saved: [], recent: listed, page: 0 } }),
    },
  ];
}
