import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { annuity, discounted, json, text } from "./support/answers.js";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const PAGES = readdirSync(new URL("../docs", import.meta.url)).filter((name) => name.endsWith(".md"));
const run = (first, count, growth = 0) => Array.from({ length: count }, (_, index) => first * (1 + growth) ** index);
const shownAs = (value) => value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
function bisect(flows, periodsPerYear) {
  let [low, high] = [0, 1];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    [low, high] = discounted(middle, flows) * discounted(low, flows) > 0 ? [middle, high] : [low, middle];
  }
  return `${shownAs(((1 + low) ** periodsPerYear - 1) * 100)}%`;
}

const UNITS = discounted(0.11, [0, ...run(60e3, 6, 0.04)]);
/** Users tend to 40 ÷ 3%. */
const USERS = run((100 - 40 / 0.03) * 0.97, 48, -0.03).map((gap) => gap + 40 / 0.03);

function rentalEquity() {
  const payment = 300e3 / annuity(0.005, 360);
  const months = run(2400, 10, 0.03).flatMap((net) => run(net - payment, 12));
  const sale = (2400 * 1.03 ** 10 * 12) / 0.07 - payment * annuity(0.005, 240);
  return [-100e3, ...months.with(-1, months.at(-1) + sale)];
}

// The recipes' answers in their order, each worked out from its description without the product.
const WORKED = [
  shownAs(discounted(0.14, [-130e3, ...run(41e3, 7), 41e3 + 10e3 + 6.5e3])),
  Math.round(discounted(0.06, [0, ...run(7e3, 4)])).toLocaleString("en-US"),
  Math.round(-2.4e6 + 18 * UNITS).toLocaleString("en-US"),
  shownAs(12 + 2.4e6 / UNITS),
  shownAs(discounted(0.3, [-2e6, -8e5, -3e5, 5e5, 8e5, 1.28e6 * 7])),
  shownAs(discounted(0.07, [-2e6, ...run(150e3, 10, 0.02)]) + 2.4e6 / 1.07 ** 10),
  bisect(rentalEquity(), 12),
  // Buying's relief is on allowances of 25%, and on what is left less the proceeds, each a year late.
  `${shownAs(discounted(0.06, [-1e5, 0, 25e3 / 4, 18_750 / 4, 14_062.5 / 4 + 20e3, 22_187.5 / 4]) - discounted(0.06, [-24e3, -24e3, -18e3, -18e3, 6e3, 6e3]))} less`,
  Math.round((30e3 - 4e3 / 1.08 ** 8) / annuity(0.08, 8) + 3e3).toLocaleString("en-US"),
  shownAs((8e5 + 12e3 * annuity(0.06, 25) + 60e3 / 1.06 ** 13) / discounted(0.06, [0, ...run(1500, 25, -0.005)])),
  shownAs(discounted(1.12 ** (1 / 12) - 1, [-300, ...run(25, 48, -0.03)])),
  shownAs(discounted(1.12 ** (1 / 12) - 1, [-250e3, ...USERS.map((users) => users * 25 - 9e3)])),
  bisect([19_700, ...run(-650, 36)], 12),
  shownAs(300e3 / discounted(0.005, [0, ...run(1, 360)])),
  shownAs(discounted(1.06 / 1.025 - 1, [...run(0, 21), ...run(40e3, 25)])),
  bisect([-50e3, ...run(-12e3, 24), 988e3], 1),
];
const recipes = [...read("docs/recipes.md").matchAll(/^\| `(\/.*)` \| (.*) \|$/gm)].map(([, line, answer], index) => [
  line,
  answer,
  WORKED[index],
]);

test("every recipe has been worked out", () => expect(recipes).toHaveLength(WORKED.length));

test.each(recipes)("%s", (line, answer, worked) => {
  expect(answer).toContain(worked);
  expect(text(line).replace(/ +/g, " ")).toContain(answer);
});

test("every whole line in the README and the language's pages runs", () => {
  const lines = ["README.md", "docs/guide.md", "docs/language.md"]
    .map(read)
    .join()
    .match(/(?<=`\n?)\/(?:npv|irr|rate|dcf) (?!help|save|default|list|delete)[^`]+/g);
  expect(lines.length).toBeGreaterThan(10);
  for (const line of lines) expect(json(line).line, line).toBeTruthy();
});

test("the README links every page", () => {
  for (const page of PAGES) expect(read("README.md")).toContain(`(docs/${page}`);
});

test.each(["README.md", ...PAGES.map((page) => `docs/${page}`)])("every link and source path in %s exists", (page) => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const [, link] of read(page).matchAll(/\]\(((?!http)[^)]+)\)/g)) {
    const target = new URL(link, new URL(`../${page}`, import.meta.url));
    expect(existsSync(target), link).toBe(true);
    if (!target.hash) continue;
    const headings = [...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) => `#${slug(heading)}`);
    expect(headings, link).toContain(target.hash);
  }
  for (const [, path] of read(page).matchAll(/`((?:src|test|bench)\/[^`]+)`/g))
    expect(existsSync(new URL(`../${path}`, import.meta.url)), path).toBe(true);
});

test("the guide's figures are those of its kiln", () => {
  const npv = Math.round(250e3 * annuity(0.085, 8) - 1.2e6).toLocaleString("en-US");
  expect(read("docs/guide.md")).toContain(`The kiln adds ${npv}`);
});
