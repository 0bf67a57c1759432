/** One line for each convention that a workbook must follow. */
export const CONVENTIONS = [
  '/npv "=1+1" 1200000 350000x8 @8.5%',
  "/npv 40000 8000 9200 10000 12000 14500 @8% finance=6% reinvest=12%",
  "/npv 400000 100000x5 +10% @12%",
  "/npv 100000 5000x24 monthly @12% apr",
  "/npv 100000 15000x9 quarterly @1%/month mid",
  "/npv 350 950 -620 @10%",
  "/npv +20000 -650x36 monthly @7%",
  "/npv -50000x2 +5% 40000x4 @0%",
  "/npv 2008-01-01:-10000 2008-03-01:2750 2008-10-30:4250 2009-02-15:3250 2009-04-01:2750 @9%",
  "/npv 2026-01-01:-10000 2026-07-01:2750 2028-10-30:4250 @-2%x1 @9% tax=20% salvage=500",
  "/npv 1000000 400000x4 @12%x2 @10%x1 @9%",
  "/npv 1000000 60000x24 monthly @12%x7 @9% mid wc=20000",
  "/npv 1000000 300000x5 @10% inflation=3% real-flows tv=1% tax=20%",
  "/npv 1000000 300000x5 @6% inflation=3% real-rate reinvest=4%",
  "/npv 1000000 100000x5 @9% tv=2% mid",
  "/npv 1000000 100000x5 @9% exit=8x ebitda=150000 mid salvage=5000",
  "/npv 120000 55000x8 @14% tax=35% depreciation=straight wc=10000 salvage=10000",
  "/npv 120000 55000x4 @14% tax=35% depreciation=macrs7 salvage=70000 mid inflation=2% real-flows",
  "/npv 120000 55000x4 @14% tax=35% salvage=130000 exit=2x",
  '/npv 1500000 400000x8 @capm(rf=3.2% unlevered=0.9 debt=3 equity=7 tax=25% market=8% "new"=1%)',
  "/npv 1500000 400000x8 @wacc(equity=60% debt=40% rf=3% erp=6% size=2% rd=5% tax=25%)",
  "/npv 1200000 150000..350000x8 @8.5% trials=1000 sensitivity",
  "/npv 1000000 400000x5 @9% tv=2% mid wc=1000",
  "/irr 1000000 100000x5 tv=2%",
  "/dcf 10000000 12000000x3 @9% tv=2.5% debt=30000000 cash=5000000 shares=10000000 mid",
  "/dcf 2000000x5 +8% @11% exit=8x mid",
];

/** Each has a driver called `price`. */
export const MODELS = [
  '/npv "Bottling line" 2.4m years=6 @11% tax=25% depreciation=straight units=60k +4% price=30 revenue: (units*price) cost materials: (units*12) cost commission: (5%*revenue) cost overhaul: 150k in year 3',
  "/npv 250k months=48 monthly mid @15% price=29 churn=3% users=(prev(users,100)*(1-churn)+40) revenue: (round(users)*price) cost: 9k +4%/year",
  "/npv years=8 @10% tax=30% depreciation=macrs5 salvage=90k price=41 units=[10k 20k 35k] margin=(price-12) capex: 500k x2 capex refit: 80k every 3 years revenue: (min(units,30k)*margin) from year 2 untaxed grant: 50k today cost fine: (200k*chance(30%)) in year 3",
  "/npv 900k years=5 @12% tax=20% depreciation=straight inflation=3% real-flows price=17 a1=(-price^2+2^-t) revenue: base=400k +21%x2 +17%x3 taxed: (a1*100) capex: 60k from year 1 cost rent: 9k from today",
  "/dcf years=5 @9% tax=25% tv=2% debt=1m shares=1m depreciation=straight:3 price=22 revenue: (price*100k) +8% cost: (60%*revenue) capex: 200k from year 1 cost move: 300k in year 5",
];

export const FINANCED = [
  "/npv 20000000 1750000x5 sale=21m @9% loan(amount=12m rate=6% repay=end)",
  "/npv 400000 3000x84 monthly sale=480k @9% loan(amount=75% rate=6% years=30 fee=1%)",
  "/npv 1000000 300000x6 tax=25% @9% mid tax-lag=1 loan(amount=500k rate=8% years=5 repay=equal) loan(amount=100k rate=0% years=2 fee=900)",
  "/npv 1000000 -50000 400000x5 tax=25% @9% losses=carry depreciation=immediate sale=100k loan(amount=500k rate=8%)",
  "/npv 400000 160000x4 @10% tax=30% depreciation=declining:25% salvage=50000 tax-lag=1",
  "/npv 400000 40000x14 quarterly @10% tax=30% depreciation=declining:25% tv=1% tax-lag=2 capex: 90k in quarter 3",
  "/npv 500k years=4 @10% wc=12% cap=9% tax=20% inflation=2% real-flows price=30 revenue: (price*9k) +3% cost: (60%*revenue)",
  "/dcf 100000x3 sale=3400000 tax=20% @14%",
  "/npv loan(amount=300k rate=6% years=30 fee=1%) monthly",
];
