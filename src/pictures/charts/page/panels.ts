import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { FONT_FAMILY, textWidth } from '../../text.js';
import type { Panel } from '../figure.js';
import { joined } from '../words.js';
import { LABEL_SIZE, type Spec, TITLE_SIZE, titleLines } from './axes.js';
import { heatSpec } from './heat.js';
import { barsSpec, type Size, traceSpec } from './traces.js';

/** A part of a page, as SVG elements. */
export interface Block extends Size {
  svg: string;
}

const TEXT = {
  labelFontSize: LABEL_SIZE,
  titleFontSize: TITLE_SIZE,
  titleFontWeight: 'normal',
  labelLimit: 260,
  labelOverlap: false,
};
const CONFIG = {
  font: FONT_FAMILY,
  background: null,
  padding: 0,
  aria: false,
  view: { stroke: null },
  axis: {
    ...TEXT,
    gridColor: '#e8e8e8',
    domainColor: '#444',
    tickColor: '#444',
    titlePadding: 6,
    labelFlush: false,
    maxExtent: 300,
  },
  legend: TEXT,
  title: { fontSize: TITLE_SIZE, fontWeight: 'normal', frame: 'group', offset: 6 },
  concat: { spacing: 14 },
};

// Without a canvas Vega guesses the width of text, by far too much. This hook is public but missing from its types.
const { textMetrics } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number; limit?: number }, text: unknown): number };
};
textMetrics.width = ({ fontSize = 11 }, text) => textWidth(String(text ?? ''), fontSize);

/** Draws a grid of panels, each of `size` without its axes. `isBlank` leaves out the marks, to measure it quickly. */
export async function drawPanels(panels: Panel[], across: number, size: Size, isBlank: boolean): Promise<Block> {
  const specOf = (panel: Panel, i: number): Spec => {
    if (panel.kind === 'heat') return heatSpec(panel, size, isBlank);
    if (panel.kind === 'bars') return barsSpec(panel, size, isBlank);
    // Panels above one another share their horizontal axis, which needs its title only once.
    return traceSpec(panel, size, panels[i + across]?.x.title !== panel.x.title, isBlank);
  };
  const concat = panels.map((panel, i) => {
    const heading = joined([panel.kind === 'heat' ? (panel.value.words ?? panel.value.title) : '', panel.heading]);
    return { ...specOf(panel, i), ...(heading && { title: { text: titleLines(heading, size.width) } }) };
  });
  const spec: unknown = { config: CONFIG, columns: across, concat, resolve: { scale: { color: 'independent' } } };
  const compiled = compile(spec as TopLevelSpec, { logger: vega.logger(vega.Error) }).spec;
  const whole = await new vega.View(vega.parse(compiled), { renderer: 'none' }).toSVG();
  const [, width, height, svg] = /^<svg [^>]*viewBox="0 0 (\S+) (\S+?)">(.*)<\/svg>$/s.exec(whole) as string[];
  // Smoothing would leave hairlines between the cells of a heat map.
  const crisp = svg.replaceAll(
    '<g class="mark-rect role-mark',
    '<g shape-rendering="crispEdges" class="mark-rect role-mark',
  );
  return { svg: crisp, width: Number(width), height: Number(height) };
}
