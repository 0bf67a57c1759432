/** The regions that have a published table of industries. Their keys are typed after `region=`, and stored. */

/** `words` matches the names that a table or a user may give the region, in lower case and without punctuation. */
export const REGIONS = {
  us: { title: "US", file: "wacc.xls", words: /^(?:u ?s ?a?|united states)$/ },
  europe: { title: "Europe", file: "waccEurope.xls", words: /^(?:western |developed )?europe(?:an)?$/ },
  japan: { title: "Japan", file: "waccJapan.xls", words: /^japan(?:ese)?$/ },
  emerging: { title: "emerging markets", file: "waccemerg.xls", words: /^emerging(?: markets?)?$/ },
  china: { title: "China", file: "waccChina.xls", words: /^chin(?:a|ese)$/ },
  india: { title: "India", file: "waccIndia.xls", words: /^indian?$/ },
  australia: {
    title: "Australia, New Zealand and Canada",
    file: "waccRest.xls",
    words: /^(?:(?:aus|australia|nz|new zealand|canada)(?: and | |$))+$/,
  },
  global: { title: "global", file: "waccGlobal.xls", words: /^(?:global|world)$/ },
} as const;
export type Region = keyof typeof REGIONS;
export const REGION_NAMES = Object.keys(REGIONS) as Region[];

export function regionNamed(text: string): Region | undefined {
  const words = text
    .toLowerCase()
    .replace(/\b(?:companies|firms)\b/g, "")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
  return REGION_NAMES.find((region) => REGIONS[region].words.test(words));
}

export function regionTitle(region: Region | undefined): string {
  return region ? REGIONS[region].title : "region not recorded";
}
