// Generators of lines, valid and not.
import fc from "fast-check";
import { modelLine } from "./models.js";

const maybe = (arbitrary, freq = 4) => fc.nat(freq - 1).chain((draw) => (draw === 0 ? arbitrary : fc.constant("")));
const words = (...parts) => fc.tuple(...parts).map((all) => all.flat().filter(Boolean).join(" "));
const ranged = (one) =>
  fc.oneof(
    { weight: 9, arbitrary: one },
    fc
      .array(one, { minLength: 2, maxLength: 3 })
      .map((all) => all.sort((a, b) => Number.parseFloat(a) - Number.parseFloat(b)).join("..")),
  );
const percent = (least, most) =>
  fc.integer({ min: least * 1000, max: most * 1000 }).map((thousandths) => `${thousandths / 1000}%`);
const size = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 0, max: 2e6 }).map(String) },
  { weight: 2, arbitrary: fc.integer({ min: 0, max: 999_999 }).map((thousandths) => (thousandths / 1000).toFixed(4)) },
  fc.double({ min: 1e-12, max: 1e17, noNaN: true }).map((value) => value.toExponential(16)),
);
const amount = ranged(fc.tuple(fc.constantFrom("", "", "", "-"), size).map((parts) => parts.join("")));
const option = (name, value, freq) =>
  maybe(
    value.map((given) => `${name}=${given}`),
    freq,
  );
const quoted = (most) =>
  fc
    .oneof(
      fc.string({ unit: "grapheme", maxLength: most / 4 }),
      fc.constantFrom("<!channel>", "=1+1", "*a* _b_ `c`", "R&amp;D", '“x” \\ "y"', "&".repeat(most)),
    )
    .map((title) => `"${title.replace(/["“”„‟«»\\]/g, "\\$&")}"`);

const run = words(
  amount,
  maybe(
    words(
      fc.integer({ min: 2, max: 40 }).map((count) => `x${count}`),
      maybe(percent(-20, 20).map((growth) => growth.replace(/^(?!-)/, "+"))),
    ),
    2,
  ),
);
const day = fc
  .integer({ min: 0, max: 4000 })
  .map((days) => new Date(Date.UTC(2026, 0, 1 + days)).toISOString().slice(0, 10));
const dated = fc.array(
  fc.tuple(day, amount).map((parts) => parts.join(":")),
  { minLength: 2, maxLength: 8 },
);
const premiums = words(
  option("size", percent(-3, 6)),
  maybe(fc.tuple(quoted(60), percent(-4, 8)).map((parts) => parts.join("="))),
  option('"small company"', percent(1, 5), 6),
);
const model = fc.oneof(
  words(
    fc.constant("capm rf=3%"),
    fc.constantFrom("beta=1.125 erp=5%", "beta=0.9 market=8%", "unlevered=0.8 erp=5% debt=30m equity=70m tax=25%"),
    premiums,
  ),
  words(fc.constant("buildup rf=2.5% erp=6%"), premiums),
  words(
    fc.constant("wacc rd=5%"),
    fc.constantFrom("equity=60% debt=40%", "equity=7m debt=1250.5"),
    fc.constantFrom("re=9%", "rf=3% beta=1.2 erp=5%"),
    option("tax", percent(0, 40), 2),
  ),
  fc.constant("implied pv=800 fv=1000 years=2.5"),
);
const oneRate = fc.oneof(
  { weight: 5, arbitrary: ranged(percent(3, 25)).map((value) => `@${value}`) },
  percent(-99, 400).map((value) => `@${value}`),
  percent(0, 3).map((value) => `@${value}/month`),
  model.map((inputs) => `@${inputs.replace(" ", "(")})`),
);
const rate = words(
  maybe(
    oneRate.map((first) => `${first}x2`),
    6,
  ),
  oneRate,
  maybe(fc.constant("apr"), 15),
);
const prices = maybe(
  words(
    percent(0, 6).map((value) => `inflation=${value}`),
    maybe(fc.constant("real-flows"), 2),
    maybe(fc.constant("real-rate"), 2),
  ),
);
const terminal = maybe(
  fc.oneof(
    percent(-2, 3).map((growth) => `tv=${growth}`),
    fc.constantFrom("exit=8x", "exit=6..9.5x ebitda=2m"),
  ),
  3,
);
const timing = words(maybe(fc.constantFrom("monthly", "quarterly", "semiannual", "yearly")), maybe(fc.constant("mid")));
const periodic = words(fc.array(run, { minLength: 1, maxLength: 5 }), timing);
const taxed = maybe(
  words(
    percent(0, 45).map((tax) => `tax=${tax}`),
    option(
      "depreciation",
      fc.constantFrom("straight", "straight:3", "macrs5", "macrs20", "declining:25%", "immediate"),
      2,
    ),
    option("losses", fc.constant("carry")),
    option("tax-lag", fc.constantFrom(0, 1, 3)),
  ),
);
const loan = words(
  fc.constant("loan("),
  fc.oneof(size, percent(1, 120)).map((value) => `amount=${value}`),
  ranged(percent(0, 20)).map((value) => `rate=${value}`),
  option("years", fc.constantFrom(1, 3, 30, "2..9"), 2),
  option("repay", fc.constantFrom("level", "equal", "end"), 2),
  option("fee", fc.constantFrom("1%", "500"), 3),
  fc.constant(")"),
);
const project = words(
  maybe(quoted(150), 2),
  fc.oneof(
    {
      weight: 5,
      arbitrary: words(
        fc.oneof(
          { weight: 5, arbitrary: ranged(size) },
          amount,
          fc.constantFrom("+1000", "-500x3", "$1.2m", "EUR 350k"),
        ),
        periodic,
      ),
    },
    dated,
  ),
  prices,
  terminal,
  taxed,
  option("wc", size, 6),
  option("salvage", size, 6),
  option("cap", percent(1, 12), 12),
  maybe(words(fc.array(loan, { minLength: 1, maxLength: 2 })), 6),
  option("finance", percent(0, 20), 8),
  option("reinvest", percent(0, 20), 8),
  option("industry", fc.constantFrom("retail", "real-estate"), 10),
);
const fewTrials = (line) => (line.includes("..") ? `${line} trials=60` : line);

/** Mostly valid, since the parts are each valid but may clash. */
const plainLine = fc
  .oneof(
    {
      weight: 5,
      arbitrary: words(fc.constantFrom("/npv", "/npv", "/irr"), project, rate, maybe(fc.constant("sensitivity"))),
    },
    words(fc.constant("/irr"), fc.oneof(project, words(loan, timing))),
    {
      weight: 2,
      arbitrary: words(
        fc.constant("/npv"),
        fc.array(words(project, maybe(rate, 8)), { minLength: 2, maxLength: 3 }).map((all) => all.join(" vs ")),
        rate,
        maybe(
          fc.oneof(
            option("budget", size, 1),
            size.map((value) => `budget=${value} divisible`),
            fc.constant("repeatable"),
            fc.constant("vs +500k"),
          ),
          2,
        ),
      ),
    },
    {
      weight: 2,
      arbitrary: words(
        fc.constant("/dcf"),
        fc.oneof(periodic, periodic, dated),
        rate,
        prices,
        terminal,
        option("debt", size, 2),
        option("shares", size, 2),
        maybe(fc.constant("sensitivity")),
      ),
    },
    words(
      fc.constant("/rate"),
      fc.oneof(model, percent(-5, 30)),
      maybe(fc.constantFrom("inflation=2%", "real inflation=2.5%"), 2),
    ),
  )
  .map(fewTrials);

export const plausibleLine = fc.oneof({ weight: 2, arbitrary: plainLine }, modelLine);

const PIECES =
  "0 1 000 350k 1.2m 1,200 1.200 1e18 1e-320 99999 . , ; : x * × ( ) + - ^ / % @ = \" “ ' $ € USD .. to vs at mid monthly apr real real-flows tv= exit= tax= p= rf= capm wacc( 2026-01-15 2026-02-30 \n \t \u00a0 &amp; <@U1> constructor __proto__ ? [ ] revenue: cost years= prev( min( chance( corr( base= units t today every \\".split(
    " ",
  );
export const noise = fc
  .array(fc.constantFrom(...PIECES, " ", " ", " "), { maxLength: 14 })
  .map((pieces) => pieces.join(""));

/** A plausible line with a stretch of it replaced by noise. */
export const damagedLine = fc.tuple(plausibleLine, fc.nat(), fc.nat(8), noise).map(([line, at, length, inserted]) => {
  const start = line.indexOf(" ") + 1 + (at % (line.length - line.indexOf(" ")));
  return line.slice(0, start) + inserted + line.slice(start + length);
});

/** Slips that people make, each on a whole line. */
const SLIPS = [
  (line) => line.replace(/^\/\w+/, "/dcf"),
  (line) => line.replace(/^\/\w+/, "/npv"),
  (line) => line.replace(/^\/\w+/, "/rate"),
  (line) => line.replace(" ", " invest "),
  (line) => line.replace(" ", " Plan B "),
  (line) => line.replace(" ", " 2025 "),
  (line) => line.replace(/ \S+/, ""),
  (line) => line.replace("@", ""),
  (line) => line.replace(/@([\d.]+)%/, "$1"),
  (line) => line.replace(/ (\d+) x(\d+)/, " $2x$1"),
  (line) => line.replace(/ x(\d+)/, " $1"),
  (line) => line.replace(/ \+([\d.]+%)/, " $1"),
  (line) => line.replace(/(\d)(\d{3}) /, "$1 $2 "),
  (line) => line.replace(/(\d)(\d{3}) /, "$1.$2 "),
  (line) => line.replace(/(\d)0/, "$1o"),
  (line) => line.replace("..", "-"),
  (line) => line.replace(/=/, " "),
  (line) => line.replace(/([a-z]{3})[a-z]([a-z]{2})/, "$1$2"),
  ...["salvage=52m", "debt=30", "exit=5x", "tv=2%", "3%", "real", "monthly", "seed=7", "depreciation=straight"].map(
    (extra) => (line) => `${line} ${extra}`,
  ),
  (line) => `${line}\n2026 -500\n2027 300\n2028 400`,
];
const shortLine = words(
  fc.constantFrom("/npv", "/irr", "/dcf"),
  fc.constantFrom("1.2m", "500k", "100000", "30k", "0", "-4000"),
  fc.array(fc.constantFrom("350k x8", "120000 x6 +3%", "9000", "12k", "-600 x48", "20k..30k x5"), {
    minLength: 1,
    maxLength: 3,
  }),
  maybe(fc.constantFrom("vs 200k 60k x5", "vs 0 -600 x48 monthly")),
  fc.constantFrom("@8.5%", "@10%", "@wacc(equity=7m debt=1m re=10% rd=5%)"),
  taxed,
).map(fewTrials);

export const slippedLine = fc
  .tuple(
    fc.oneof(shortLine, shortLine, plausibleLine),
    fc.array(fc.constantFrom(...SLIPS), { minLength: 1, maxLength: 3 }),
  )
  .map(([line, slips]) => slips.reduce((text, slip) => slip(text), line));
