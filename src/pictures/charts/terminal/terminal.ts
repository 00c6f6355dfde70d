import { mix, toRgb } from '../../colors.js';
import { printable, showNumber, wrap } from '../../labels.js';
import { arrowsAlong } from '../arrows.js';
import type { Figure, Panel, Point, Trace, TracePanel } from '../figure.js';
import { horizontalScale, type Scale, shareOf, verticalScale } from '../scale.js';
import { joined } from '../words.js';
import { barLines, heatLines } from './blocks.js';
import { horizontalAxis, keyLines, paint, type Screen, type Tick } from './screen.js';

/** The bit of each dot in a Braille character, by row and column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
/** From this many lines on, a panel has room for labels between its ends. */
const TALL = 8;
const ARROWS = '↑↗→↘↓↙←↖';

/** Draws a figure with Braille dots, one panel under another. */
export function drawText(figure: Figure, screen: Screen): string {
  const panels = screen.colorDepth < 4 ? figure.panels.flatMap(takeApart) : figure.panels;
  const [title, notes] = [figure.title ? [figure.title] : [], figure.notes].map((texts) =>
    texts.flatMap((text) => wrap(printable(text), ({ length }) => length <= screen.columns)),
  );
  const room = screen.rows - title.length - notes.length - 2;
  const height = Math.min(Math.max(Math.floor(room / panels.length) - 3, 4), 20);
  const traced = panels.filter((panel) => panel.kind !== 'heat');
  const margin = Math.max(0, ...traced.flatMap((panel) => verticalLabels(panel, height)).map(({ length }) => length));
  const lines = panels.flatMap((panel, i) => {
    if (panel.kind === 'heat') return heatLines(panel, screen);
    if (panel.kind === 'bars') return barLines(panel, screen);
    const lowest = panels[i + 1]?.x.title !== panel.x.title;
    return traceLines(panel, screen, { margin, height, lowest });
  });
  return [...title, ...lines, ...notes].map((line) => `${line.trimEnd()}\n`).join('');
}

/** Without color, the only way to tell traces apart is to give each its own panel. */
function takeApart(panel: Panel): Panel[] {
  if (panel.kind === 'heat' || panel.kind === 'bars') return [panel];
  const names = panel.traces.filter(({ role }) => !role).map(({ name }) => name);
  return names.map((own) => ({
    ...panel,
    traces: panel.traces.filter(({ name }) => name === own || !names.includes(name)),
  }));
}

/** A low panel labels only its ends, so those can lie closer to the data. */
function upScale(panel: TracePanel, height: number): Scale {
  return verticalScale(panel, height >= TALL ? 5 : 12);
}

/** A label for each line, from the top, or '' where no tick falls. */
function verticalLabels(panel: TracePanel, height: number): string[] {
  const scale = upScale(panel, height);
  const labels: string[] = Array(height).fill('');
  const inner = height >= TALL ? scale.ticks : [];
  for (const tick of [...inner, scale.low, scale.high]) {
    labels[Math.round((1 - shareOf(scale, tick)) * (height * 4 - 1)) >> 2] = showNumber(tick);
  }
  return labels;
}

function traceLines(
  panel: TracePanel,
  screen: Screen,
  { margin, height, lowest }: { margin: number; height: number; lowest: boolean },
): string[] {
  const width = Math.max(10, Math.min(screen.columns, 160) - margin - 3);
  const [across, up] = [horizontalScale(panel, Math.max(2, width / 12)), upScale(panel, height)];
  const cells = dotCells(panel, screen, width, ({ x, y }) => [
    shareOf(across, x) * (width * 2 - 1),
    (1 - shareOf(up, y)) * (height * 4 - 1),
  ]);
  const entries = panel.traces
    .filter(({ name, role }) => !role && name !== panel.y.title)
    .map(({ name, color }) => ({ name, sign: paint('●', toRgb(color), screen) }));
  if (panel.traces.some(({ role }) => role === 'observed')) entries.push({ name: 'observed', sign: 'o' });
  const body = verticalLabels(panel, height).map((label, row) => {
    const signs = Array.from({ length: width }, (_, column) => cells[row * width + column] ?? ' ');
    return `${label.padStart(margin)} ${label ? '┤' : '│'}${signs.join('')}`;
  });
  const lines = [...keyLines(joined([panel.y.title, panel.heading]), entries, screen), ...body];
  if (!lowest) return [...lines, `${' '.repeat(margin + 1)}└${'─'.repeat(width)}`];
  const ticks = across.ticks.map((tick): Tick => {
    return [Math.round(shareOf(across, tick) * (width * 2 - 1)) >> 1, panel.x.labels?.[tick] ?? showNumber(tick)];
  });
  return [...lines, ...horizontalAxis(ticks, panel.x.title, margin, width, panel.x.labels !== undefined)];
}

/** The characters of a panel, row by row, with holes where there are none. */
function dotCells(panel: TracePanel, screen: Screen, width: number, toDots: (point: Point) => number[]): string[] {
  const { kind, traces } = panel;
  const cells: string[] = [];
  const bits: number[] = [];
  const cellAt = (x: number, y: number): number => (Math.round(y) >> 2) * width + (Math.round(x) >> 1);
  const isJoined = kind !== 'scatter' && !panel.x.labels;
  const draw = ({ points, color, role }: Trace): void => {
    // Half way to gray is faint on a dark screen and on a light one.
    const ink = role ? mix(toRgb(color), [128, 128, 128], 0.6) : toRgb(color);
    const stroke = ([x0, y0]: number[], [x1, y1]: number[], gap = role === 'guide' ? 4 : 1): void => {
      const steps = Math.max(1, Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) / gap));
      for (let i = 0; i <= steps; i++) {
        const [x, y] = [Math.round(x0 + ((x1 - x0) * i) / steps), Math.round(y0 + ((y1 - y0) * i) / steps)];
        const cell = cellAt(x, y);
        bits[cell] |= DOTS[y & 3][x & 1];
        cells[cell] = paint(String.fromCharCode(0x2800 + bits[cell]), ink, screen);
      }
    };
    const hasLine = isJoined && !(role === 'run' && kind === 'response');
    let last: Point | undefined;
    for (const point of points) {
      const { x, y, low = NaN, high = NaN } = point;
      if (!Number.isNaN(y)) stroke(toDots(hasLine && last ? last : point), toDots(point));
      last = Number.isNaN(y) ? undefined : point;
      if (Number.isNaN(low)) continue;
      const ends = [toDots({ x, y: low }), toDots({ x, y: high })];
      if (kind === 'response' || kind === 'histogram') stroke(ends[0], ends[1]);
      // A band is the dotted line of its two edges, since filled it would hide the mean.
      else if (points.length < width / 2 || Math.round(ends[0][0]) % 4 === 0) stroke(ends[0], ends[1], Infinity);
    }
  };
  for (const trace of traces) if (trace.role && trace.role !== 'observed') draw(trace);
  for (const trace of traces) if (!trace.role) draw(trace);
  for (const { points, role, color } of traces) {
    const places = points.filter(({ y }) => !Number.isNaN(y)).map(toDots);
    const mark = ([x, y]: number[], sign: string): void => {
      cells[cellAt(x, y)] = paint(sign, toRgb(color), role ? { ...screen, colorDepth: 1 } : screen);
    };
    if (role === 'observed') for (const place of places) mark(place, 'o');
    if (role) continue;
    // Among the dots of its interval, a mean would not show.
    if (kind === 'response') for (const place of places) mark(place, '●');
    if (kind !== 'path') continue;
    for (const { x, y, angle } of arrowsAlong(places, 16, 12)) mark([x, y], ARROWS[Math.round(angle / 45) % 8]);
    for (const place of places.slice(0, 1)) mark(place, '●');
  }
  return cells;
}
