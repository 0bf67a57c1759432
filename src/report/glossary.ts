/**
 * Every term on a card, defined in a sentence. It answers "what is MIRR?", and a test keeps docs/glossary.md in step
 * with it.
 */

interface Term {
  /** What else it is called, in lower case. */
  aliases: string[];
  /** The labels of its figure on a card. */
  labels: string[];
  meaning: string;
}

const ROWS: readonly (readonly [term: string, aliases: string, labels: string, meaning: string])[] = [
  [
    "NPV",
    "net present value",
    "NPV",
    "NPV, or net present value, is what all the money coming in is worth today, less what all the money going out is worth today. Above zero, the project is worth doing.",
  ],
  [
    "IRR",
    "internal rate of return|irrs|xirr",
    "IRR|IRRs",
    "IRR, or internal rate of return, is the yearly return of the project: the discount rate at which its NPV is zero.",
  ],
  [
    "MIRR",
    "modified irr|modified internal rate of return",
    "MIRR",
    "MIRR, or modified IRR, is the yearly return if the money that comes in is reinvested at the discount rate, and not at the IRR itself.",
  ],
  [
    "Discount rate",
    "rate|hurdle|hurdle rate|discounting|required return",
    "Rate|Cost of capital",
    "The discount rate is the yearly return that the money could earn elsewhere at the same risk. Later money is worth less today by that much each year.",
  ],
  [
    "Present value",
    "pv",
    "Present value",
    "A present value is what money that comes later is worth today, at the discount rate.",
  ],
  ["Outlay", "initial investment", "Outlay", "The outlay is the money that is paid today to start the project."],
  [
    "Profitability index",
    "pi",
    "Profitability index",
    "The profitability index is what the later flows are worth today for each 1 that is paid at the start. Above 1, the project is worth doing.",
  ],
  [
    "Benefit-cost ratio",
    "bcr|benefit cost ratio",
    "Benefit-cost ratio",
    "The benefit-cost ratio is what the benefits are worth today for each 1 that the outlay and the costs are. Above 1, they outweigh them.",
  ],
  ["EBITDA", "", "", "EBITDA is revenue less running costs, before interest, tax and depreciation."],
  [
    "Free cash flow",
    "fcf",
    "",
    "Free cash flow is the cash that is left after costs, tax, spending on assets and working capital.",
  ],
  [
    "Payback",
    "payback period",
    "Payback",
    "Payback is how long it takes for the money that comes in to add up to the money that went out, with nothing discounted.",
  ],
  [
    "Discounted payback",
    "discounted payback period",
    "Discounted payback",
    "Discounted payback is how long it takes to get the money back when each flow counts at what it is worth today.",
  ],
  [
    "Equivalent annual",
    "equivalent annual amount|equivalent annual cost|eaa|eac|per year",
    "Equivalent annual",
    "The equivalent annual amount is the level amount each year that has the same NPV. It compares projects that last for different times.",
  ],
  [
    "NPV profile",
    "profile|chart|curve",
    "",
    "The NPV profile is the chart of NPV at every discount rate. It crosses zero at the IRR.",
  ],
  [
    "Salvage value",
    "salvage|sale at the end|resale value",
    "Sale at the end",
    "The salvage value is what the asset is sold for at the end.",
  ],
  [
    "Working capital",
    "nwc",
    "",
    "Working capital is money that is tied up in stock and unpaid invoices while the project runs.",
  ],
  [
    "Depreciation",
    "allowances|tax shield",
    "",
    "Depreciation spreads the cost of an asset over several years for tax. It is no cash itself, but it lowers the tax that is paid.",
  ],
  [
    "Real rate",
    "real|real irr",
    "Real rate|Real IRR",
    "A real rate or return leaves inflation out, so it measures what the money will buy.",
  ],
  [
    "Nominal rate",
    "nominal|effective rate",
    "Nominal rate",
    "A nominal rate includes inflation. Hurdle gives it as an effective rate, which is what a whole year comes to after compounding.",
  ],
  [
    "APR",
    "as an apr",
    "As an APR|As a nominal rate (US APR)",
    "An APR is the rate for one period times the periods in a year, as loans are quoted. It leaves out compounding.",
  ],
  [
    "Enterprise value",
    "ev",
    "Enterprise value",
    "The enterprise value is what all of a business's future cash flows are worth today, to its lenders and its owners together.",
  ],
  [
    "Equity value",
    "",
    "Equity value",
    "The equity value is what the business is worth to its owners: the enterprise value, less debt, plus cash.",
  ],
  [
    "Per share",
    "value per share",
    "Per share",
    "The value per share is the equity value divided by the number of shares.",
  ],
  [
    "Terminal value",
    "tv|terminal growth",
    "Terminal value today|Terminal value, undiscounted",
    "The terminal value is what everything after the forecast is worth: the last flow growing for ever, or a sale.",
  ],
  [
    "Terminal share",
    "",
    "Terminal share",
    "The terminal share is how much of the value comes from after the forecast. The higher it is, the more the value rests on one guess.",
  ],
  [
    "Implied multiple",
    "",
    "Implied multiple",
    "The implied multiple is the terminal value divided by the last year's flow, to set beside the prices that such businesses sell for.",
  ],
  [
    "Implied growth",
    "",
    "Implied growth",
    "The implied growth is the growth for ever that would give the same terminal value as the exit multiple.",
  ],
  [
    "WACC",
    "weighted average cost of capital|cost of capital",
    "WACC",
    "WACC, or weighted average cost of capital, is the return that owners and lenders need, each weighted by their share of the capital.",
  ],
  [
    "CAPM",
    "cost of equity|capital asset pricing model",
    "Cost of equity",
    "The cost of equity is the return that owners need. CAPM puts it at the risk-free rate plus beta times the equity risk premium.",
  ],
  [
    "Beta",
    "",
    "Beta",
    "Beta is how far a share tends to move when the market moves by 1%. Above 1, it is riskier than the market.",
  ],
  [
    "Equity risk premium",
    "erp|market risk premium|premium|risk premium",
    "All premiums together|Before the added premiums",
    "A risk premium is the return that is needed on top of the risk-free rate. The equity risk premium is that of shares as a whole.",
  ],
  [
    "Debt's share of capital",
    "gearing|leverage",
    "Debt's share of capital",
    "Debt's share of capital is debt divided by debt and equity together.",
  ],
  [
    "Equity IRR",
    "levered irr",
    "Equity IRR",
    "The equity IRR is the yearly return on your own money, after the loan is received and repaid.",
  ],
  [
    "Debt cover",
    "dscr|cover",
    "",
    "Debt cover is a period's cash flow divided by what is due on the loan in that period. Below 1, the project cannot pay its lender.",
  ],
  [
    "APV",
    "adjusted present value",
    "",
    "APV, or adjusted present value, is the NPV plus what the loan adds, such as the tax that its interest saves.",
  ],
  [
    "Payment",
    "total interest",
    "Payment|Total interest",
    "A loan's payment is the interest and principal that are due each period. The total interest is all that is paid beyond the amount lent.",
  ],
  [
    "Break-even",
    "breakeven|break even",
    "",
    "An input's break-even is the value at which NPV is zero, with every other input as it is.",
  ],
  [
    "Sensitivity",
    "tornado",
    "",
    "Sensitivity moves one input at a time, to show which of them the answer depends on most.",
  ],
  ["Crossover", "crossover rate", "", "A crossover is a discount rate at which two options have the same NPV."],
  [
    "Expected NPV",
    "mean|total npv|budget left",
    "Expected NPV|Total NPV|Budget left",
    "The expected NPV is the average of the possible NPVs, each weighted by its chance. Under a budget, the total NPV is that of the projects chosen.",
  ],
  [
    "Chance of a loss",
    "chance of loss|loss probability",
    "Chance of a loss",
    "The chance of a loss is the share of outcomes in which NPV is below zero.",
  ],
  [
    "Standard deviation",
    "spread",
    "Spread (standard deviation)",
    "The standard deviation is how far an outcome typically lies from the average.",
  ],
  [
    "Value at risk",
    "var|expected shortfall",
    "",
    "The value at risk is the loss that only one outcome in twenty is worse than. The expected shortfall is the average loss among those.",
  ],
  [
    "R²",
    "r2|r squared|standard error",
    "R²|Standard error",
    "R² is the share of a stock's moves that the market explains. The standard error is how far the measured beta may be from the true one.",
  ],
];

const listIn = (text: string): string[] => text.split("|").filter(Boolean);

export const GLOSSARY: Readonly<Record<string, Term>> = Object.fromEntries(
  ROWS.map(([term, aliases, labels, meaning]) => [
    term,
    {
      aliases: [term, ...listIn(aliases), ...listIn(labels)].map((each) => each.toLowerCase()),
      labels: listIn(labels),
      meaning,
    },
  ]),
);

const QUESTION =
  /^(?:(?:sorry|ok|so|and|but|um+),? )*(?:what(?: is|'s|’s|s| does| do you mean by| are)|define|explain|meaning of|remind me what) (?:an? |the |our |its |this )?(.+?)(?: mean| means| is| stand for| here| again| exactly)*$/;

/** The term whose meaning a text asks for. Undefined if the text says anything more than that. */
export function termIn(text: string): string | undefined {
  const plain = text
    .toLowerCase()
    .replace(/[?!.\s]+$/, "")
    .trim();
  const asked = QUESTION.exec(plain)?.[1] ?? (text.includes("?") ? plain : undefined);
  return Object.keys(GLOSSARY).find((term) => GLOSSARY[term].aliases.some((alias) => alias === asked));
}
