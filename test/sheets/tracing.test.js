// What a workbook's formulas, and its numbers, say of its cash flows. The labels here say nothing, or mislead.
import { describe, expect, test } from "vitest";
import { writeResultWorkbook } from "../../src/sheets/write/write-workbook.js";
import { amounts, discounted, expectClose, resultOf, withTable } from "../support/answers.js";
import { formula, workbook } from "../support/workbooks.js";

const FLOWS = [-900, 400, 450, 500];
const NPV = discounted(0.08, FLOWS);
const _ = null;
const asked = (saved, line) =>
  withTable(saved, line).then(
    () => expect.unreachable(),
    (error) => error.data,
  );
const noteOf = (result, code) => result.notes.find((note) => note.code === code)?.text;
const offered = (result) => result.notes.flatMap(({ line }) => line ?? []);
const exported = (line) => writeResultWorkbook(resultOf(line));
const times = ({ flows }) => flows.map(({ time }) => time);

/** A formula copied along from column B, where `#` is its column. */
const copied = (text, values) => values.map((value, at) => formula(text.replaceAll("#", "BCDEFG"[at]), value));
const present = (flows, start = 0) => flows.map((flow, at) => flow / 1.08 ** (start + at));
const FACTORS = present([1, 1, 1, 1]);
/** The flows are in row 4. */
const TOP = [
  ["Kadar", 0.08],
  ["Tahun", 0, 1, 2, 3],
  ["Baki", -5, 70, 75, 80],
  ["Aliran", ...FLOWS],
];

describe("the flows are traced", () => {
  test.each(
    Object.entries({
      "through a division": [["Kini", ...copied("#4/(1+$B$1)^#2", present(FLOWS))]],
      "through a row of factors": [
        ["Kini", ...copied("#4*#7", present(FLOWS))],
        [],
        ["Faktor", ...copied("1/(1+$B$1)^#2", FACTORS)],
      ],
      "through typed factors": [["PV", ...copied("#4*#7", [-900, 372, 387, 395])], [], ["Faktor", 1, 0.93, 0.86, 0.79]],
      "through PV()": [["Kini", ...copied("-PV($B$1,#2,0,#4)", present(FLOWS))]],
      "through SUMPRODUCT()": [["Nilai", formula("SUMPRODUCT(B4:E4/(1+B1)^B2:E2)", NPV)]],
      "through cells listed in parts": [["Nilai", formula("IRR((B4,C4:E4))", 0.22387754570402205)]],
    }),
  )("%s", async (__, rows) => expect(amounts(await withTable(workbook({ Model: [...TOP, ...rows] })))).toEqual(FLOWS));

  test.each([
    ['IF(B4="","",IRR(B4:E4))', 0.22387754570402205],
    ['IFERROR(IF(B1>0,B4+NPV(B1,C4:E4),NA()),"")', NPV],
    ["SUM(B5:E5)", NPV],
  ])("and %s gives a second opinion", async (text, stored) => {
    const rows = [...TOP, ["Kini", ...copied("#4/(1+$B$1)^#2", present(FLOWS))], ["Nilai", formula(text, stored)]];
    expect(noteOf(await withTable(workbook({ Model: rows })), "table-agrees")).toContain("agrees with your B6");
  });

  test("to an outlay that another cell takes off", async () => {
    const rows = [
      ["Harga", 900],
      ["Tahun", 1, 2, 3],
      ["Aliran", ...FLOWS.slice(1)],
      ["Kini", ...copied("#3/1.08^#2", present(FLOWS.slice(1), 1))],
      ["Jumlah", formula("SUM(B4:D4)", NPV + 900)],
      ["Nilai", formula("B5-B1", NPV)],
    ];
    const result = await withTable(workbook({ Model: rows }));
    expect([amounts(result), noteOf(result, "table-agrees")]).toEqual([FLOWS, expect.stringContaining("B6")]);
  });

  test("to the sheet that a summary repeats, which has the periods", async () => {
    const Summary = [
      ["Aliran", ...copied("Model!#2", FLOWS)],
      ["Pulangan", formula("IRR(B1:E1)", 0.2239)],
    ];
    const Model = [
      ["Quarter", 0, 1, 2, 3],
      ["Aliran", ...FLOWS],
    ];
    expect(times(await withTable(workbook({ Summary, Model })))).toEqual([0, 0.25, 0.5, 0.75]);
  });

  test("to benefits less costs, each discounted in a table of its own", async () => {
    const [benefits, costs] = [
      [0, 500, 550, 600],
      [900, 100, 100, 100],
    ];
    const rows = [
      ["Tahun", 0, 1, 2, 3],
      ["Faedah", ...benefits],
      ["Kini", ...copied("#2/1.08^#1", present(benefits))],
      [],
      ["Tahun", 0, 1, 2, 3],
      ["Kos", ...costs],
      ["Kini", ...copied("#6/1.08^#5", present(costs))],
      [],
      ["Nilai", formula("SUM(B3:E3)-SUM(B7:E7)", NPV)],
    ];
    expect(amounts(await withTable(workbook({ Model: rows })))).toEqual(FLOWS);
  });

  test("to a row that is misnamed, past the history that is not", async () => {
    const past = [[_, 2027, 2028, 2029], ["FCF", 5, 6, 7], []];
    const rows = [
      ["Year", 1, 2, 3],
      ["Revenue", 70, 80, 90],
      ["Kini", ...copied("#5/1.08^#4", present([70, 80, 90], 1))],
    ];
    const { offers } = await asked(workbook({ Model: [...past, ...rows] }), "/dcf @9%");
    expect(offers[0].canonical).toBe("/dcf 70 80 90 @9%");
  });

  test("or the card says that they could not be", async () => {
    const rows = [
      ["Year", 0, 1, 2, 3],
      ["Cash flow", ...FLOWS],
      ["IRR", formula("IRR(OFFSET(B2,0,0,1,B1+3))", -0.04)],
    ];
    expect(noteOf(await withTable(workbook({ Model: rows })), "table-doubt")).toContain("could not follow your B3");
  });

  test("but output that wears down is not discounted", async () => {
    const rows = [
      ["Year", 1, 2, 3, 4],
      ["Output", 90, 90, 90, 90],
      [
        "Worn",
        ...copied(
          "#2*0.98^#1",
          [1, 2, 3, 4].map((year) => 90 * 0.98 ** year),
        ),
      ],
      ["Cash flow", 5, 6, 7, 8],
    ];
    const result = await withTable(workbook({ Model: rows }), "/dcf @9%");
    expect([amounts(result), offered(result)]).toEqual([[5, 6, 7, 8], []]);
  });
});

describe("discounting twice is pointed out", () => {
  const saved = workbook({
    Model: [...TOP, ["Kini", ...copied("#4/(1+$B$1)^#2", present(FLOWS))], ["IRR", formula("IRR(B5:E5)", 0.1332)]],
  });

  test("in the workbook's IRR", async () => {
    const result = await withTable(saved);
    expect([amounts(result), noteOf(result, "table-differs")]).toEqual([
      FLOWS,
      expect.stringMatching(/B6.*already discounted/),
    ]);
  });

  test("and typed present values do not lead because an IRR is taken of them", async () => {
    const rows = [
      ["Year", 0, 1, 2, 3],
      ["Net benefits", ...FLOWS],
      ["Discounted", ...present(FLOWS)],
      ["IRR", formula("IRR(B3:E3)", 0.1332)],
    ];
    expect(amounts(await withTable(workbook({ Model: rows })))).toEqual(FLOWS);
  });

  test("in the cells that were named", async () =>
    expect(noteOf(await withTable(saved, "/npv @9% range=B5:E5"), "table-doubt")).toContain(
      "present values of Model!B4:E4",
    ));

  test("in formulas that have no row of flows", async () => {
    const rows = [
      ["Year", 0, 1, 2],
      ["Cash flow", -9, ...copied("7*1.08^-#1", [0, 7 / 1.08, 7 / 1.08 ** 2]).slice(1)],
    ];
    expect(noteOf(await withTable(workbook({ Model: rows })), "table-doubt")).toContain("discounted twice");
  });
});

test("values that the file did not save are computed, and not checked", async () => {
  const rows = [
    ["Year", 0, 1, 2, 3],
    ["Half", -450, 200, 225, 250],
    ["Net cash flow", ...copied("#2*2", [0, 0, 0, 0])],
    ["NPV", formula("B3+NPV(0.08,C3:E3)", 0)],
  ];
  const result = await withTable(workbook({ Model: rows }));
  expect([amounts(result), result.notes.map(({ code }) => code)]).toEqual([FLOWS, ["table-read", "table-computed"]]);
});

describe("timing", () => {
  test.each([
    ["/npv 900 400 450 500 @9% mid", "/npv"],
    ["/dcf 400 450 500 @9% stub=0.5", "/dcf"],
  ])("of an export is a click away: %s", async (line, command) => {
    const saved = await exported(line);
    const result = await withTable(saved, `${command} @9%`);
    expect([noteOf(result, "table-doubt"), offered(result)[0]]).toEqual([expect.stringContaining("middle"), "@9% mid"]);
    const again = await withTable(saved, `${command} @9% mid`);
    expect([times(again).slice(-3), noteOf(again, "table-doubt")]).toEqual([[0.5, 1.5, 2.5], undefined]);
  });

  test.each([
    ["/dcf 400 450 500 @9% stub=0.25", "/dcf @9%", /short first year/],
    ["/dcf 400 450 500 @9% stub=0.5 mid", "/dcf @9%", /short first year/],
    ["/dcf 400 450 500 @9% stub=0.25 mid", "/dcf @9% mid", /short first year/],
    ["/npv 900 400 450 @9% mid salvage=50", "/npv @9%", /middle/],
    ["/npv 900 400 450 @9% mid salvage=50", "/npv @9% mid", /very end/],
  ])("that is lost draws a warning: %s as %s", async (line, again, warning) =>
    expect(noteOf(await withTable(await exported(line), again), "table-doubt")).toMatch(warning),
  );

  test("a workbook that discounts its first year is followed at a click", async () => {
    const rows = [
      [_, 2030, 2031, 2032, 2033],
      ["Aliran", ...FLOWS],
      ["Nilai", formula("NPV(0.08,B2:E2)", NPV / 1.08)],
    ];
    const saved = workbook({ Model: rows });
    const again = await withTable(saved, `/npv ${offered(await withTable(saved))[0]}`);
    expect([amounts(again), noteOf(again, "table-agrees")]).toEqual([[0, ...FLOWS], expect.stringContaining("B3")]);
  });

  test.each(["Period,Weekly cash flow\n0,-5\n1,3\n2,4", "Weekly cash flow\n,0,1,2\nNet,-5,3,4"])(
    "weeks are not taken for years: %j",
    async (saved) => expect((await asked(saved)).message).toMatch(/Weekly cash flow.*date/),
  );

  test.each([
    ["Month,Net\nY1M11,-5\nY1M12,3\nY2M01,4", [11, 12, 13].map((month) => month / 12)],
    [",Year 1 Q4,Year 2 Q1,Year 2 Q2\nNet,-5,3,4", [1, 1.25, 1.5]],
    [",2030年度,2031年度,2032年度\nNet,-5,3,4", [0, 1, 2]],
    [",FY30 Forecast,31FY,2032 Budget\nNet,-5,3,4", [0, 1, 2]],
    ["Monthly cash flow\n,0,1,2\nNet,-5,3,4", [0, 1 / 12, 2 / 12]],
    [",Mar/31E,Feb/32E,Feb/33E\nNet,-5,3,4", [0, 1, 2]],
    ["Item,Per,2030,2031,2032\nRent,Month,10,11,12\nNet,,-5,3,4", [0, 1, 2]],
    [",Q1,Q2,Q3,Q4,Q1\n,Sep-31,Dec-31,Mar-31,Jun-31,Sep-32\nNet,-5,1,2,3,4", [0, 0.25, 0.5, 0.75, 1]],
  ])("%j", async (saved, expected) => {
    const result = await withTable(saved);
    expectClose(times(result).slice(-expected.length), expected);
    expect(amounts(result).slice(-2)).toEqual([3, 4]);
  });

  test("year ends over a forecast are its periods", async () =>
    expect((await withTable(",2030-12-31,2031-12-31,2032-12-31\nFCFF,70,80,90", "/dcf @9%")).line).toBe(
      "70 80 90 @9%",
    ));

  test("a range with one odd label goes by the spacing of the rest", async () =>
    expect((await withTable(",Stub,Dec-31,Dec-32\nFCFF,7,80,90", "/dcf @9% range=B2:D2")).line).toBe("7 80 90 @9%"));

  test("a forecast does not drop an amount with no period in silence", async () =>
    expect(noteOf(await withTable(",2030,2031,2032\nFCFF,,70,80,90", "/dcf @9%"), "table-doubt")).toContain("E2"));

  test("a bare frequency draws a warning, and yields to the line and to years", async () => {
    const saved = "Frequency,Monthly\n\nPeriod,0,1,2\nNet,-5,3,4";
    expect(noteOf(await withTable(saved), "table-doubt")).toContain("`yearly`");
    expect(times(await withTable(saved, "/npv @9% yearly"))).toEqual([0, 1, 2]);
    expect(times(await withTable(saved.replace("Period", "Year")))).toEqual([0, 1, 2]);
  });

  test("periods are not sorted in silence", async () => {
    expect(noteOf(await withTable("Year,Net\n0,-5\n2,4\n1,3"), "table-doubt")).toContain("not in order");
    expect(noteOf(await withTable("Year,Net\n2,4\n1,3\n0,-5"), "table-doubt")).toBeUndefined();
  });

  test("a template's padding is no part of the life", async () => {
    const result = await withTable(
      `Year,Net\n${Array.from({ length: 80 }, (__, year) => `${year},${FLOWS[year] ?? 0}`).join("\n")}`,
    );
    expect([amounts(result), result.notes.map(({ text }) => text)]).toEqual([
      FLOWS,
      [expect.stringContaining("76 empty")],
    ]);
  });

  test.each([",Historical period,,,Forecast period,,", ",,Actuals,,,Projections,"])(
    "history is left out under %s",
    async (banner) =>
      expect((await withTable(`${banner}\n,2027,2028,2029,2030,2031,2032\nFCFF,1,2,3,70,80,90`, "/dcf @9%")).line).toBe(
        "70 80 90 @9%",
      ),
  );
});

describe("the numbers", () => {
  test("show a balance, whatever it is called", async () => {
    const saved =
      ",2030,2031,2032,2033\nCash flow from operations,50,60,75,80\nCash flow from investing,-10,-10,-20,-5\nCash flow from financing,-9,-9,-9,-9\nMovement,31,41,46,66\nTotal cash flow,131,172,218,284";
    const read = await withTable(saved, "/dcf @9%").catch((error) => error.data.offers[0].canonical);
    expect(read.line ?? read).toMatch(/^(?:\/dcf )?40 50 55 75 @9%$/);
  });

  test("do not make a balance of a flow that rises evenly", async () =>
    expect(amounts(await withTable("Year,Cash flow,Units\n0,-10,20\n1,10,20\n2,30,20\n3,50,20"))).toEqual([
      -10, 10, 30, 50,
    ]));

  test.each([
    ",0,1,2\nBenefits\nFewer repair costs,0,50,60\nGrants,0,5,5\nTotal,0,55,65\n\nCosts\nKiosks,70,0,0\nUpkeep,0,9,9\nTotal,70,9,9",
    ",0,1,2\nBenefits\nFares,0,50,60\nGrants,0,5,5\nIn all,0,55,65\nCosts\nKiosks,70,0,0\nUpkeep,0,9,9\nIn all,70,9,9",
    ",0,1,2\nBenefits\nFares,0,55,65\nCosts\nKiosks,70,0,0\nUpkeep,0,9,9\nSurplus,-70,46,56",
    "Benefits,Year 0,Year 1,Year 2\nFares,0,50,60\nGrants,0,5,5\n\nCosts,Year 0,Year 1,Year 2\nKiosks,70,0,0\nUpkeep,0,9,9",
    ",0,1,2\nSales,0,55,65\nCapex,70,0,0\nTotal capital costs,70,0,0\nStaff costs,0,4,4\nRent costs,0,5,5\nTotal running costs,0,9,9\nTotal costs,70,9,9",
  ])("give benefits less costs, with nothing twice: %#", async (saved) => {
    const read = await withTable(saved).catch((error) => error.data.offers[0].canonical);
    expect(read.line ?? read).toMatch(/^(?:\/npv )?70 46 56 @9%$/);
  });

  test("give no sum of rows that may not be money", async () => {
    const { choices } = await asked(",0,1,2\nVisitors,0,900,950\nSales,0,55,65\nStaff,0,4,5\nUpkeep costs,70,9,9");
    expect(choices.filter(({ words }) => /\d[+-]\d/.test(words))).toEqual([]);
  });
});

describe("questions", () => {
  const sheetOf = (...flows) => [["Year", "Net cash flow"], ...flows.map((flow, year) => [year, flow])];

  test("show no choice that is refused", async () => {
    const saved = workbook({
      Buy: sheetOf(-9, 12),
      Broken: sheetOf(-9, "#REF!"),
      Rent: sheetOf(-1, 3),
      Empty: sheetOf(0, 0),
    });
    const { choices, offers } = await asked(saved);
    expect(choices.map(({ words }) => words)).toEqual([
      'sheet="Buy"',
      'sheet="Rent"',
      '"Buy" sheet="Buy" vs "Rent" sheet="Rent"',
    ]);
    expect(offers.at(-1).canonical).toMatch(/"Buy" 9 12 .*vs "Rent" 1 3 @9%/);
  });

  test("offer an outlay from another sheet", async () => {
    const Flows = [
      ["Year", "Cash flow"],
      [1, 60],
      [2, 70],
    ];
    expect(offered(await withTable(workbook({ Inputs: [["Total CAPEX", "USD", 100]], Flows })))).toEqual(["@9% -100"]);
  });

  test("offer no comparison that would tax only one option", async () => {
    const { choices } = await asked(workbook({ Buy: sheetOf(-9, 12), Rent: sheetOf(-1, 3) }), "/npv @9% tax=20%");
    expect(choices).toHaveLength(2);
  });

  test("do not compare a project's flows with its owners'", async () => {
    const { choices } = await asked("Year,Cash flow to firm,Cash flow to owners\n0,-9,-4\n1,12,6");
    expect(choices.filter(({ label }) => label.startsWith("Compare"))).toEqual([]);
  });
});

test("another column's scale is not these amounts'", async () =>
  expect(
    noteOf(await withTable("Year,NPV (in millions),Cash flow\n0,-2,-2000000\n1,1,3300000"), "table-scale"),
  ).toBeUndefined());

describe("each choice is a different answer, and runs", () => {
  test("so an outlay in the range, and the same one added to NPV(), raise no question", async () => {
    const rows = [
      [_, "Year 0", _, 1, 2, 3],
      ["Aliran", -900, _, ...FLOWS.slice(1)],
      ["Pulangan", formula("IRR(B2:F2)", 0.22387754570402205)],
      ["Nilai", formula("NPV(0.08,D2:F2)+B2", NPV)],
    ];
    const result = await withTable(workbook({ Model: rows }));
    expect([amounts(result), offered(result)]).toEqual([FLOWS, []]);
  });

  const sheetOf = (first, ...flows) => [["Year", "Net cash flow"], ...flows.map((flow, at) => [first + at, flow])];

  test("whether today is zero or left out", async () => {
    const { choices } = await asked(
      workbook({ A: sheetOf(0, 0, -9, 12), B: sheetOf(1, -9, 12), C: sheetOf(1, -1, 3) }),
    );
    expect(choices.map(({ words }) => words).slice(0, 2)).toEqual(['sheet="B"', 'sheet="C"']);
  });

  test("with the rest of the line", async () => {
    const saved = workbook({ A: sheetOf(1, 9, 12), B: sheetOf(1, 5, 6), C: sheetOf(0, 1, 3) });
    const { choices, offers } = await asked(saved, "/npv 10 @9%");
    expect(choices.map(({ words }) => `10 @9% ${words}`)).toEqual(offers.map(({ line }) => line));
  });
});

describe("an outlay that the workbook's NPV takes from another cell", () => {
  const built = (factors, ...totals) => {
    const [benefits, costs] = [
      [500, 560, 620],
      [100, 110, 120],
    ];
    const timesFactors = (flows) => flows.map((flow, at) => flow * factors[at]);
    const [gained, spent] = [benefits, costs].map((flows) => timesFactors(flows).reduce((all, each) => all + each));
    const rows = [
      ["Year", 1, 2, 3],
      ["Faedah", ...benefits],
      ["Upah", 60, 10, 90],
      ["Bahan", 40, 100, 30],
      ["Net cash flow", ...FLOWS.slice(1)],
      ["Discount factor", ...factors],
      ["PV net", ...copied("#5*#6", timesFactors(FLOWS.slice(1)))],
      ["PV in", ...copied("#2*#6", timesFactors(benefits))],
      ["PV out", ...copied("(#3+#4)*#6", timesFactors(costs))],
      [],
      ["Harga", 900],
      ["Jumlah", formula("SUM(B8:D8)", gained)],
      ["Kos", formula("SUM(B9:D9)", spent)],
      ["Semua", formula("B11+B13", spent + 900)],
      ...totals.map((text) => ["Nilai", formula(text, gained - spent - 900)]),
    ];
    return workbook({ Model: rows });
  };

  test.each(["B12-B13-B11", "B12-B14"])("is taken, though %s never reads the net flows", async (text) =>
    expect(amounts(await withTable(built(FACTORS.slice(1), text)))).toEqual(FLOWS),
  );

  test("is warned of, where rounded factors cannot prove it", async () =>
    expect(noteOf(await withTable(built([0.93, 0.86, 0.79], "B12-B13-B11")), "table-doubt")).toMatch(/B15.*900.*B11/));

  test("is warned of, where the table has a flow today", async () => {
    const rows = [...TOP, [], ["Tanah", 50], ["Nilai", formula("B4+NPV(B1,C4:E4)-B6", NPV - 50)]];
    expect(noteOf(await withTable(workbook({ Model: rows })), "table-doubt")).toMatch(/B7 also takes off 50.*B6/);
  });
});

describe("a first flow that the workbook does not discount is today's at a click", () => {
  const INCOME = FLOWS.slice(1);
  const value = discounted(0.08, INCOME);
  const saved = (periods, ...more) =>
    workbook({
      Model: [
        ["Year", ...periods],
        ["Free cash flow", ...INCOME],
        ["Kini", ...copied("#2/1.08^(#1-$B1)", present(INCOME))],
        [],
        ...more,
      ],
    });
  const followed = async (book, command) => {
    const line = offered(await withTable(book, `${command} @9%`)).find((each) => each.includes("starts-today"));
    return withTable(book, line.startsWith("/") ? line : `${command} ${line}`);
  };

  test.each([
    ["/dcf", [2030, 2031, 2032]],
    ["/dcf", [1, 2, 3]],
    ["/npv", [1, 2, 3]],
  ])("in %s, over %s", async (command, periods) => {
    const result = await followed(saved(periods, ["Nilai", formula("SUM(B3:D3)", value)]), command);
    expect([amounts(result), times(result), noteOf(result, "table-doubt")]).toEqual([INCOME, [0, 1, 2], undefined]);
    expect(noteOf(result, "table-agrees")).toContain("B5");
  });

  test("with the outlay", async () => {
    const book = saved([1, 2, 3], ["Harga", 900], ["Nilai", formula("SUM(B3:D3)-B5", value - 900)]);
    expect(amounts(await followed(book, "/npv"))).toEqual([-500, 450, 500]);
  });
});

describe("formulas leave no doubt", () => {
  const YEARS = ["Year", 0, 1, 2, 3];

  test("where NPV() starts after outlays that IRR() takes", async () => {
    const flows = [-300, -300, -300, 700, 800];
    const rows = [
      [...YEARS, 4],
      ["Aliran", ...flows],
      ["Nilai", formula("SUM(B2:D2)+NPV(0.08,E2:F2)", discounted(0.08, [-900, 700, 800]))],
      ["Pulangan", formula("IRR(B2:F2)", 0.22)],
    ];
    expect(amounts(await withTable(workbook({ Model: rows })))).toEqual(flows);
  });

  test("where costs are discounted beside the flows", async () => {
    const costs = [-950, 20, -30, -30];
    const rows = [
      YEARS,
      ["Total costs", ...costs],
      ["Aliran", ...FLOWS],
      [],
      ["Kos", formula("B2+NPV(0.08,C2:E2)", discounted(0.08, costs))],
      ["Nilai", formula("B3+NPV(0.08,C3:E3)", NPV)],
    ];
    expect(amounts(await withTable(workbook({ Model: rows })))).toEqual(FLOWS);
  });

  test.each([
    [NPV, 0],
    [NPV + 50, 1],
  ])("about other rows, only if the free cash flows give its %d", async (stored, doubts) => {
    const Model = [YEARS, ["Free cash flow", ...FLOWS], [], ["Nilai", formula("B2+NPV(0.08,C2:E2)", stored)]];
    const Statement = [YEARS, ["Net cash flow", 5, 6, 7, 9]];
    expect(offered(await withTable(workbook({ Model, Statement })))).toHaveLength(doubts);
  });
});
