// For each of the reader's rules: words that it must claim, the line that they mean, and near words that it must leave alone.
// Words with no command are for /npv. No line is given where the words are not read.
const PLAIN = "invest 100, get 40 a year for 4 years at 10%";
const SHORT = "100 40 x4 @10%";
const plain = (against) => [PLAIN, SHORT, against];
const BARE = "[-100, 60, 70] r=10%";
const CAPM = "/rate risk free 4%, beta 1.2, market premium 5%";
const WACC = "/rate wacc equity=6m debt=4m re=14% rd=8% tax=20%";

export const EXAMPLES = {
  // Words and phrases.
  "a word that is skipped": ["invest about 100, get 40 a year for 4 years at 10%", SHORT, PLAIN],
  "a slip of the fingers": [
    "invest 100, get 40 x4 montly @10%",
    "100 40 x4 monthly @10%",
    "invest 100 in a plant, get 40 x4 @10%",
  ],
  "a neutral noun": [
    "kiln 100, saves 40 a year for 4 years at 10%",
    SHORT,
    "gizmo 100, saves 40 a year for 4 years at 10%",
  ],
  "how often": [
    "invest 100, get 15 a semester for 2 years at 10%",
    "100 15 x4 semiannual @10%",
    "invest 100, get 150 in a year at 10%",
  ],
  "where in each period": [
    "invest 100, get 40 a year in advance for 3 years at 10%",
    "100 years=3 @10% income: 40 in years 0-2",
    PLAIN,
  ],
  "for how long": plain("invest 100, get 150 in 4 years at 10%"),
  "the life": ["invest 100, saves 40 a year, 4 year life, 10%", SHORT, PLAIN],
  "today or at the end": [
    "pay 100 now, get 40 a year for 4 years at 10%",
    SHORT,
    "pay 100, get 150 4 years from now at 10%",
  ],
  "a numbered period": ["pay 100, get 150 in year 2 at 10%", "100 0 150 @10%", "pay 100, get 150 in 2 years at 10%"],
  "several numbered periods": [
    "pay 100, get 60 in years 2-3 at 10%",
    "100 0 60 x2 @10%",
    "pay 100, get 150 in year 2 at 10%",
  ],
  "a time from now": ["pay 100, get 150 in 2 years at 10%", "100 0 150 @10%", "pay 100, get 150 in year 2 at 10%"],
  "a year or a date": [
    "/irr paid 1000 on 14/03/98, got 5000 on 15/06/20",
    "/irr 1998-03-14:-1000 2020-06-15:5000",
    "pay 2000, get 2100 next year at 1%",
  ],
  "where a run starts or stops": ["pay 100, get 60 a year from year 2 for 3 years at 10%", "100 0 60 x3 @10%", PLAIN],
  "before or after the rest": [
    "/dcf last year's fcf 100, growing 2% forever at 10%",
    "/dcf base=100 +2% x1 @10% tv=2%",
    "/dcf next year's fcf 100, growing 2% forever at 10%",
  ],
  "a question": [`${PLAIN}. What is the NPV?`, SHORT, PLAIN],
  "a noun that labels": ["outlay 100, savings 40 a year for 4 years at 10%", SHORT, PLAIN],
  "a participle that labels": [
    "100 invested, 40 saved a year for 4 years at 10%",
    SHORT,
    "pay 100, get 40 a year for 4 years at 10%",
  ],
  "a verb that labels": plain("outlay 100, savings 40 a year for 4 years at 10%"),
  "a joiner": plain("invest 100 get 40 a year for 4 years at 10%"),
  "a figure in words": ["/irr double my money in 5 years", "/irr 100 0 x4 200", PLAIN],
  "a qualifier": plain("invest 100, get 40 a year for 4 years, 10%"),
  "what is assumed anyway": [`${PLAIN}, no salvage`, SHORT, `${PLAIN}, salvage 5`],
  "a filler": ["we invest 100, get 40 a year for 4 years at 10%", SHORT, PLAIN],
  "a courtesy or a request": [`hi, ${PLAIN}`, SHORT, PLAIN],
  "a word that only reports a figure": [`suppose ${PLAIN}`, SHORT, PLAIN],
  "a word that shapes the question": [`${PLAIN} unless it rains`, undefined, PLAIN],
  "a minus in words": [
    "/dcf fcf 100 110, wacc 9%, terminal growth negative 2%",
    "/dcf 100 110 @9% tv=-2%",
    "pay 100, get 50 minus 10 a year for 4 years at 10%",
  ],
  "a range": [
    "pay 700k, save between 200 and 300k a year for 5 years, 10%",
    "700k 200k..300k x5 @10%",
    "/irr 100k to 250k in 5 years",
  ],
  "give or take": ["pay 150k, get 55k a year give or take 10k, 5 years, 9%", "150k 45k..65k x5 @9%", PLAIN],
  "worst and best cases": [
    "pay 100, get 40 a year (as low as 30, as high as 45) for 4 years, 10%",
    "100 30..40..45 x4 @10%",
    "pay 100, get at least 40 a year for 4 years, 10%",
  ],
  "more or less each year": [
    "pay 100, get 40 next year and 5% more each year, 4 years, 10%",
    "100 40 x4 +5% @10%",
    "pay 100, get 40 more a year for 4 years, 10%",
  ],
  "out and in": ["1.5m out 400k in 6y 12%", "1.5m 400k x6 @12%", "pay 100, get 150 in 2 years at 10%"],
  "a sum off the price": [
    "price 200k with a 20k discount, saves 70k a year for 5 years, 10%",
    "180k 70k x5 @10%",
    "price 200k, saves 70k a year for 5 years, 10% discount",
  ],
  "a figure put right": ["pay 90, sorry 100, get 40 a year for 4 years at 10%", SHORT, `sorry, ${PLAIN}`],
  "numbers that count the periods": ["0 -100, 1 60, 2 70, rate 10%", "100 60 70 @10%", BARE],

  // Labels, percentages and the question.
  "a label for what is asked": [
    "what annual pension does 500k buy for 20 years at 4%",
    "500k ? x20 @4%",
    "annual pension 5k for 20 years at 4%",
  ],
  "labels that follow their figures": ["100 outlay 40 savings 4 years 10%", SHORT, "outlay 100 savings 40 4 years 10%"],
  "a label before its figure": plain("100 now, 40 a year for 4 years, 10%"),
  "a label after its figure": [
    "pay 100, 40 saved a year for 4 years, 10%",
    SHORT,
    "pay 100, get 40 a year for 4 years, hurdle 10%",
  ],
  "a rate's own period": [
    "pay 50k, get 4k a quarter for 4 years, 2% per quarter",
    "50k 4k x16 quarterly @2%/quarter",
    "pay 100, get 40 x4 @5% monthly",
  ],
  "a future value is asked": [
    "if I put 20k in an index fund at 7% what will I have in 15 years",
    "20k 0 x15 salvage=? @7%",
    "what is 20k in 15 years worth today at 7%",
  ],
  "a number of periods is asked": [
    "payback on 120k with 35k a year",
    "120k 35k x? @0%",
    "payback: cost 200, inflows 50, 70, 90, 90",
  ],
  "the most to pay is asked": ["what's the most I can pay for 40 a year for 4 years at 10%", "? 40 x4 @10%", PLAIN],
  "a loan's payment is asked": [
    "monthly payment on a 300k mortgage at 6% over 30 years",
    "+300k ? x360 monthly @6% apr",
    "/irr borrow 100, repay 40 a year for 3 years",
  ],
  "the amount that breaks even is asked": [
    "what yearly income justifies a 400k building over 20 years at 8%",
    "400k ? x20 @8%",
    "pay 400k, yearly income 50k for 20 years at 8%",
  ],
  "a business is valued": [
    "fcf 100 110, wacc 9%, terminal growth 2%, net debt 50",
    "/dcf 100 110 @9% tv=2% debt=50",
    PLAIN,
  ],
  "a project is appraised": ["what's the IRR on -100, 60, 70", "/irr 100 60 70", "/dcf fcf 100 110, wacc 9%"],
  "a title in quotes": [`"New kiln" ${PLAIN}`, `"New kiln" ${SHORT}`, PLAIN],

  // What each amount is.
  "an amount with no label": ["100 now, 40 a year for 4 years, 10%", SHORT, PLAIN],
  "a saving of some cost": [
    "pay 100, saves 40 a year in maintenance for 4 years, 10%",
    SHORT,
    "pay 100, maintenance 40 a year for 4 years, 10%",
  ],
  "a saving that goes on": [
    "pay 100, saves 30 a year in wages plus 10 a year in fuel for 4 years, 10%",
    "100 years=4 @10% income: 30 income: 10",
    "pay 100, saves 50 a year, fuel 10 a year, 4 years, 10%",
  ],
  "a number that is sold": [
    "pay 100k, sell 4,000 units a year at 10 each, 4 years, 10%",
    "100k 40k x4 @10%",
    `${PLAIN}, sell for 20`,
  ],
  "a sale of something": [`${PLAIN}, sell the equipment for 20`, `${SHORT} salvage=20`, `${PLAIN}, costs 20 to scrap`],
  "labels that agree": plain(BARE),
  "a verb after its subject": ["pay 100, the equipment brings in 40 a year for 4 years, 10%", SHORT, PLAIN],
  "a loss that is made": [
    "pay 100, make a 30 loss in year 1, then 90 a year for 2 years, 10%",
    "100 -30 90 x2 @10%",
    PLAIN,
  ],
  "labels that disagree": [
    "pay 100, saves 50 a year, we get a 10 bill every year, 4 years, 10%",
    "100 years=4 @10% income: 50 cost: 10",
    PLAIN,
  ],

  // When each amount comes.
  "a frequency of compounding": [
    "what will 100 grow to in 2 years at 8% compounded quarterly",
    "100 0 x2 salvage=? @2%/quarter",
    "pay 100, get 20 quarterly for 2 years at 8%",
  ],
  "the frequency of what is asked": [
    "how much must I save each month to have 12k in 2 years at 6%",
    "0 -? x24 monthly salvage=12k @6%",
    PLAIN,
  ],
  "a frequency beside its amount": plain(BARE),
  "a frequency in a later clause": ["pay 100, get 40, every year, for 4 years, 10%", SHORT, PLAIN],
  "the frequency of the whole": ["outlay 100, inflows 60, 70, quarterly, 10%", "100 60 70 quarterly @10%", PLAIN],
  "how long an amount runs": plain("pay 100, get 40 a year, 4 years, 10%"),
  "how long the project runs": ["pay 100, get 40 a year, 4 years, 10%", SHORT, PLAIN],
  "a count of periods": ["pay 100, get 40 x4 at 10%", SHORT, PLAIN],
  "the year that is today": [
    "pay 100 in 2027, get 150 in 2028, 10%, valued as of 2026",
    "0 -100 150 @10%",
    "pay 100 in 2027, get 150 in 2028, 10%",
  ],
  "the start or stop of a run": ["pay 100, get 40 a year until year 4, 10%", SHORT, PLAIN],
  "a time beside its amount": ["pay 100, get 150 in year 2 at 10%", "100 0 150 @10%", PLAIN],
  "a time in a later clause": [
    "/irr bought for 100, sold for 150, it was after 2 years",
    "/irr 100 0 150",
    "/irr bought for 100, sold for 150 after 2 years",
  ],
  "a time that ends the project": [
    "/irr buy 500k, NOI 35k a year, sell in year 10 at 6% cap",
    "/irr 500k 35k x10 cap=6%",
    "/irr buy 500k, NOI 35k a year, sell for 600k in year 10",
  ],
  "a qualifier before its amount": [
    "pay 50 now and another 50 next year, then 150 in year 2, 10%",
    "50 -50 150 @10%",
    PLAIN,
  ],
  "a qualifier beside its amount": [
    `${PLAIN}, plus 20 at the end`,
    `${SHORT} salvage=20`,
    "what is 100 in 2 years worth today at 10%",
  ],
  "a qualifier of the last run": ["pay 100, get 12 a year forever at 10%", "100 12 @10% tv=0%", PLAIN],
  "a qualifier of the last amount": [`we already spent 30. ${PLAIN}`, SHORT, PLAIN],
  "an exception for one period": [
    "pay 100, get 40 a year for 4 years except in year 3 when it is 10, 10%",
    "100 40 x2 10 40 @10%",
    PLAIN,
  ],
  "growth after the last flow": [
    "/dcf 100, 110, then 2% forever, at 9%",
    "/dcf 100 110 @9% tv=2%",
    "/dcf 100 a year growing 2% forever at 9%",
  ],
  "growth by a percentage": ["pay 100, get 40 a year rising 5% for 4 years at 10%", "100 40 x4 +5% @10%", PLAIN],
  "growth by an amount": [
    "pay 100k, get 40k in year 1 rising by 5k each year, 3 years, 10%",
    "100k 40k 45k 50k @10%",
    "pay 100, get 40 a year rising 5% for 4 years at 10%",
  ],

  // Amounts that are worked out, or are no money.
  "money that is already spent": [`sunk cost 30. ${PLAIN}`, SHORT, PLAIN],
  "an amount that is part of another": [
    "pay 100 including 20 for installation, get 40 a year for 4 years, 10%",
    SHORT,
    "pay 100 plus 20 for installation, get 40 a year for 4 years, 10%",
  ],
  "an amount that does not count": [`${PLAIN}. Ignore the 20 salvage`, SHORT, `${PLAIN}, salvage 20`],
  "nothing, at no time": [
    "/irr bought for 100, no dividends, sold for 150 after 2 years",
    "/irr 100 0 150",
    "pay 100, nothing in year 1, 150 in year 2, 10%",
  ],
  "a total at one time": [
    "cost 100, cumulative inflow 30 in year 1, 75 in year 2, 10%",
    "100 30 75 @10%",
    "cost 100, inflow 30 in year 1, 75 in year 2, 10%",
  ],
  "an amount of the past, in a project": ["pay 100, current savings 40 a year for 4 years, 10%", SHORT, PLAIN],
  "a flow of the year just ended": [
    "/dcf it just reported 100 of fcf, growing 2% forever at 10%",
    "/dcf base=100 +2% x1 @10% tv=2%",
    "/dcf it will make 100 of fcf, growing 2% forever at 10%",
  ],
  "a scale that is said once for a list": [
    "/dcf cash flows of 12, 14 and 17 million at 9%",
    "/dcf 12m 14m 17m @9%",
    "/dcf cash flows of 12m, 14m and 17 million at 9%",
  ],
  "so many, at so much each": [
    "pay 70k, cuts 180,000 kWh a year at 14 cents per kWh, 10 years, 8%",
    "70k 25.2k x10 @8%",
    PLAIN,
  ],
  "a number that is no sum of money": [
    "Dock 4 costs 100k, saves 40k a year for 4 years, 10%",
    "100k 40k x4 @10%",
    PLAIN,
  ],
  "amounts in thousands or millions": [`${PLAIN}, figures in thousands`, "100k 40k x4 @10%", PLAIN],
  "from one amount to another": ["pay 90k, cuts our annual bill from 70k to 45k, 6 years, 8%", "90k 25k x6 @8%", PLAIN],
  "money that comes back at the end": [
    "pay 50k plus a 10k deposit refunded at the end, earns 18k a year for 4 years, 10%",
    "50k 18k x4 @10% wc=10k",
    "pay 50k plus a 10k deposit, earns 18k a year for 4 years, 10%",
  ],
  "an amount paid in parts": ["pay 100, half now and half in a year, get 150 in year 2, 10%", "50 -50 150 @10%", PLAIN],
  "an amount that comes off another": [
    "pay 100, get 50 a year less 10 for 4 years, 10%",
    "100 years=4 @10% income: 50 cost: 10",
    PLAIN,
  ],
  "a coupon on a face value": [
    "price of a bond with face 1000, 5% coupon, 2 years, yield 6%",
    "0 50 x2 salvage=1000 @6%",
    PLAIN,
  ],
  "a multiple of what goes in": ["/irr 3x in 2 years", "/irr 100 0 300", "/dcf fcf 100 110, exit at 8x, wacc 9%"],
  "what was paid comes back": [`${PLAIN}, resale at cost`, `${SHORT} salvage=100`, `${PLAIN}, resale 20`],
  "a gain or loss on what was paid": [
    "/irr bought at 250k, 15k rent a year, sold after 5 years at a 30k loss",
    "/irr 250k 15k x5 salvage=220k",
    "/irr bought at 250k, 15k rent a year, sold after 5 years for 30k",
  ],

  // Which way each amount goes.
  "a sign that was typed": [BARE, "100 60 70 @10%", PLAIN],
  "the worth of what is bought": [
    "a machine worth 100 saves 40 a year for 4 years, 10%",
    SHORT,
    "pay 100, worth 150 in 2 years, 10%",
  ],
  "a direction that a label gives": plain(BARE),
  "a repayment": ["/irr borrow 100, repay 40 a year for 3 years", "/irr +100 -40 x3", PLAIN],
  "rent, earned or paid": [
    "van 20k, earns 15k a year, lease 6k a year, 4 years, 10%",
    "20k years=4 @10% income: 15k cost: 6k",
    "pay 100, rental income 40 a year for 4 years, 10%",
  ],
  "the outlay comes first": ["100 now, 40 a year for 4 years, 10%", SHORT, "/dcf 100, 110 at 9%, no growth"],
  "in or out": ["/irr 200 in, 320 out, 2 years", "/irr 200 0 320", PLAIN],
  "a list of costs goes on": ["pay 100, maintenance 5, 6, at 10%", "100 -5 -6 @10%", "pay 100, savings 5, 6, at 10%"],
  "the paying may go on": [
    "200 now and 100 in year 1, then 90 a year in years 2-7 at 10%",
    "200 -100 90 x6 @10%",
    "100 now and 40 a year for 4 years at 10%",
  ],
  "an amount with only a name": [
    `${PLAIN}, battery 20 in year 2`,
    "100 years=4 @10% income: 40 cost: 20 in year 2",
    "pay 100, solar 40 a year for 4 years at 10%",
  ],
  "returns follow the outlay": ["pay 100, 40 a year for 4 years, 10%", SHORT, PLAIN],
  "a first amount that may be put in": ["/irr get 100, get 40 a year for 4 years", "/irr 100 40 x4", PLAIN],
  "later amounts that may come in": [
    "/irr pay 100, pay 40 a year for 4 years",
    "/irr 100 40 x4",
    "/irr pay 100, get 40 a year for 4 years",
  ],
  "a total beside its parts": [
    "pay 100, revenue 70 a year, costs 30 a year, profit 40 a year, 4 years, 10%",
    "100 years=4 @10% income: 70 cost: 30",
    "pay 100, revenue 70 a year, costs 30 a year, savings 40 a year, 4 years, 10%",
  ],
  "revenue with no costs": [
    "/dcf revenue 100 growing 2% forever, 10%",
    "/dcf 100 @10% tv=2%",
    "/dcf fcf 100 growing 2% forever, 10%",
  ],
  "two amounts today": [
    "budget 150, quoted 100, saves 80 a year for 4 years, 10%",
    "250 80 x4 @10%",
    "pay 80 plus 20 for installation, get 40 a year for 4 years, 10%",
  ],
  "a margin, or what is left empty": ["pay 100, revenue 200 a year at a 20% margin, 4 years, 10%", SHORT, PLAIN],
  "a cost that is a share of income": [
    "pay 100, revenue 200 a year, costs are 80% of revenue, 4 years, 10%",
    "100 years=4 @10% income: 200 cost: 160",
    PLAIN,
  ],
  "a share that comes off": ["pay 125 less 20%, get 40 a year for 4 years at 10%", SHORT, PLAIN],
  "a share of the income": ["pay 100, it makes 80 a year for 4 years and I get half, 10%", SHORT, PLAIN],

  // Once, or every period.
  "what is said of a list is said once": ["pay 100, get 60 and 70 over 2 years, 10%", "100 60 70 @10%", PLAIN],
  "a total over several periods": ["pay 100, saves 160 in total over 4 years, 10%", SHORT, PLAIN],
  "an amount over several periods": [
    "pay 100, get 160 over 4 years, 10%",
    SHORT,
    "pay 100, get 40 a year over 4 years, 10%",
  ],
  "a lump after a run": [
    "pay 100, get 40 a year for 4 years, then 190, 10%",
    `${SHORT} salvage=190`,
    "pay 100, get 40 a year for 4 years, then 30, 10%",
  ],
  "an amount that says when it comes": ["pay 100, get 150 in year 2 at 10%", "100 0 150 @10%", PLAIN],
  "a second cost, after the income": [
    "costs 100, revenue 50, costs 10, 4 years, 10%",
    "100 years=4 @10% income: 50 cost: 10",
    BARE,
  ],
  "income and running costs recur": ["outlay 100, savings 40, 4 years, 10%", SHORT, PLAIN],
  "a grant comes today": ["pay 120, grant 20, get 40 a year for 4 years, 10%", SHORT, PLAIN],
  "one amount and a length of time": ["pv 100, 2 years, 10%", "0 0 100 @10%", PLAIN],
  "a return that its size explains": ["pay 100, get 40, 4 years, 10%", SHORT, PLAIN],

  // Laying the amounts out.
  "a lump at its own time": ["pay 100, get 150 in year 2 at 10%", "100 0 150 @10%", PLAIN],
  "a lump today": ["pay 100 today, get 40 a year for 4 years at 10%", SHORT, PLAIN],
  "a lump at the end": [`${PLAIN}, salvage 20`, `${SHORT} salvage=20`, PLAIN],
  "a lump a period after the last": [BARE, "100 60 70 @10%", PLAIN],
  "an outlay is paid today": plain("/dcf fcf 100 110, wacc 9%"),
  "a run from its own time": ["pay 100, get 60 in years 2-3 at 10%", "100 0 60 x2 @10%", PLAIN],
  "a run after the last": [
    "pay 100, get 40 a year for 2 years then 30 a year for 2 years, 10%",
    "100 40 x2 30 x2 @10%",
    PLAIN,
  ],
  "a signed run that opens a list": [
    "-50 x2, then 90 a year for 2 years, 10%",
    "-50 x2 90 x2 @10%",
    "pay 100, get 40 x4 at 10%",
  ],
  "a run that may follow the last": [
    "pay 100, 40 a year for 2 years, 30 a year for 3 years, 10%",
    "100 40 x2 30 x3 @10%",
    PLAIN,
  ],
  "a run from the first period": plain(BARE),

  // Options.
  "a tax rate": [`${PLAIN}, tax 25%`, `${SHORT} tax=25%`, `${PLAIN}, no tax`],
  "straight-line depreciation": [
    `${PLAIN}, tax 25%, depreciated over 2 years`,
    `${SHORT} tax=25% depreciation=straight:2`,
    `${PLAIN}, straight line depreciation`,
  ],
  "an exit multiple": ["/dcf fcf 100 110, exit at 8x, wacc 9%", "/dcf 100 110 @9% exit=8x", "/irr 3x in 2 years"],
  "a sale at a cap rate": [`${PLAIN}, exit cap 8%`, `${SHORT} cap=8%`, PLAIN],
  "working capital": [`${PLAIN}, working capital 20 recovered at the end`, `${SHORT} wc=20`, PLAIN],
  "debt, cash and shares": [
    "/dcf fcf 100 110, wacc 9%, debt 50, 10 shares",
    "/dcf 100 110 @9% debt=50 shares=10",
    PLAIN,
  ],
  "an amount that has no place here": [
    "/dcf fcf 100 110, wacc 9%, ebitda 150",
    undefined,
    "/dcf fcf 100 110, wacc 9%, ebitda 150, exit at 8x",
  ],
  "terminal growth": [
    "/dcf fcf 100 110, wacc 9%, terminal growth 2%",
    "/dcf 100 110 @9% tv=2%",
    "/dcf fcf 100 110, wacc 9%",
  ],
  "growth after a list": [
    "/dcf fcf 100 110 growth 2%, wacc 9%",
    "/dcf 100 110 @9% tv=2%",
    "/dcf fcf 100 growing 2% for 3 years, wacc 9%",
  ],
  "a business with one steady flow": [
    "/dcf it makes 100 a year, wacc 9%",
    "/dcf 100 @9% tv=0%",
    "/dcf it makes 100 a year for 3 years, wacc 9%",
  ],
  "a range in a return with no rate": [
    "/irr pay 100, get between 30 and 50 a year for 4 years",
    "/irr 100 40 x4",
    "/irr pay 100, get between 30 and 50 a year for 4 years at 10%",
  ],
  "words for what goes on for ever": [
    "/dcf fcf 100 110, terminal growth 2% forever, wacc 9%",
    "/dcf 100 110 @9% tv=2%",
    PLAIN,
  ],
  "MIRR's rates": [
    "/irr -100, 60, 70, finance rate 8%, reinvestment rate 12%",
    "/irr 100 60 70 finance=8% reinvest=12%",
    PLAIN,
  ],
  "flows in mid-period": [`${PLAIN}, mid-year convention`, `${SHORT} mid`, PLAIN],
  inflation: [`${PLAIN}, in today's money, inflation 2%`, `${SHORT} inflation=2% real-flows`, PLAIN],
  "a label that introduces the outlay": [
    "should we buy it? It costs 100 and saves 40 a year for 4 years, 10%",
    SHORT,
    `${PLAIN}. We pay later`,
  ],
  "a heading for the flows": ["cash flows\n-100, 60, 70 at 10%", "100 60 70 @10%", "cash flows -100, 60, 70 at 10%"],
  "another word for the rate": [
    "pay 100, get 40 a year for 4 years, I can earn 10%",
    SHORT,
    `${PLAIN}. I can earn more`,
  ],
  "a coupon that is an amount": [
    "/irr pay 950, get a 60 coupon a year for 2 years, face 1000",
    "/irr 950 60 x2 salvage=1000",
    PLAIN,
  ],
  "a risk that a range answers": [
    "pay 100, get 30-50 a year for 4 years, 10%. How risky?",
    "100 30..50 x4 @10%",
    `${PLAIN}. How risky?`,
  ],

  // The discount rate.
  "a rate with its label": ["pay 100, get 40 a year for 4 years, wacc 10%", SHORT, PLAIN],
  "a percentage that stands alone": plain("pay 100, get 40 a year for 4 years, wacc 10%"),
  "the only percentage that is left": [
    "pay 100, get 40 a year for 4 years, the bank charges 10%",
    SHORT,
    "pay 100, get 10% of 400 a year for 4 years",
  ],
  "a premium on top of the rate": ["pay 100, get 40 a year for 4 years, wacc 7% plus 3 points", SHORT, PLAIN],
  "continuous compounding": ["/rate 0% compounded continuously", "/rate 0%", PLAIN],
  "a nominal rate and its compounding": ["/rate 12% compounded monthly", "/rate 1%/month", PLAIN],

  // Rates.
  "a weight, and the cost beside it": ["/rate equity 6m at 14%, debt 4m at 8%, tax 20%", WACC, CAPM],
  "an input with its label": [CAPM, "/rate capm rf=4% beta=1.2 erp=5%", PLAIN],
  "today's Treasury yield": ["/rate today's 10 year treasury, beta 1.2, erp 5%", undefined, CAPM],
  "a spread over the risk-free rate": [
    "/rate re 11%, debt 25%, rf 4%, credit spread 2%, tax 25%",
    "/rate wacc equity=75% debt=25% re=11% rd=6% tax=25%",
    CAPM,
  ],
  "a premium with no name": ["/rate risk free 4%, beta 1.2, premium 5%", "/rate capm rf=4% beta=1.2 erp=5%", CAPM],
  "interest as the cost of debt": ["/rate equity 6m, debt 4m, cost of equity 14%, interest 8%, tax 20%", WACC, CAPM],
  "a cost of debt after tax": [
    "/rate equity 6m at 14%, debt 4m at 8% after tax, tax 20%",
    WACC.replace("20%", "0%"),
    "/rate equity 6m at 14%, debt 4m at 8%, tax 20%",
  ],
  "tax that debt saves": ["/rate equity 6m at 14%, debt 4m at 8%, tax 20%", WACC, `${CAPM}, tax 20%`],
  "debt to equity": ["/rate debt to equity 1, ke 14%, kd 8%, tax 20%", "/rate wacc d/e=1 re=14% rd=8% tax=20%", CAPM],
  "a cost of debt and a tax rate": [
    "/rate we borrow at 9% and pay 30% tax",
    "/rate 9% tax=30%",
    "/rate wacc: we borrow at 9% and pay 30% tax",
  ],
  "growth between two values": ["/rate from 800 to 1000 in 2 years", "/rate implied pv=800 fv=1000 years=2", CAPM],
  "an effective rate to its APR": [
    "/rate what APR gives 10% effective with quarterly compounding",
    "/rate 10% per=quarter",
    "/rate EAR of 8% compounded quarterly",
  ],
  "how often an APR compounds": ["/rate an APR of 12%", "/rate 1%/month", "/rate 12% compounded monthly"],
  "a rate for a shorter period": ["/rate 10% annual to monthly", "/rate 10% per=month", "/rate 1% a month to annual"],
  "a real rate to a nominal one": [
    "/rate real return of 4% with inflation of 2%",
    "/rate 4% real inflation=2%",
    "/rate nominal 8%, inflation 3%, real: ?",
  ],
  "inflation, for the real rate": ["/rate nominal 8%, inflation 3%, real: ?", "/rate 8% inflation=3%", CAPM],
  "the rate that is asked for": [`${CAPM}. Cost of equity?`, "/rate capm rf=4% beta=1.2 erp=5%", `${CAPM}. WACC?`],
  "a share's dividend": [
    "/rate next dividend 2, price 40, growth 5%",
    "/rate dividend next=2 price=40 growth=5%",
    CAPM,
  ],
  "a bond's yield": [
    "/rate ytm of a 10 year 6% bond priced at 95",
    "/rate bond price=95 coupon=6% years=10",
    "/rate a 10 year bond, beta 1.2",
  ],

  // Comparisons.
  "options with a word between them": [
    "pay 100 now or pay 30 a year for 4 years, 10%",
    '"Option 1" 100 vs "Option 2" 0 -30 x4 @10%',
    `${PLAIN}. Go or no go?`,
  ],
  "options that are lettered or numbered": [
    "Option 1: -100, 60, 70. Option 2: -100, 20, 120. 10%",
    "100 60 70 vs 100 20 120 @10%",
    `Option 1: ${PLAIN}`,
  ],
  "two options of the same shape": [
    "van costs 100 and saves 60 a year, truck costs 150 and saves 90 a year. 2 years, 10%. Which wins?",
    '"Van" 100 60 x2 vs "Truck" 150 90 x2 @10%',
    `${PLAIN}, salvage 20`,
  ],
  "a winner is asked": [
    "pay 100 now or pay 30 a year for 4 years, 10%. Which is better?",
    '"Option 1" 100 vs "Option 2" 0 -30 x4 @10%',
    `${PLAIN}, salvage 20. Which is better?`,
  ],
  "one life for all options": [
    "pay 25 a year or pay 100 now and 5 a year in fuel, 4 years, 10%",
    '"Option 1" 0 -25 x4 vs "Option 2" 100 -5 x4 @10%',
    "pay 100 now or pay 30 a year for 4 years, 10%",
  ],
  "one verb for all options": [
    "pay 100 now or 30 a year for 4 years, 10%",
    '"Option 1" 100 vs "Option 2" 0 -30 x4 @10%',
    "pay 100 now or pay 30 a year for 4 years, 10%",
  ],
  "a lone amount is today's": [
    "sell for 100 or get 30 a year for 4 years, 10%",
    '"Sell" +100 vs "Option 2" 0 30 x4 @10%',
    "get 20 a year for 6 years or 30 a year for 4 years, 10%",
  ],
  "a label that names an option": [
    "lease or buy? buy for 100, or lease for 30 a year for 4 years, 10%",
    '"Buy" 100 vs "Lease" 0 -30 x4 @10%',
    "buy for 100, or lease for 30 a year for 4 years, 10%",
  ],

  // What is left.
  "a word that only joins others": plain("pay 100, get 40 a year for 4 years, 10%"),
  "the size of a change": [
    "pay 100, cuts costs by 40 a year for 4 years, 10%",
    SHORT,
    "/rate the market beats the 4% risk free rate by 6%, beta 1.15",
  ],
  "a thing that is no measure": [
    "/irr bought a unit for 100, sold for 150 after 2 years",
    "/irr 100 0 150",
    "pay 100, get 4 a unit for 4 years, 10%",
  ],
  "a question word before what it asks for": [`${PLAIN}. What is the NPV?`, SHORT, `${PLAIN}. What is it for?`],
};
