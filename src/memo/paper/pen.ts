/** Draws text and rules, and lays them out as strips that can be measured first. Lengths are in points. */

import { FONTS, Lettering } from "./fonts.js";

export const COLOURS = { ink: "#1B1F24", muted: "#59636E", navy: "#0B4F7A", rule: "#C9D1D9" };

export interface Style {
  size: number;
  isBold?: boolean;
  colour?: string;
}

/** The left edge and width of a column. */
export interface Frame {
  left: number;
  width: number;
}

/** A horizontal slice of a column, such as a line of text. It is never split between pages. */
export interface Strip {
  height: number;
  draw?: (top: number) => void;
  /** The strip must not be the last on its page. */
  staysWithNext?: boolean;
}

const LEADING = 1.36;

export function totalHeight(strips: readonly Strip[]): number {
  return strips.reduce((total, { height }) => total + height, 0);
}

export function gap(height: number): Strip {
  return { height, staysWithNext: true };
}

/** Joins strips from top to bottom into one, which cannot be split between pages. */
export function stacked(strips: readonly Strip[]): Required<Pick<Strip, "height" | "draw">> {
  const draw = (top: number): void => {
    let at = top;
    for (const strip of strips) {
      strip.draw?.(at);
      at += strip.height;
    }
  };
  return { height: totalHeight(strips), draw };
}

export function sideBySide(columns: readonly (readonly Strip[])[]): Required<Pick<Strip, "height" | "draw">> {
  const draw = (top: number): void => {
    for (const column of columns) stacked(column).draw(top);
  };
  return { height: Math.max(0, ...columns.map(totalHeight)), draw };
}

/** The pen wraps text itself, not through pdfkit, so that a page can be measured before anything is drawn. */
export class Pen {
  readonly lettering = new Lettering();

  constructor(readonly document: PDFKit.PDFDocument) {
    for (const [name, bytes] of Object.entries(FONTS)) document.registerFont(name, bytes);
  }

  width(text: string, style: Style): number {
    return this.styled(style).widthOfString(this.lettering.printable(text));
  }

  write(text: string, left: number, top: number, style: Style): void {
    this.styled(style)
      .fillColor(style.colour ?? COLOURS.ink)
      .text(this.lettering.printable(text), left, top, { lineBreak: false });
  }

  rule(frame: Frame, top: number, colour = COLOURS.rule): void {
    this.fill(frame, top, 0.5, colour);
  }

  fill({ left, width }: Frame, top: number, height: number, colour: string): void {
    this.document.rect(left, top, width, height).fill(colour);
  }

  /** A strip for each line. */
  paragraph(text: string, { left, width }: Frame, style: Style): Strip[] {
    return this.wrap(text, width, style).map((line) => ({
      height: style.size * LEADING,
      draw: (top) => this.write(line, left, top, style),
    }));
  }

  /** Splits text into lines. A word is broken only if it is wider than the column. */
  wrap(text: string, width: number, style: Style): string[] {
    const space = this.width(" ", style);
    const lines: string[] = [];
    let used = Number.POSITIVE_INFINITY;
    for (const word of this.lettering.printable(text).split(" ")) {
      const pieces = this.width(word, style) > width ? [...word] : [word];
      pieces.forEach((piece, at) => {
        const [before, size] = [at === 0 ? space : 0, this.width(piece, style)];
        if (used + before + size <= width + 0.01) {
          lines[lines.length - 1] += at === 0 ? ` ${piece}` : piece;
          used += before + size;
        } else {
          lines.push(piece);
          used = size;
        }
      });
    }
    return lines;
  }

  private styled({ size, isBold }: Style): PDFKit.PDFDocument {
    return this.document.font(isBold ? "bold" : "regular").fontSize(size);
  }
}
