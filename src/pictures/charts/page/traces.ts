import { mix, toHex, toRgb } from '../../colors.js';
import { wrapText } from '../../text.js';
import { arrowsAlong } from '../arrows.js';
import type { Trace, TracePanel } from '../figure.js';
import { horizontalScale, type Scale, shareOf, verticalScale } from '../scale.js';
import {
  LABEL_SIZE,
  LINE,
  levelAxis,
  numberAxis,
  SIDE_LABEL,
  type Spec,
  scaleSpec,
  sideLabels,
  titleOf,
} from './axes.js';

export interface Size {
  width: number;
  height: number;
}

/** Marks of one look. Their rows have the fields `x`, `y`, `color` and `trace`. */
interface Layer {
  mark: Spec;
  rows: Spec[];
  encoding?: Spec;
}

const ARROW = 'M0,-1L0.7,0.9L0,0.45L-0.7,0.9Z';

const exact = (value: number | undefined): number | null => (Number.isFinite(value) ? (value as number) : null);
const field = (name: string): Spec => ({ field: name, type: 'quantitative' });

function rowsOf(traces: Trace[], shiftOf: (trace: Trace) => number = () => 0): Spec[] {
  return traces.flatMap((each, trace) => {
    const [{ color }, shift] = [each, shiftOf(each)];
    return each.points.map(({ x, y, low, high }, order) => ({
      trace,
      color,
      shift,
      order,
      x,
      y: exact(y),
      low: exact(low),
      high: exact(high),
    }));
  });
}

/** `isBlank` leaves out the marks, for a draft that is only measured. */
function layered(size: Size, x: Spec, y: Spec, layers: Layer[], isBlank: boolean): Spec {
  const color = { field: 'color', type: 'nominal', scale: null };
  const drawn = layers.filter(({ rows }) => rows.length > 0 && !isBlank);
  return {
    ...size,
    encoding: { x: { ...field('x'), ...x }, y: { ...field('y'), ...y } },
    layer: [{ mark: { type: 'circle' }, rows: [] }, ...drawn].map(({ mark, rows, encoding }: Layer) => ({
      data: { values: rows },
      mark,
      encoding: { ...(!mark.color && { color }), ...encoding },
    })),
  };
}

export function traceSpec(panel: TracePanel, size: Size, hasTitle: boolean, isBlank: boolean): Spec {
  const across = horizontalScale(panel, Math.max(5, size.width / 70));
  const up = verticalScale(panel, Math.max(5, size.height / 40));
  const ticks = panel.x.labels ? levelAxis(panel.x, size.width, true) : numberAxis(across, size.width, true);
  const x = {
    scale: scaleSpec(across),
    axis: { ...(hasTitle ? titleOf(panel.x, size.width) : { title: null }), ...ticks },
  };
  const y = {
    scale: scaleSpec(up),
    axis: { ...titleOf(panel.y, size.height), ...numberAxis(up, size.height, false), minExtent: 43 },
  };
  return layered(size, x, y, isBlank ? [] : layersOf(panel, size, across, up), isBlank);
}

function layersOf(panel: TracePanel, size: Size, across: Scale, up: Scale): Layer[] {
  const { kind, traces } = panel;
  const withRole = (role: Trace['role']): Trace[] => traces.filter((trace) => trace.role === role);
  const main = withRole(undefined);
  // Intervals at one place would hide each other, so their traces are set a few pixels apart.
  const shiftOf = ({ name }: Trace): number =>
    kind === 'response'
      ? (main.findIndex((trace) => trace.name === name) - (main.length - 1) / 2) * Math.min(4, 16 / main.length)
      : 0;
  const rows = rowsOf(main, shiftOf);
  const runs = rowsOf(withRole('run'), (trace) => (main.length > 1 ? shiftOf(trace) : 6));
  const shifted = kind === 'response' ? { xOffset: { expr: 'datum.shift' } } : {};
  const joined = { detail: { field: 'trace' }, order: { field: 'order' } };
  const interval = { y: field('low'), y2: { field: 'high' } };
  const line = (rows: Spec[], look: Spec): Layer => ({
    mark: { type: 'line', strokeJoin: 'round', ...shifted, ...look },
    rows,
    encoding: joined,
  });
  const dots = (rows: Spec[], area: number, opacity = 1): Layer => ({
    mark: { type: 'circle', size: area, opacity, ...shifted },
    rows,
  });
  const band = (rows: Spec[], opacity: number): Layer => ({
    mark: { type: 'area', opacity, orient: 'vertical' },
    rows: rows.some(({ low }) => low !== null) ? rows : [],
    encoding: { ...interval, detail: joined.detail },
  });
  const thin = line(runs, { strokeWidth: 0.5, opacity: 0.3 });
  if (kind === 'scatter') return [dots(runs, 8, 0.25), dots(rows, rows.length > 1000 ? 8 : 22, 0.65)];
  if (kind === 'histogram') {
    const guide = line(rowsOf(withRole('guide')), { strokeWidth: 1.2, strokeDash: [4, 3] });
    return [band(rows, main.length > 1 ? 0.25 : 0.45), line(rows, { strokeWidth: 1.2 }), guide];
  }
  if (kind === 'response') {
    const bars = { mark: { type: 'rule', strokeWidth: 1.4, ...shifted }, rows, encoding: interval };
    return [dots(runs, 18, 0.25), bars, line(panel.x.labels ? [] : rows, { strokeWidth: 1.4 }), dots(rows, 34)];
  }
  if (kind === 'path') {
    const arrows = main.flatMap(({ points, color }) => {
      const places = points
        .filter(({ y }) => !Number.isNaN(y))
        .map(({ x, y }) => [shareOf(across, x) * size.width, (1 - shareOf(up, y)) * size.height]);
      return arrowsAlong(places, 45, 16).map((arrow) => ({
        ...arrow,
        color: toHex(mix(toRgb(color), [0, 0, 0], 0.45)),
      }));
    });
    const asGiven = (name: string): Spec => ({ ...field(name), scale: null });
    const heads = {
      type: 'point',
      shape: ARROW,
      filled: true,
      size: 170,
      opacity: 1,
      stroke: 'white',
      strokeWidth: 0.5,
    };
    return [
      thin,
      line(rows, { strokeWidth: 0.9 }),
      {
        mark: heads,
        rows: arrows,
        encoding: { x: { value: { expr: 'datum.x' } }, y: { value: { expr: 'datum.y' } }, angle: asGiven('angle') },
      },
      { mark: { type: 'circle', size: 60, opacity: 1, color: 'black' }, rows: rows.filter(({ order }) => order === 0) },
    ];
  }
  const rings = rowsOf(withRole('observed'));
  return [
    thin,
    band(rowsOf(withRole('band')), 0.18),
    band(rows, 0.25),
    line(rows, { strokeWidth: 1.4 }),
    // A line needs two points.
    dots(rowsOf(main.filter(({ points }) => points.length === 1)), 34),
    { mark: { type: 'point', size: rings.length > 100 ? 12 : 36, strokeWidth: 1.3, opacity: 1 }, rows: rings },
  ];
}

function barLabels({ x }: TracePanel): string[][] {
  return (x.labels ?? []).map((label) => wrapText(label, LABEL_SIZE, SIDE_LABEL));
}

/** The height that a panel of bars would like. */
export function barsHeight(panel: TracePanel): number {
  const labels = barLabels(panel);
  return labels.length * (Math.max(panel.traces.length * 10, ...labels.map(({ length }) => length * LINE)) + 9);
}

export function barsSpec(panel: TracePanel, size: Size, isBlank: boolean): Spec {
  const { traces } = panel;
  const labels = barLabels(panel);
  const scale = verticalScale(panel, 10);
  const thickness = 0.74 / traces.length;
  const rows = rowsOf(traces).map(({ x, y, trace, ...rest }) => {
    const middle = Number(x) + (Number(trace) - (traces.length - 1) / 2) * thickness;
    return { ...rest, x: y, y: middle, zero: 0, top: middle - thickness / 2, bottom: middle + thickness / 2 };
  });
  const x = {
    scale: scaleSpec(scale),
    axis: { ...titleOf(panel.y, size.width), ...numberAxis(scale, size.width, true) },
  };
  const y = {
    scale: { domain: [labels.length - 0.5, -0.5], nice: false, zero: false },
    axis: {
      ...titleOf(panel.x, size.height),
      ...sideLabels(labels),
      ticks: false,
      labelPadding: 6,
    },
  };
  const layers = [
    { mark: { type: 'rect' }, rows, encoding: { x2: { field: 'zero' }, y: field('top'), y2: { field: 'bottom' } } },
    {
      mark: { type: 'rule', color: 'black', strokeWidth: 1.2 },
      rows,
      encoding: { x: field('low'), x2: { field: 'high' } },
    },
  ];
  return layered(size, x, y, layers, isBlank);
}
