/** Bytes to text, in the encodings that spreadsheets save. */
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { notATable } from "./grid.js";

const BYTE_ORDER_MARKS = {
  fffe0000: "utf-32le",
  "0000feff": "utf-32be",
  fffe: "utf-16le",
  feff: "utf-16be",
  efbbbf: "utf-8",
} as const;

export function decodeText(bytes: Buffer): string {
  // DOS programs end a file with Ctrl-Z, and some tools pad it with zeros.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being removed
  const text = iconv.decode(bytes, detectEncoding(bytes)).replace(/(?<![\0\x1a])[\0\x1a]+\s*$/, "");
  const opening = text.slice(0, 4000);
  if (opening.startsWith("%PDF")) throw notATable("it is a PDF");
  if (/^\s*(?:<[!?a-z]|\{\s*["\\]|\[\s*[{[])/i.test(opening)) throw notATable("it holds markup or JSON");
  const controls = opening.match(/[^\P{Cc}\t\n\v\f\r\x80-\x9f]/gu)?.length ?? 0;
  if (controls * 25 > opening.length) throw notATable("it is not text");
  // Older tables of Mac Roman and Latin-1 have the general currency sign where the euro now is.
  return text.replaceAll("¤", "€");
}

function detectEncoding(bytes: Buffer): iconv.Encoding {
  const start = bytes.subarray(0, 4).toString("hex");
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];

  const sample = bytes.subarray(0, 4000);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) > sample.length / 8 && Math.min(even, odd) < sample.length / 40)
    return odd > even ? "utf-16le" : "utf-16be";
  if (isUtf8(bytes)) return "utf-8";

  // Digits are the same in every code page, so this guess affects only labels and currency signs.
  const latin = sample.toString("latin1");
  if (/[\xe0-\xff]{3}/.test(latin)) return "windows-1251";
  if (/\d ?z\xb3|\d ?K\xe8/.test(latin)) return "windows-1250";
  return /\d[ \xca]?\xdb|\xdb[ \xca]?\d/.test(latin) ? "macintosh" : "windows-1252";
}
