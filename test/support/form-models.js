// A generator of models that try a form: awkward names, every timing, and a `?` in any place. Most are valid.
import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
const sometimes = (...choices) => fc.oneof({ weight: 2, arbitrary: fc.constant("") }, pick(...choices));
const words = (...parts) => fc.tuple(...parts).map((all) => all.filter(Boolean).join(" "));

/** Each `#` may become the `?`, and otherwise is a figure. */
const DRIVERS = {
  price: pick("#", "28..32", "25..30..40", "lognormal(20..40)", "[10 20 #]", "12.345", "[# x2 +5% 40]", "[30 x1]"),
  Units: pick("50k..70k", "# +4%", "1k..2k +#%", "1000 -2%/year", "base=900 +21%x2 +17%", "[1k 2k..3k]"),
  csr: pick("2%", "#%", "chance(30%)", "[1% 2%]", "(1/t)", "-3%..3%"),
  größe: pick("(min(t, 3)*#)", "(prev(größe, 100)*1.1)", "-7"),
};
const FORMULAS = ["(units*price)", "(price*(1-csr))", "(max(größe, 0)^2/#)", "(5%*units)", "(round(price, 1)+t)"];
const NAMES = [
  "wages",
  '"raw materials"',
  '"a: b"',
  '"say \\"hi\\""',
  "vs",
  '"tax=5%"',
  '"in year 3"',
  '"R&D <x>"',
  '"why?"',
  '"/dcf"',
  '"a|b"',
  '"2027"',
  "Überholung",
  '"`x`"',
  "monthly",
  '"R&amp\\;D"',
];

const line = fc.tuple(
  pick("revenue", "sales", "savings", "cost", "opex", "capex", "investment", "untaxed", "taxed"),
  fc.oneof(
    words(
      pick("#", "150k", "-720k", "1234.567", "100k..200k", "lognormal(1k..4k)", ...FORMULAS, ...FORMULAS),
      pick(
        "",
        "",
        "+4%",
        "-2%/year",
        "+#%",
        "+1%..3%",
        "+0%",
        "x3 +4%",
        "x1",
        "today",
        "at end",
        "in period 3",
        "in years 2-4",
        "+3% from year 2",
        "from today",
        "every 2 years",
        "every period",
        "every 2 periods from period 1",
        "until period 3",
      ),
    ),
    pick("50k 60k #", "base=24m +21%x2 +17%", "10k x2 +5% 30k", "5k 6k +2%", "-(t*2) 5", "1k 2k in periods 2-3"),
  ),
);

function project(valuation) {
  return fc
    .tuple(
      words(
        valuation
          ? sometimes("10m 12m", "base=9m +5%x2")
          : pick("", "2.4m", "#", "+300k", "1m 100k x2", "0 base=1m +3%", "1m..2m", "1m 20k +2%"),
        pick("years=6", "years=5", "months=48"),
        sometimes("tax=25%", "tax=#%", "tax=25% depreciation=straight", "inflation=2% real-flows", "tv=1%", "mid"),
      ),
      fc.array(line, { minLength: 1, maxLength: 5 }),
      fc.shuffledSubarray(NAMES),
      fc.record(DRIVERS),
      fc.boolean(),
    )
    .map(([head, lines, names, drivers, correlated]) => {
      const rows = lines.map(
        ([kind, amounts], at) => `${kind}${at % 3 < 2 && names[at] ? ` ${names[at]}` : ""}: ${amounts}`,
      );
      const used = Object.entries(drivers).filter(([name]) => rows.join().includes(name.toLowerCase()));
      const ranges = used.filter(([, value]) => /\.\.|chance/.test(value)).map(([name]) => name);
      const correlation = correlated && ranges.length > 1 ? [`corr(${ranges[0]},${ranges[1]})=-0.5`] : [];
      return [head, ...used.map((pair) => pair.join("=")), ...correlation, ...rows].join("\n");
    });
}

/** `[command, text]`. */
export const model = pick("npv", "npv", "irr", "dcf").chain((command) =>
  fc
    .tuple(
      words(
        sometimes('"Bottling line"', "EUR;", "$;"),
        project(command === "dcf"),
        command === "dcf"
          ? fc.constant("")
          : fc.oneof({ weight: 3, arbitrary: fc.constant("") }, words(pick("vs", 'vs "Other"'), project(false))),
        sometimes("monthly", "quarterly", "semiannual"),
        pick(
          "@11%",
          "@#%",
          "@12%x2 @9%",
          "@capm(rf=3% beta=# erp=5% size=#%)",
          "@wacc(equity=60% debt=40% re=#% rd=5%)",
          ...(command === "irr" ? [""] : []),
        ),
      ),
      fc.nat(7),
      pick("", "target=1m", "target=-5k"),
    )
    .map(([text, solved, target]) => {
      let place = 0;
      const filled = text.replaceAll("#", () => (place++ === solved ? "?" : String(2 + place)));
      return [command, solved < place ? `${filled} ${target}` : filled];
    }),
);
