import * as vega from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';
import { printable, showNumber } from '../labels.js';
import { FONT_FAMILY, openSvg, textWidth } from '../text.js';
import type { Axis, Figure, HeatPanel, Panel, TracePanel } from './figure.js';
import { colorScale, horizontalScale, type Scale, verticalScale } from './scale.js';

// Users' names reach Vega only as titles and as data, never as field names, where dots and brackets have a meaning.

type Spec = Record<string, unknown>;

interface Size {
  width: number;
  height: number;
}

const TEXT = { labelFontSize: 11, titleFontSize: 12, titleFontWeight: 'normal', labelLimit: 260, titleLimit: 600 };
const CONFIG = {
  font: FONT_FAMILY,
  background: 'white',
  padding: 12,
  aria: false,
  view: { stroke: null },
  axis: { ...TEXT, gridColor: '#e8e8e8', domainColor: '#444', tickColor: '#444', titlePadding: 8, labelFlush: false },
  legend: { ...TEXT, symbolLimit: 0, symbolOpacity: 1 },
  concat: { spacing: 18 },
};

// Without a canvas Vega guesses the width of text, by far too much. This hook is public but missing from its types.
const { textMetrics } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number; limit?: number }, text: unknown): number };
};
textMetrics.width = ({ fontSize = 11 }, text) => textWidth(String(text ?? ''), fontSize);

export async function drawSvg(figure: Figure): Promise<string> {
  const size = panelSize(figure);
  const spec: unknown = {
    config: CONFIG,
    title: figure.notes.length > 0 ? footnote(figure.notes) : undefined,
    columns: figure.across,
    concat: figure.panels.map((panel, i) =>
      panel.kind === 'heat' ? heatSpec(panel, size) : traceSpec(panel, size, figure, isLowest(figure, i)),
    ),
    resolve: { scale: { color: figure.legend ? 'shared' : 'independent' } },
  };
  const compiled = compile(spec as TopLevelSpec, { logger: vega.logger(vega.Error) }).spec;
  const svg = await new vega.View(vega.parse(compiled), { renderer: 'none' }).toSVG();
  // Smoothing would leave hairlines between the cells of a heat map.
  return `${svg.replaceAll('<g class="mark-rect role-mark', '<g shape-rendering="crispEdges" class="mark-rect role-mark')}\n`;
}

/** At three times the size, which makes about 300 dots an inch across a page. */
export async function drawPng(figure: Figure): Promise<Uint8Array> {
  return openSvg(await drawSvg(figure), 3)
    .render()
    .asPng();
}

function panelSize({ panels, across }: Figure): Size {
  const rows = Math.ceil(panels.length / across);
  if (panels[0].kind === 'heat') return { width: 240, height: 220 };
  if (panels[0].kind === 'path') return { width: 380, height: panels.length > 1 ? 260 : 380 };
  return { width: Math.max(200, 600 / across), height: Math.max(130, 320 / rows) };
}

/** Panels above one another share their horizontal axis, which needs its title only once. */
function isLowest({ panels, across }: Figure, index: number): boolean {
  const below: Panel | undefined = panels[index + across];
  return below?.x.title !== panels[index].x.title;
}

function footnote(notes: string[]): Spec {
  const style = { orient: 'bottom', anchor: 'start', fontSize: 11, fontWeight: 'normal', color: '#444', offset: 12 };
  return { text: notes.map(printable), ...style };
}

function scaleSpec({ type, constant, low, high }: Scale): Spec {
  return { type, domain: [low, high], nice: false, zero: false, clamp: true, ...(type === 'symlog' && { constant }) };
}

/** Vega takes labels only from an expression; as JSON literals in it they stay text. */
function labelled(values: number[], labels: string[]): Spec {
  const list = JSON.stringify(labels.map(printable)).replace(/[\u2028\u2029]/g, ' ');
  return { values, labelExpr: `${list}[indexof(${JSON.stringify(values)}, datum.value)]` };
}

/** Labels only as many places as there is room for, and slants labels that are wider than their place. */
function levelAxis(labels: string[], length: number, horizontal: boolean): Spec {
  const widest = Math.max(...labels.map((label) => textWidth(label, 11))) + 8;
  const slanted = horizontal && widest > 45 && widest * labels.length > length;
  const every = Math.ceil((labels.length * (horizontal && !slanted ? widest : 18)) / length);
  const values = [...labels.keys()].filter((i) => i % every === 0);
  const shown = values.map((i) => labels[i]);
  return { ...labelled(values, shown), labelAngle: slanted ? -40 : 0, grid: false };
}

function position(field: string, axis: Axis, scale: Scale, length: number): Spec {
  const ticks = axis.labels ? levelAxis(axis.labels, length, true) : labelled(scale.ticks, scale.ticks.map(showNumber));
  return {
    field,
    type: 'quantitative',
    scale: scaleSpec(scale),
    axis: { title: printable(axis.title), ...ticks, ...(field === 'y' && { minExtent: 40 }) },
  };
}

function traceSpec(panel: TracePanel, size: Size, { legend }: Figure, lowest: boolean): Spec {
  const { kind, traces } = panel;
  const exact = (value: number | undefined): number | null => (Number.isFinite(value) ? (value as number) : null);
  const rows = traces.flatMap(({ name, points }, trace) =>
    points.map(({ x, y, low, high }, order) => {
      // Intervals at one place would hide each other, so their traces are set a few pixels apart.
      const shift =
        kind === 'response' && traces.length > 1
          ? (trace - (traces.length - 1) / 2) * Math.min(4, 16 / traces.length)
          : 0;
      return { shift, name: printable(name), order, x, y: exact(y), low: exact(low), high: exact(high) };
    }),
  );
  const xAxis = { ...panel.x, title: lowest ? panel.x.title : '' };
  const x = position('x', xAxis, horizontalScale(panel, Math.max(5, size.width / 70)), size.width);
  const y = position('y', panel.y, verticalScale(panel, Math.max(5, size.height / 40)), size.height);
  const entries = legend?.entries ?? traces;
  const color = {
    field: 'name',
    type: 'nominal',
    scale: { domain: entries.map(({ name }) => printable(name)), range: entries.map((entry) => entry.color) },
    legend: legend ? { title: printable(legend.title), symbolType: 'circle' } : null,
  };
  const layer = (mark: Spec, encoding: Spec = {}): Spec => ({
    mark: { ...mark, ...(kind === 'response' && { xOffset: { expr: 'datum.shift' } }) },
    encoding: { x, y, color, ...encoding },
  });
  const interval = { y: { ...y, field: 'low' }, y2: { field: 'high' } };
  const line = layer(
    { type: 'line', strokeWidth: kind === 'path' ? 0.9 : 1.4, strokeJoin: 'round' },
    { order: { field: 'order' } },
  );
  const dots = layer({ type: 'circle', size: 34, opacity: 1 });
  const layers = {
    series: [layer({ type: 'area', opacity: 0.25 }, interval), line],
    response: [layer({ type: 'rule', strokeWidth: 1.4 }, interval), ...(panel.x.labels ? [] : [line]), dots],
    scatter: [layer({ type: 'circle', size: rows.length > 1000 ? 8 : 22, opacity: 0.65 })],
    path: [
      line,
      {
        ...layer({ type: 'circle', size: 60, opacity: 1 }, { color: { value: 'black' } }),
        transform: [{ filter: 'datum.order === 0' }],
      },
    ],
  }[kind];
  // A line needs two points.
  if (kind === 'series' && rows.length === traces.length) layers.push(dots);
  return { ...size, data: { values: rows }, layer: layers };
}

function heatSpec(panel: HeatPanel, size: Size): Spec {
  const scale = colorScale(panel);
  const place = (field: 'x' | 'y', length: number): Spec => {
    const { title, labels } = panel[field];
    return {
      field,
      type: 'ordinal',
      scale: { domain: [...labels.keys()], reverse: field === 'y' },
      axis: { title: printable(title), ...levelAxis(labels, length, field === 'x') },
    };
  };
  const legend = {
    title: null,
    gradientLength: size.height,
    ...labelled(scale.ticks, scale.ticks.map(showNumber)),
  };
  const color = { field: 'value', type: 'quantitative', scale: { ...scaleSpec(scale), scheme: 'viridis' } };
  return {
    ...size,
    title: { text: printable(panel.value.title), fontSize: 13, fontWeight: 'normal' },
    data: { values: panel.cells },
    mark: 'rect',
    encoding: {
      x: place('x', size.width),
      y: place('y', size.height),
      color: { ...color, legend },
    },
  };
}
