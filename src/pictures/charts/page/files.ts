import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { warn } from '../../../warn.js';
import { FONT_FILE, foreignSign, openSvg } from '../../text.js';
import type { Figure } from '../figure.js';
import type { Looks } from '../wishes.js';
import { layOut } from './page.js';

const PIXELS_PER_INCH = 96;
const PRINT_DOTS = 300;
const POINTS = 72 / PIXELS_PER_INCH;
/** The signature of a PNG and its first chunk. */
const PNG_HEAD = 33;

function isPrinted({ width, height }: Looks): boolean {
  return Boolean(width?.isPrinted || height?.isPrinted);
}

export async function drawSvg(figure: Figure, looks: Looks = {}): Promise<string> {
  const { svg, width, height } = await layOut(figure, looks);
  const inMillimeters = (pixels: number): string => `${Number(((pixels * 25.4) / PIXELS_PER_INCH).toFixed(2))}mm`;
  return isPrinted(looks) ? svg(inMillimeters(width), inMillimeters(height)) : svg(width, height);
}

/** Of just the pixels that were asked for, or else fine enough for print. */
export async function drawPng(figure: Figure, looks: Looks = {}): Promise<Uint8Array> {
  const { svg, width, height } = await layOut(figure, looks);
  const dots = (looks.width || looks.height) && !isPrinted(looks) ? PIXELS_PER_INCH : PRINT_DOTS;
  const [across, down] = [width, height].map((length) => Math.round((length * dots) / PIXELS_PER_INCH));
  const png = openSvg(svg(across, down)).render().asPng();
  // The resolution, by which a word processor knows the size on paper.
  const chunk = Buffer.from('\0\0\0\x09pHYs........\x01....', 'latin1');
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dots / 0.0254), at);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, PNG_HEAD), chunk, png.subarray(PNG_HEAD)]);
}

/** One page of lines and text, with the font embedded. */
export async function drawPdf(figure: Figure, looks: Looks = {}): Promise<Uint8Array> {
  const { default: PdfDocument } = await import('pdfkit');
  const { default: addSvg } = await import('svg-to-pdfkit');
  const page = await layOut(figure, looks);
  const [width, height] = [page.width * POINTS, page.height * POINTS];
  const svg = page.svg(width, height);
  const sign = foreignSign(svg);
  if (sign) warn(`The font of a PDF may lack "${sign}". If a box shows in its place, write SVG or PNG.`);
  // With a fixed date, the same table gives the same bytes.
  const info = { Creator: 'Trophic', CreationDate: new Date(0), ...(figure.title && { Title: figure.title }) };
  const document = new PdfDocument({ size: [width, height], margin: 0, font: FONT_FILE, info });
  addSvg(document, svg, 0, 0, { width, height, assumePt: true, fontCallback: () => FONT_FILE });
  document.end();
  return buffer(document);
}
