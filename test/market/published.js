// Made-up files in the publishers' layouts, and a loopback server that stands in for all four.
import { once } from "node:events";
import { createServer } from "node:http";
import { utils, write } from "@e965/xlsx";
import { onTestFinished } from "vitest";

export const TREASURY = `Date,"1 Mo","1.5 Month","2 Yr","5 Yr","10 Yr","30 Yr"
03/04/2025,1.10,1.20,2.25,3.50,4.75,N/A
03/03/2025,1.11,,2.26,3.51,4.76,5.25
`;

export const euroFile = (...rows) =>
  `KEY,FREQ,TIME_PERIOD,OBS_VALUE\r\n${rows.map((row) => `YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_10Y,B,${row}\r\n`).join("")}`;
export const EURO = euroFile("2025-03-03,2.9", "2025-03-04,3");

export const EURO_WEBSITE = `"DATE","TIME PERIOD","AAA yield curve - 10-year spot rate (YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_10Y)"
"2025-03-03","03 Mar 2025","2.900000"
"2025-03-04","04 Mar 2025","3.000000"
"2025-03-05","05 Mar 2025",""
`;

function workbook(name, rows, bookType, date1904 = false) {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([["Notes"]]), "FAQ");
  utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  book.Workbook = { WBProps: { date1904 } };
  return write(book, { type: "buffer", bookType });
}

/** Serial 45,662 is 2025-01-05. */
export const industryFile = ({ beta = 1.5, above = [], heading = "Beta", region = "US companies" } = {}) =>
  workbook(
    "Industry Averages",
    [
      ["Date updated:", { t: "n", v: 45_662, z: "d-mmm-yy" }],
      ["What is this data?", "Made-up costs of capital", null, null, null, region],
      ...above,
      ["Do you want to use the marginal tax rate for cost of debt?", null, "Yes", 0.45],
      ["If yes, enter the marginal tax rate to use", null, { t: "n", v: 0.2, z: "0.00%" }, 0.65],
      [],
      [
        "Industry Name",
        "Firms",
        heading,
        "E/(D+E)",
        "Tax Rate",
        "D/(D+E)",
        "Cost of Capital",
        "Cost of Capital (Local)",
      ],
      ["Kites", 5, beta, 0.9, 0.05, 0.1, 0.09, 0.19],
      ["Sundials", 2, "NA", 0.8, 0.05, 0.2, "NA", "NA"],
      ["Toy  Boats", 7, 0.8, 0.7, 0.05, 0.3, 0.07, 0.17],
      ["Total Market", 14, 1, 0.8, 0.05, 0.2, 0.08, 0.18],
      ["Total Market (without financials)", 14, 1, 0.8, 0.05, 0.2, 0.08, 0.18],
    ],
    "biff8",
  );

/** Serial 44,196 is 2025-01-01 in the 1904 system, and 2020-12-31 in the usual one. */
export const countryFile = ({ bookType = "xlsx", date = { t: "n", v: 44_196, z: "d-mmm-yy" } } = {}) =>
  workbook(
    "ERPs by country",
    [
      ["Country and Equity Risk Premiums"],
      ["Date of update:", date],
      ["Enter the current risk premium for a mature equity market", null, 0.05, "A note"],
      ["Enter the current risk premium for the US =", null, 0.055],
      [],
      [
        "Country",
        "Africa",
        "Rating",
        "Spread",
        "Total Equity Risk Premium",
        "Country Risk Premium",
        "Country Risk Premium3",
      ],
      ["Freedonia", "Europe", "Aaa", 0, 0.05, 0, "NA"],
      ["Lilliput", "Asia", "NR", "NA", "NA", "NA", "NA"],
      ["Ruritania", "Europe", "Ba1", 0.015, 0.07, 0.02, 0.03],
      ["Frontier Markets (no sovereign ratings)"],
      ["Country", "PRS Composite Risk Score", "ERP", "CRP", "Default Spread"],
      ["Erewhon", 60, 0.15, 0.1, 0.07],
      [],
      [null, "Rating", "Default spread in basis points"],
      [null, "A1", 60],
    ],
    bookType,
    true,
  );

/** `replies` holds each path's body, or a function of the response. `env` points every address at it. */
export async function publishers(given = {}) {
  const replies = { treasury: TREASURY, ecb: EURO, industries: industryFile(), countries: countryFile(), ...given };
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const reply = replies[request.url.split("/")[1]];
    if (typeof reply === "function") reply(response, request);
    else response.end(reply);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const origin = `http://127.0.0.1:${server.address().port}`;
  const env = {
    MARKET_TREASURY_URL: `${origin}/treasury/YYYY/YYYY`,
    MARKET_ECB_URL: `${origin}/ecb`,
    MARKET_INDUSTRIES_URL: `${origin}/industries`,
    MARKET_COUNTRIES_URL: `${origin}/countries`,
  };
  return { env, replies, requests };
}
