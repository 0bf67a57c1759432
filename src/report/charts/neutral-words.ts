/**
 * The only words from a user's names that may appear in a chart image's URL, in our spelling. Add no number, and
 * nothing that could point to a company, a person, a place or a confidential plan: so no "sell", "close", "merger",
 * "lawsuit" or "layoffs".
 */

/** Each of these is also allowed with an "s" on the end. */
const NOUNS = `
  account addition advance allowance alternative amount asset assumption average balance base benefit bond bonus booking budget building
  capital car case channel charge client commission component computer consumable contract contribution cost course credit
  customer day debt debtor creditor deposit device discount dividend driver earning energy estimate expense export factor fee
  figure fixture fitting fleet flow forecast fuel fund gain good grant guest hour import improvement incentive income increase inflow
  input installation interest investment invoice item job kit lease level licence license line load loan machine margin market
  material meal member membership model month multiple night number offer office operation option order outflow outlay output
  overhead package panel part payable payment percentage period permit phase pilot plan plant premium price product profit project
  proposal provision pump purchase quarter rate ratio rebate receipt receivable refund renewal rent rental repair repayment
  reserve return revenue risk room run sale saving scenario seat server service session share shop site size space spare
  stage stock store subscriber subscription subtotal supplier system tariff term test ticket time tonne tool total trip truck
  unit upgrade upkeep user value van vehicle visit visitor volume warehouse week year yield`;

const OTHER_WORDS = `
  a after and at before by for from in of on or per the to with without / &
  actual additional aggressive annual bad bear best better big bull cautious central cheap conservative current daily direct
  downside early existing expected extra fast final first fixed flat free full general great gross half high higher hourly
  indirect initial large late lean likely long low lower main major maximum medium mid middle minimum minor moderate monthly net
  new next nominal normal now old ongoing operating optimistic other pessimistic poor quarterly real realistic recurring residual
  retail second short slow small sold standard starting strong stress terminal third upfront upside used variable weak weekly
  wholesale worse worst yearly
  build buy do expand finance hire hold invest keep make nothing own refurbish renew spend wait
  admin administration advertising amortisation amortization batteries battery beta borrowing capacity capex cash churn cleaning
  cloud construction consulting consumption conversion cooling deliveries delivery demand depreciation design development diesel
  distribution downtime duty efficiency electric electricity engineering equipment equity escalation expansion expenditure
  facilities facility financing food freight funding furniture gas growth hardware heat heating hosting hybrid inflation
  ingredients insurance inventory land leasing licensing lighting liquidity logistics machinery maintenance management marketing
  occupancy opex packaging parking petrol power pricing processing production property quantities quantity raw research retention
  royalties royalty running salvage scrap security selling setup shipping software solar storage subsidies subsidy summary supplies
  supply support tax taxes traffic training transport travel turnover usage utilisation utilities utility utilization vacancy
  warranty waste water wind working
  COGS EBIT EBITDA IRR NPV R&D SG&A VAT WACC`;

/**
 * These are harmless alone. A name with a word for people and a word for change, such as "Replace staff", may reveal a
 * plan for jobs.
 */
const PEOPLE = "employee employees headcount labor labour pay payroll salaries salary staff staffing team wage wages";
const CHANGES = "automate automation fewer less no reduce reduced reduction replace replacement";
const CHANGES_AMONG_OTHERS = "keep lower saving savings without";

const splitWords = (list: string): string[] => list.trim().split(/\s+/);

/** Our spelling of each word, keyed by its lower case. */
export const NEUTRAL_WORDS: ReadonlyMap<string, string> = new Map(
  [
    ...splitWords(NOUNS).flatMap((noun) => [noun, `${noun}s`]),
    ...splitWords(`${OTHER_WORDS} ${PEOPLE} ${CHANGES}`),
  ].map((word) => [word.toLowerCase(), word]),
);

const JOB_PLAN_WORDS = [splitWords(`${PEOPLE} job jobs`), splitWords(`${CHANGES} ${CHANGES_AMONG_OTHERS}`)];

/** Spaces, joiners and the marks around a unit, as in "Unit_price (£):". They are dropped. */
const BETWEEN_WORDS = /[\s_\-,:()%$£€]+/;

/** The name in our spelling. Undefined unless every word of it is on the list. */
export function neutralSpelling(name: string): string | undefined {
  const typed = name.toLowerCase().replaceAll("/", " / ").split(BETWEEN_WORDS).filter(Boolean);
  const ours = typed.flatMap((word) => NEUTRAL_WORDS.get(word) ?? []);
  const isAboutJobs = JOB_PLAN_WORDS.every((kind) => kind.some((word) => ours.includes(word)));
  // A name such as "A" would be mistaken for one of the key's letters.
  if (ours.length < typed.length || ours.every((word) => word.length === 1) || isAboutJobs) return undefined;
  return ours.map((word, at) => (word === "a" && at === ours.length - 1 ? "A" : word)).join(" ");
}
