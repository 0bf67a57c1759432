// LibreOffice recalculates each export with its stored values removed, as it is and with an input changed.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { read, utils } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { writeResultWorkbook } from "../../src/sheets/write/write-workbook.js";
import { json, resultOf } from "../support/answers.js";
import { CONVENTIONS, FINANCED, MODELS } from "../support/exports.js";
import { scratchFolder } from "../support/program.js";

const LINES = [
  ...CONVENTIONS,
  ...MODELS,
  ...FINANCED,
  "/npv +300000 ? x36 monthly @6% apr",
  '/npv "Low" 1000 300x4 p=40% vs "High" 1000 500x3 p=60% @8%',
  '/npv 9000 years=4 @8% price=30 units=200 revenue: (units*price) case "Bad" p=25% units=90 case "Dear" p=10% @12%',
  '/dcf years=3 @9% tv=2% debt=500 shares=10 price=30 units=20 revenue: (units*price) case "Bad" p=25% units=9 tv=1%',
  "/rate beta unlevered=1.3 d/e=1.2 tax=35%",
  "/rate wacc equity=60% debt=40% rf=3% beta=1.2 erp=5% rd=6% tax=25% inflation=2%",
  "/rate implied pv=800 fv=1000 years=2 real inflation=3%",
];

/** The line with its first rate, or its price or the amount of its first run, changed; and that input's old and new value. */
function changesOf(line) {
  if (line.includes("?")) return [];
  const rate = /(?<=@|rf=|rate=)-?[\d.]+(?=%)/.exec(line);
  const run = /(?<=price=)\d+|(?<=[ =]-?)\d{3,}(?=x\d| fv)/.exec(line);
  const changed = ({ 0: text, index }, value) => line.slice(0, index) + value + line.slice(index + text.length);
  // An outlay's cell is positive.
  const sign = run && line[run.index - 1] === "-" && !line.startsWith("/npv -") ? -1 : 1;
  return [
    ...(rate ? [{ line: changed(rate, Number(rate[0]) + 1.5), from: rate[0] / 100, to: rate[0] / 100 + 0.015 }] : []),
    ...(run ? [{ line: changed(run, (run[0] * 1.02).toFixed(2)), from: sign * run[0], to: sign * run[0] * 1.02 }] : []),
  ];
}

const folder = scratchFolder();
const cases = LINES.flatMap((source) =>
  [{ line: source }, ...changesOf(source)].map((change) => ({ source, ...change })),
).map((each, index) => ({ ...each, file: `${index}.xlsx` }));

function convert(format, files) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", "out", ...files], {
    cwd: folder,
    stdio: "pipe",
  });
}

beforeAll(async () => {
  for (const each of cases) {
    each.bytes = await writeResultWorkbook(resultOf(each.source));
    const entries = unzipSync(each.bytes);
    for (const path of Object.keys(entries).filter((name) => /sheet\d+\.xml$/.test(name))) {
      let xml = strFromU8(entries[path]).replace(/(?: t="str")?(><f>[^<]*<\/f>)<v>[^<]*<\/v>/g, "$1");
      if (each.from !== undefined && path.endsWith("sheet1.xml")) {
        const input = [...xml.matchAll(/(?<=<c r="B\d+" s="\d+"><v>)[^<]+/g)].find(
          ([value]) => Math.abs(value - each.from) < 1e-12,
        );
        xml = xml.slice(0, input.index) + each.to + xml.slice(input.index + input[0].length);
      }
      entries[path] = strToU8(xml);
    }
    writeFileSync(join(folder, each.file), zipSync(entries));
  }
  convert(
    "xlsx",
    cases.map(({ file }) => file),
  );
}, 600_000);

function figuresOf(line) {
  const result = json(line);
  if (result.leveredBeta) return { "Relevered beta": result.beta };
  if (result.expectedPerShare)
    return {
      "Expected enterprise value": result.expectedEnterpriseValue,
      "Expected value a share": result.expectedPerShare,
    };
  if (result.projects)
    return {
      ...Object.fromEntries(result.projects.map(({ title, npv }, at) => [`NPV of ${"ABC"[at]}. ${title}`, npv])),
      "Expected NPV": result.expectedNpv,
    };
  if (result.components) return { "Discount rate": result.rate, "Real rate": result.realRate };
  if ("enterpriseValue" in result) {
    return {
      "Enterprise value": result.enterpriseValue,
      "Equity value": result.equityValue,
      "Value per share": result.perShare,
      "Terminal share": result.terminalShare,
    };
  }
  const { financing = {} } = result;
  const ofLoans = Object.entries({
    "Total interest": financing.totalInterest,
    "True annual cost": financing.annualCost,
    [financing.equityIrrs?.length > 1 ? "Equity IRR 2 of 2" : "Equity IRR"]: financing.equityIrrs?.at(-1),
    "Equity multiple": financing.equityMultiple,
    "Lowest debt cover": financing.minimumCover,
    "Adjusted present value": financing.apv,
    [`Payment in ${line.includes("monthly") ? "month" : "year"} 1`]: financing.payment,
  }).filter(([, value]) => value !== undefined);
  if (!result.flows) return Object.fromEntries(ofLoans);
  const never = line.includes("tv=") ? "Beyond the forecast" : "Never";
  const { npv, irrs, mirr, profitabilityIndex, payback, discountedPayback, equivalentAnnual, rates } = result;
  return {
    NPV: npv,
    ...Object.fromEntries(ofLoans),
    ...Object.fromEntries(
      irrs.map((irr, index) => [irrs.length > 1 ? `IRR ${index + 1} of ${irrs.length}` : "IRR", irr]),
    ),
    MIRR: line.includes("tv=") ? null : mirr,
    "Profitability index": profitabilityIndex,
    "Payback (years)": payback ?? never,
    "Discounted payback (years)": npv === null ? null : (discountedPayback ?? never),
    // Under a stepped rate it may be marked as a value.
    "Equivalent annual amount": rates.length > 1 ? null : equivalentAnnual,
  };
}

test.each(cases)("$line", ({ line, from, file, bytes }) => {
  const { Sheets } = read(readFileSync(join(folder, "out", file)));
  const recalculated = Object.fromEntries(utils.sheet_to_json(Sheets.Summary, { header: 1 }));
  for (const [label, value] of Object.entries(figuresOf(line))) {
    if (typeof value === "string") expect(recalculated[label], label).toBe(value);
    else if (value !== null) expect(recalculated[label], label).toBeCloseTo(value, Math.abs(value) < 50 ? 6 : 2);
  }
  if (from !== undefined) return;
  // What previews show is what the formulas give. The search's last halvings are rounding noise.
  for (const [name, sheet] of Object.entries(read(bytes).Sheets).filter(([name]) => !name.startsWith("IRR search"))) {
    for (const [address, { f: formula, v: stored }] of Object.entries(sheet)) {
      if (formula && typeof stored === "number")
        expect(Sheets[name][address].v, `${name}!${address}`).toBeCloseTo(stored, 4);
      else if (formula) expect(Sheets[name][address].v).toBe(stored);
    }
  }
});

test("a model prints its summary on a page, and its wide sheet across three", async () => {
  writeFileSync(join(folder, "printed.xlsx"), await writeResultWorkbook(resultOf(MODELS[0])));
  convert("pdf", ["printed.xlsx"]);
  expect(readFileSync(join(folder, "out", "printed.pdf"), "latin1").match(/\/Type ?\/Page\b/g)).toHaveLength(4);
}, 120_000);
