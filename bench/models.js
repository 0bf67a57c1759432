// The simulations that are measured. peer.py has the same two.
export const PLAIN_LINE = "1m..1.4m 200k..400k x10 @7%..10%";

/** `life` is such as "years=10". */
export const modelLine = (life) => `3m..4m ${life} @9%..12% tax=25% depreciation=straight
units=50k..70k +2%..6% price=28..32 input=11..13
revenue: (units*price)
cost materials: (units*input)
cost commission: (5%*revenue)
cost overheads: 400k +3%`;
