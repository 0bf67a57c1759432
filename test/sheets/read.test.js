import { deflateRawSync } from "node:zlib";
import { Zip } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { amounts, discounted, expectClose, withTable } from "../support/answers.js";
import { workbook } from "../support/workbooks.js";

const FLOWS = [-1_200_000, 350_000.5, 410_000, 0, 520_000];
const table = (header, labels, cells = FLOWS, mark = ",") =>
  [header, ...cells.map((cell, index) => `${labels[index]}${mark}${cell}`)].join("\n");
const YEARS = [0, 1, 2, 3, 4];
const CLEAN = table("Year,Cash flow", YEARS);
const GERMAN = `Übersicht\n\n${table("Jahr;Zahlung", YEARS, ["-1.200.000,00 €", "350.000,50 €", "410.000,00 €", "0,00 €", "520.000,00 €"], ";")}`;

const ROWS = [["Year", "Cash flow"], ...FLOWS.map((flow, year) => [year, flow])];

describe("a table as people save it gives the same flows", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": iconv.encode(GERMAN, "utf-16le", { addBOM: true }),
      "UTF-16, big-endian and unmarked": iconv.encode(CLEAN, "utf-16be"),
      "Windows-1252": iconv.encode(GERMAN, "windows-1252"),
      "Windows-1251": iconv.encode(GERMAN.replace("Übersicht", "Денежные потоки"), "windows-1251"),
      "Mac Roman": iconv.encode(GERMAN.replaceAll("€", "¤"), "macintosh"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      "a declared separator": `sep=|\r\n${CLEAN.replaceAll(",", "|")}`,
      tabs: CLEAN.replaceAll(",", "\t").toUpperCase(),
      "tabs lost to spaces": CLEAN.replaceAll(",", "  "),
      "spaces and quotes": table(
        "Year, Cash flow",
        YEARS,
        ['"(1,200,000)"', '"$350,000.50"', "410k", " - ", '"520,000"'],
        ", ",
      ),
      "spaces inside a cell": table("An;Montant", YEARS, ["1 200 000-", "350 000,5", "410 000", "–", "520 000"], ";"),
      "titles, empty rows, a total and notes": `Plan; draft 2\nRate,9%\nVersion,3\n\n${CLEAN.replace("\n2,", "\n,\n2,")}\nTotal,80000.5\nNPV,-165428\n\nSee the 12" pipe, page 4`,
      "an unlabelled total": `${CLEAN}\n,80000.5`,
      "a row of units": CLEAN.replace("\n", "\n-,-\n"),
      "no header": table("", YEARS).trim(),
      "a bare column": "1,200,000\n350,000.50\n410,000\n0\n520,000",
      "a bare row": FLOWS.join(","),
      "one headed column": `Cash flow\n${FLOWS.join("\n")}`,
      "an empty cell in one column": `Cash flow\n${FLOWS.join("\n").replace("\n0\n", "\n\n")}`,
      "an empty cell": CLEAN.replace("3,0", "3,"),
      "a skipped period": CLEAN.replace("3,0\n", ""),
      "newest first": ["Year,Cash flow", ...CLEAN.split("\n").slice(1).reverse()].join("\n"),
      "Year 1": table("When,Amount", ["Today", "Year 1", "Year 2", "Year 3", "Year 4"]),
      "calendar years": table("Year,Amount", [2027, 2028, 2029, 2030, 2031]),
      "financial years": table(",Amount", ["FY27", "FY28", "FY 2029", "FY30E", "FY31"]),
      "a row counter": table(
        ",Year,Cash flow",
        YEARS.map((year) => `${year},${2027 + year}`),
      ),
      "a cumulative column": table("Year,So far,Project X", YEARS, [
        "-1200000,-1200000",
        "-849999.5,350000.5",
        "-439999.5,410000",
        "-439999.5,0",
        "80000.5,520000",
      ]),
      "present values and notes": table(
        "Year,Cash flow,PV,Note",
        YEARS,
        FLOWS.map((flow) => `${flow},${flow / 2},ok`),
      ),
      "inflows and outflows apart": table("Year,Cash in,Cash out", YEARS, [
        ",1200000",
        "400000.5,50000",
        "410000,",
        "5,5",
        "520000,0",
      ]),
      "outflows with signs": table("Year,Revenue,Opex,Capex", YEARS, [
        ",,-1200000",
        "400000.5,-50000,",
        "410000,,",
        "5,-5,",
        "520000,0,",
      ]),
      "an investment beside the cash flow": table("Year,Investment,Net cash inflow", YEARS, [
        "1200000,",
        ...FLOWS.slice(1).map((flow) => `,${flow}`),
      ]),
      "a balance that is called net": table(
        "Year,Net cash position,Cash flow,Disc. net cash flow",
        YEARS,
        FLOWS.map((flow) => `7,${flow},9`),
      ),
      "year ends": table("FYE,Amount", ["Dec-27", "Dec-28", "Dec-29", "Dec-30", "Dec-31"]),
      "financial years that look like months": table("FY,Amount", [
        "2009-10",
        "2010-11",
        "2011-12",
        "2012-13",
        "2013-14",
      ]),
      "another block above, with other periods": `Allowances,Year 1,Year 2,Year 3,Year 4,Year 5\nPlant,5,5,5,5,5\n\nProject,Year 0,Year 1,Year 2,Year 3,Year 4\nNet cash flow,${FLOWS}`,
      "a model across": `Plan,,,,,,\n,2027,2028,2029,2030,2031,Total\nRevenue,0,9,9,9,9,36\nNet income,1,2,3,4,5,15\nFree cash flow,${FLOWS},80000.5\nCumulative free cash flow,1,2,3,4,5,`,
      "pasted cells": ROWS.map((row) => row.map(String)),
      "a workbook": workbook({
        Assumptions: [
          ["Price", 12],
          ["Volume", 900],
        ],
        Model: [[], ...ROWS.map((row) => [null, ...row])],
      }),
      "an old workbook": workbook({ Model: ROWS }, { bookType: "xls" }),
      "a formula's stored value": workbook(
        { Model: ROWS },
        { edit: ({ Sheets }) => Object.assign(Sheets.Model.B4, { f: "400000+10000" }) },
      ),
    }),
  )("%s", async (_, saved) => {
    const result = await withTable(saved);
    expect(amounts(result)).toEqual(FLOWS);
    expectClose(result.npv, discounted(0.09, FLOWS));
  });
});

describe("periods", () => {
  test.each([
    [
      ["Q3 2027", "Q4 2027", "2028 Q2"],
      [0, 0.25, 0.5, 0.75],
    ],
    [
      ["Nov 2027", "Dec-27", "2028-01"],
      [0, 1 / 12, 2 / 12],
    ],
    [
      ["Nov", "Dec", "Jan"],
      [0, 1 / 12, 2 / 12],
    ],
    [
      ["Month 0", "Month 1", "Month 2"],
      [0, 1 / 12, 2 / 12],
    ],
    [
      ["Year 1", "Year 2", "Year 3"],
      [0, 1, 2, 3],
    ],
  ])("%j", async (labels, times) =>
    expect((await withTable(table("When,Amount", labels, [-5, 3, 4]))).flows.map(({ time }) => time)).toEqual(times),
  );

  test.each([
    ["Year,Quarter,Amount\n2026,Q3,-5\n,Q4,3\n2027,Q1,4", "quarterly"],
    ["Quarter,Amount\nQ4,-5\nQ1,3\nQ2,4", "quarterly"],
    ["Year,Month,Amount\n2026,11,-5\n2026,12,3\n2027,1,4", "monthly"],
    [",2026,,2027\n,H1,H2,H1\nNet,-5,3,4", "semiannual"],
    ["When,Amount\nMar-27,-5\nJun-27,3\nSep-27,4", "quarterly"],
    ["Period,Monthly cash flow\n0,-5\n1,3\n2,4", "monthly"],
  ])("%j", async (saved, period) => expect((await withTable(saved)).line).toBe(`5 3 4 ${period} @9%`));

  test("two by two with no header is not one column of decimals", async () =>
    expect(amounts(await withTable("2027,2028\n-1000,1200"))).toEqual([-1000, 1200]));

  test("a ledger's dated total is skipped", async () =>
    expect(
      amounts(await withTable("Date,What,Amount\n2026-01-15,Buy,-5\n2026-06-15,Sell,9\n2026-06-30,Total,4")),
    ).toEqual([-5, 9]));

  test("a year's subtotal among quarters is skipped", async () =>
    expect(amounts(await withTable(",Q3 2027,Q4 2027,2027,Q1 2028\nNet,-5,3,-2,4"))).toEqual([-5, 3, 4]));

  test("a table that starts at year 1 takes its outlay from the line, and is a valuation as it stands", async () => {
    const saved = "Year,Cash flow\n1,60\n2,70";
    expect(amounts(await withTable(saved, "/npv 100 @9%"))).toEqual([-100, 60, 70]);
    expectClose((await withTable(saved, "/dcf @9%")).enterpriseValue, discounted(0.09, [0, 60, 70]));
  });
});

test("a number format that only pads by the width of a percent sign holds amounts", async () => {
  const padded = (v) => ({ t: "n", v, z: "#,##0_%_);(#,##0)_%" });
  const rows = [["Year", "Cash flow"], ...[-1000, 600, 700].map((flow, year) => [year, padded(flow)])];
  expect(amounts(await withTable(workbook({ Model: rows })))).toEqual([-1000, 600, 700]);
});

describe("dates", () => {
  const CASH = [-10000, 2750, 4250];
  const LINE = "2008-01-01:-10k 2008-03-01:2750 2008-10-30:4250 @9%";
  const serials = (offset) => [
    ["Date", "Amount"],
    ...[39448, 39508, 39751].map((serial, index) => [{ t: "n", v: serial - offset, z: "d-mmm-yy" }, CASH[index]]),
  ];
  test.each([
    ["2008-01-01", "2008-03-01T00:00:00Z", "2008/10/30"],
    ["01/01/2008", "01/03/2008", "30/10/2008"],
    ["1/1/08", "3/1/08 0:00", "10/30/08"],
    ["01.01.2008", "01.03.2008", "30.10.2008"],
    ["1 Jan 2008", '"March 1st, 2008"', "30-Okt-08"],
    ["39448", "39508", "39751"],
  ])("%s, %s, %s", async (...dates) => expect((await withTable(table("Date,Amount", dates, CASH))).line).toBe(LINE));

  test("in both of a workbook's date systems", async () => {
    const in1904 = (book) => Object.assign(book, { Workbook: { WBProps: { date1904: true } } });
    expect((await withTable(workbook({ Dated: serials(0) }))).line).toBe(LINE);
    expect((await withTable(workbook({ Dated: serials(1462) }, { edit: in1904 }))).line).toBe(LINE);
  });
});

describe("what is truly ambiguous is asked, and each answer works", () => {
  test.each([
    [
      "Date,Amount\n01/02/2026,-10\n03/04/2026,20",
      { dmy: "2026-02-01:-10 2026-04-03:20", mdy: "2026-01-02:-10 2026-03-04:20" },
    ],
    ["Year,Plan A,Plan B\n0,-10,-20\n1,15,26", { 'column="Plan A"': "10 15", 'column="Plan B"': "20 26" }],
    ["0,-10,-20\n1,15,26", { 'column="B"': "10 15", 'column="C"': "20 26" }],
    [
      "Year,Capex,Cash flow\n0,10,\n1,2,15",
      { 'column="Capex"': "+10 2", 'column="Cash flow"': "0 15", 'column="-B+C"': "10 13" },
    ],
    ["Jahr;Zahlung\n0;-1.200\n1;1.500", { "decimal-comma": "1200 1500", "decimal-point": "1.2 1.5" }],
    ["Jahr\tZahlung\n0\t-12.500\n1\t3.250", { "decimal-comma": "12.5k 3250", "decimal-point": "12.5 3.25" }],
    [
      workbook({
        Low: ROWS.slice(0, 3),
        High: [
          ["Year", "Net"],
          [0, -1],
          [1, 2],
        ],
      }),
      { 'sheet="Low"': "1.2m 350000.5", 'sheet="High"': "1 2" },
    ],
  ])("%#", async (saved, answers) => {
    const asked = await withTable(saved).catch((error) => error.data);
    const single = asked.choices.filter(({ label }) => !label.startsWith("Compare"));
    expect(single.map(({ words }) => words).sort()).toEqual(Object.keys(answers).sort());
    for (const [words, flows] of Object.entries(answers))
      expect((await withTable(saved, `/npv @9% ${words}`)).line).toBe(`${flows} @9%`);
  });
});

describe("the account", () => {
  const notesOf = async (saved) => (await withTable(saved)).notes.map(({ text }) => text).join(" ");
  test("names what was used and skipped", async () =>
    expect(
      await notesOf(
        workbook({
          Model: [
            ["Year", "Net", "Cumulative"],
            [0, -5, -5],
            [1, 9, 4],
            ["Total", 4],
          ],
        }),
      ),
    ).toContain(
      "Read column B “Net” of sheet “Model”, with periods “0” to “1”. Skipped column C “Cumulative” and row 4 “Total”.",
    ));
  test("says how an empty cell in a list with no periods was taken", async () => {
    expect(await notesOf("Cash flow\n-5\n\n3\n4")).toContain("The empty row 3 counted as a period");
    expect(await notesOf("Cash flow\n\n3\n4\n9")).toContain("the empty row 2 was skipped");
  });
  test("says when nothing goes out", async () =>
    expect(await notesOf("Year,Amount\n0,100\n1,120")).toContain("Nothing goes out"));
  test("says when the table is in thousands", async () =>
    expect(await notesOf(`In $ thousands\n${CLEAN}`)).toContain("in that unit too"));
});

describe("refusals", () => {
  // Node's own deflate packs it many times faster than the library's.
  const chunks = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  const padding = { filename: "xl/padding.xml", compression: 8, size: 101 * 2 ** 20, crc: 0 };
  archive.add(padding);
  padding.ondata(null, deflateRawSync(Buffer.alloc(padding.size), { level: 1 }), true);
  archive.end();
  const bomb = Buffer.concat(chunks);
  test.each([
    ["an error value", CLEAN.replace("410000", "#REF!"), /Cell B4 .*#REF!/],
    [
      "an error in a workbook",
      workbook({ Model: ROWS }, { edit: ({ Sheets }) => Object.assign(Sheets.Model.B4, { t: "e", v: 23 }) }),
      /B4 of sheet “Model”.*#REF!/,
    ],
    [
      "a formula with no value that cannot be computed",
      workbook({ Model: ROWS }, { edit: ({ Sheets }) => Object.assign(Sheets.Model, { B4: { f: "MYMACRO(1)" } }) }),
      /B4.*no stored value/,
    ],
    ["a word among amounts", CLEAN.replace("410000", "tbd"), /B4.*“tbd”/],
    ["a slip in the first of a list", "12oo\n350\n400\n500", /A1.*“12oo”/],
    ["amounts that all carry an unknown sign", "Year,Profit\n0,-100 ¢\n1,60 ¢\n2,70 ¢", /B2.*“-100 ¢”/],
    ["periods with nothing beside them", "Year,Amount\n0,\n1,\n2,", /not a table/],
    ["a placeholder at the head of a list", "Cash flow\nn/a\n350\n400", /A2.*“n\/a”/],
    ["later years after quarters", ",Q3 2027,Q4 2027,Q1 2028,2029\nNet,-5,3,4,9", /E1.*“2029”/],
    ["periods that cannot be read", "When,Amount\n15-Jan,-5\n14-Feb,3\n20-Mar,4", /A2.*cannot read/],
    ["weeks", "Week,Amount\n0,-5\n1,3\n2,4", /A2.*by its date/],
    ["a column of two currencies", "Year,Amount,Currency\n0,-5,USD\n1,9,EUR", /C3.*currency/],
    ["an amount with no period", CLEAN.replace("2,410000", ",410000"), /A4 is empty/],
    ["an amount after the last period", `${CLEAN}\nTerminal value,900000`, /A7.*“Terminal value”/],
    ["a repeated period", `${CLEAN}\n4,7`, /A7 repeats/],
    ["unquoted thousands", "Year,Amount\n0,-1,200\n1,350", /C2.*quotes/],
    ["two currencies", "Year,Amount\n0,-$100\n1,€120", /B3.*currency/],
    ["a day that does not exist", "Date,Amount\n2026-01-01,-1\n2026-02-30,2", /A3.*calendar/],
    ["too many rows", table("Period,Amount", [...Array(20_001).keys()], Array(20_001).fill(7)), /20,000/],
    ["a file over 10 MB", Buffer.alloc(10 * 2 ** 20 + 1, "1"), /10 MB/],
    ["a workbook over 100 MB unpacked", bomb, /100 MB/],
    ["a damaged workbook", workbook({ Model: ROWS }).subarray(0, 900), /damaged/],
    ["a PDF", "%PDF-1.7\n1 0 obj", /PDF/],
    ["an image", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), /not text/],
    ["prose", "Dear all,\nsee you at 9.", /not a table/],
    ["nothing", "", /empty/],
  ])("%s", (_, saved, message) => expect(withTable(saved)).rejects.toThrow(message));

  test("flows in the line as well as the table", () =>
    expect(withTable(CLEAN, "/npv 100 @9%")).rejects.toThrow(/already starts today/));
});

test("20,000 rows", async () => {
  const cells = Array.from({ length: 20_000 }, (_, index) => (index === 0 ? -1e6 : 100 + (index % 7)));
  expect(amounts(await withTable(table("Month,Amount", [...cells.keys()], cells)))).toEqual(cells);
});
