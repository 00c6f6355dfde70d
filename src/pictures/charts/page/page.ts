import { InputError } from '../../../errors.js';
import { counted } from '../../../text/words.js';
import { FONT_FAMILY } from '../../text.js';
import type { Figure } from '../figure.js';
import type { Looks } from '../wishes.js';
import { LABEL_SIZE, LINE } from './axes.js';
import { drawLegend, drawLines } from './captions.js';
import { drawPanels } from './panels.js';
import { barsHeight, type Size } from './traces.js';

/** A whole chart. Its size is in pixels of 96 to the inch. */
interface Page extends Size {
  /** As an SVG file, whose `width` and `height` are those given. */
  svg(width: string | number, height: string | number): string;
}

const MARGIN = 8;
const GAP = 8;
/** On a narrow page all is drawn this much smaller, which leaves labels 7 points high. */
const SMALLEST_ZOOM = 0.8;
/** The least that a panel takes across, with its axes. */
const NARROWEST = { heat: 270, bars: 300, path: 250, series: 180, response: 180, scatter: 160, histogram: 180 };
/** The side of a panel, without its axes. */
const FAIR_PANEL = 90;
const LEAST_PANEL = 30;

/** Fits a figure to the size that was asked for. It is the panels that give way, and not the text. */
export async function layOut(
  figure: Figure,
  looks: Looks,
  pageWidth = looks.width?.pixels ?? usualWidth(figure),
): Promise<Page> {
  const { title, legend, notes, panels } = figure;
  const zoom = looks.width ? zoomFor(pageWidth, looks.height?.pixels) : 1;
  const width = pageWidth / zoom - 2 * MARGIN;
  const above = [...(title ? [drawLines([title], width, 15)] : []), ...(legend ? [drawLegend(legend, width)] : [])];
  const below = notes.length > 0 ? [drawLines(notes, width, LABEL_SIZE, '#444')] : [];
  const taken = [...above, ...below].reduce((sum, { height }) => sum + height + GAP, 2 * MARGIN);
  const height = looks.height && looks.height.pixels / zoom - taken;
  const across = Math.min(figure.across, Math.max(Math.floor(width / NARROWEST[panels[0].kind]), 1));
  const size = await fitPanels(figure, across, width, height);
  // Long labels may have left the panels little room.
  if (size.width < FAIR_PANEL && !looks.width)
    return layOut(figure, looks, pageWidth + across * (2 * FAIR_PANEL - size.width));
  if (size.width < FAIR_PANEL && across > 1) return layOut({ ...figure, across: across - 1 }, looks);
  if (Math.min(size.width, size.height) < LEAST_PANEL) {
    throw new InputError(
      `${size.width < LEAST_PANEL ? '--width' : '--height'}: too small for ${counted(panels.length, 'panel')} with legible text. ` +
        'Make it larger, or name fewer columns with --y.',
    );
  }
  const body = await drawPanels(panels, across, size, false);

  let top = MARGIN;
  const blocks = [...above, body, ...below].map((block) => {
    const svg = `<g transform="translate(${MARGIN},${top})">${block.svg}</g>`;
    top += block.height + GAP;
    return svg;
  });
  const pageHeight = looks.height?.pixels ?? Math.ceil((taken + body.height) * zoom);
  const [right, bottom] = [pageWidth, pageHeight].map((length) => Number((length / zoom).toFixed(3)));
  return {
    width: pageWidth,
    height: pageHeight,
    svg: (width, height) =>
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${right} ${bottom}" font-family="${FONT_FAMILY}">` +
      `<rect width="${right}" height="${bottom}" fill="white"/>${blocks.join('')}</svg>\n`,
  };
}

/** Text has its own size from about 105 to 210 mm, and beyond that grows with the page, as for a slide or a poster. */
function zoomFor(width: number, height = Infinity): number {
  if (width < 500) return Math.max(width / 500, SMALLEST_ZOOM);
  return Math.max(Math.min(width / 800, height / 450), 1);
}

function usualWidth({ panels: [{ kind, x }], across }: Figure): number {
  const lone = { heat: 420, path: 440, histogram: 440 }[kind as string] ?? 560;
  const labels = x.isOrdered || kind === 'bars' ? 0 : (x.labels?.length ?? 0);
  return Math.max(
    across === 1 ? lone : 680,
    across * (NARROWEST[kind] + 20),
    across * Math.min(labels * LINE + 130, 2000),
  );
}

function usualHeight({ panels }: Figure, across: number, width: number): number {
  const [first] = panels;
  const rows = Math.ceil(panels.length / across);
  if (first.kind === 'heat')
    return Math.max(Math.min(0.9 * width, 260), first.y.isOrdered ? 0 : first.y.labels.length * LINE);
  if (first.kind === 'bars') return Math.max(...panels.map((panel) => (panel.kind === 'bars' ? barsHeight(panel) : 0)));
  if (first.kind === 'path') return width;
  return Math.max(Math.min(width * (across > 1 ? 0.8 : 0.6), (0.8 * width * across) / rows), 112);
}

/** What the axes take depends on the size of the panels, so drafts are measured until the whole fits. */
async function fitPanels(figure: Figure, across: number, width: number, height: number | undefined): Promise<Size> {
  const { panels } = figure;
  const rows = Math.ceil(panels.length / across);
  const size = {
    width: width / across - 60,
    height: height === undefined ? 0 : Math.max(height / rows - 45, LEAST_PANEL),
  };
  for (let draft = 0; draft < 8; draft++) {
    if (height === undefined) size.height = Math.round(usualHeight(figure, across, size.width));
    const taken = await drawPanels(panels, across, size, true);
    const spare = [(width - taken.width) / across, ((height ?? taken.height) - taken.height) / rows].map(Math.floor);
    // After a few drafts the panels only shrink, since a label that wraps at one size may not at the next.
    const [wider, taller] = draft < 3 ? spare : spare.map((room) => Math.min(room, 0));
    if (wider === 0 && taller === 0) break;
    size.width += wider;
    size.height += taller;
    if (size.width < LEAST_PANEL || (height !== undefined && size.height < LEAST_PANEL)) break;
  }
  return size;
}
