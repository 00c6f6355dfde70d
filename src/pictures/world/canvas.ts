import { openSvg, textSvg, textWidth } from '../text.js';
import { GRAYS, WHITE } from './palette.js';

const TEXT_SIZE = 13;

/** For each pixel, how much ink it has, from 0 to 255. */
interface Lettering {
  width: number;
  ink: Uint8Array;
}

const letterings = new Map<string, Lettering>();

function letter(text: string): Lettering {
  let found = letterings.get(text);
  if (!found) {
    const { width, pixels } = openSvg(textSvg(text, TEXT_SIZE, textWidth(text, TEXT_SIZE) + 2)).render();
    found = { width, ink: pixels.filter((_, i) => i % 4 === 3) };
    letterings.set(text, found);
  }
  return found;
}

/** Numbers are set a digit at a time, so that a movie's counts need no new lettering for each frame. */
function piecesOf(text: string): { piece: string; width: number }[] {
  return (text.match(/\s|\d|[^\s\d]+/g) ?? []).map((piece) => {
    return { piece, width: /\s/.test(piece) ? 5 : /\d/.test(piece) ? 8 : textWidth(piece, TEXT_SIZE) };
  });
}

export function letteredWidth(text: string): number {
  return piecesOf(text).reduce((sum, { width }) => sum + width, 0);
}

/** An image whose pixels are places in a palette. */
export class Canvas {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(width * height);
  }

  clear(): void {
    this.pixels.fill(WHITE);
  }

  fill(left: number, top: number, width: number, height: number, color: number): void {
    for (let y = top; y < top + height; y++) {
      for (let at = y * this.width + left, end = at + width; at < end; at++) this.pixels[at] = color;
    }
  }

  /** A disc with a rim where there is room to see those, else a square. */
  dot(left: number, top: number, size: number, color: number, rim = color): void {
    if (rim !== color && size >= 6) {
      this.dot(left, top, size, rim);
      this.dot(left + 1, top + 1, size - 2, color);
      return;
    }
    const radius = size / 2;
    for (let y = 0; y < size; y++) {
      const inset = size < 5 ? 0 : Math.round(radius - Math.sqrt(radius ** 2 - (y + 0.5 - radius) ** 2));
      this.fill(left + inset, top + y, size - 2 * inset, 1, color);
    }
  }

  /** Dark text, for a white ground. What does not fit is cut off. */
  write(text: string, left: number, top: number): void {
    let x = left;
    for (const { piece, width: advance } of piecesOf(text)) {
      const { width, ink } = piece.trim() === '' ? { width: 1, ink: [] } : letter(piece);
      for (let i = 0; i < ink.length; i++) {
        const gray = Math.round((ink[i] / 255) * (GRAYS - 1));
        const column = x + (i % width);
        if (gray > 0 && column < this.width) this.pixels[(top + Math.floor(i / width)) * this.width + column] = gray;
      }
      x += advance;
    }
  }
}
