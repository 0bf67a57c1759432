/** The memo's typeface, and the letters that it cannot print. */

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { create, type Font } from "fontkit";

const pathTo = (name: string): string => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

export const FONT_PATHS = { regular: pathTo("DejaVuSansCondensed"), bold: pathTo("DejaVuSansCondensed-Bold") };
export const FONTS = { regular: readFileSync(FONT_PATHS.regular), bold: readFileSync(FONT_PATHS.bold) };

const FACES = Object.values(FONTS).map((bytes) => create(bytes) as Font);
const STAND_IN = "□";
/** The font has glyphs for some right-to-left scripts, but pdfkit would print their words in the wrong order. */
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}\p{Script=Nko}]/u;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Variation_Selector}]/gu;
const MOST_NAMED = 6;

/** Makes one memo's text printable, and remembers what it had to replace. */
export class Lettering {
  private readonly missing = new Set<number>();

  printable(text: string): string {
    return text
      .normalize("NFC")
      .replace(/[\t\r\n\u2028\u2029]/g, " ")
      .replace(INVISIBLE, "")
      .replace(/[^ -~]/gu, (letter) => {
        const code = letter.codePointAt(0) ?? 0;
        if (!RIGHT_TO_LEFT.test(letter) && FACES.every((face) => face.hasGlyphForCodePoint(code))) return letter;
        this.missing.add(code);
        return STAND_IN;
      });
  }

  /** Copies plain data, making every string in it printable. */
  printableData<Data>(data: Data): Data {
    return JSON.parse(JSON.stringify(data), (_, value) => (typeof value === "string" ? this.printable(value) : value));
  }

  /** A sentence that names the replaced characters. Undefined if there have been none. */
  get note(): string | undefined {
    if (this.missing.size === 0) return undefined;
    const codes = [...this.missing].map((code) => `U+${code.toString(16).toUpperCase().padStart(4, "0")}`);
    const more = codes.length > MOST_NAMED ? ` and ${codes.length - MOST_NAMED} more` : "";
    return `${STAND_IN} stands for a character that this memo's font cannot print (${codes.slice(0, MOST_NAMED).join(", ")}${more}).`;
  }
}
