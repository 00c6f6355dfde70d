import { type Rgb, rampColor, toRgb } from '../colors.js';
import { printable, showNumber } from '../labels.js';
import type { Figure, HeatPanel, Point, Trace, TracePanel } from './figure.js';
import { colorScale, horizontalScale, type Scale, shareOf, verticalScale } from './scale.js';

export interface Screen {
  columns: number;
  rows: number;
  /** In bits, as `getColorDepth` gives it. */
  colorDepth: number;
}

/** The bit of each dot in a Braille character, by row and column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
/** From this many lines on, a panel has room for labels between its ends. */
const TALL = 8;
const SHADES = '·░▒▓█';

/** Draws a figure with Braille dots, one panel under another. */
export function drawText(figure: Figure, screen: Screen): string {
  // Without color, the only way to tell traces apart is to give each its own panel.
  const apart = screen.colorDepth < 4;
  const panels = figure.panels.flatMap((panel): Figure['panels'] =>
    apart && panel.kind !== 'heat' ? panel.traces.map((trace) => ({ ...panel, traces: [trace] })) : [panel],
  );
  const height = Math.min(Math.max(Math.floor((screen.rows - figure.notes.length - 2) / panels.length) - 3, 4), 20);
  const traced = panels.filter((panel) => panel.kind !== 'heat');
  const margin = Math.max(0, ...traced.flatMap((panel) => verticalLabels(panel, height)).map(({ length }) => length));
  const lines = panels.flatMap((panel, i) => {
    if (panel.kind === 'heat') return heatLines(panel, screen);
    const lowest = panels[i + 1]?.x.title !== panel.x.title;
    return traceLines(panel, screen, { margin, height, lowest });
  });
  return [...lines, ...figure.notes.map(printable)].map((line) => `${line.trimEnd()}\n`).join('');
}

function paint(text: string, [red, green, blue]: Rgb, { colorDepth }: Screen): string {
  if (colorDepth < 4) return text;
  const sixth = (value: number): number => Math.max(0, Math.round((value - 55) / 40));
  const code =
    colorDepth >= 24 ? `2;${red};${green};${blue}` : `5;${16 + 36 * sixth(red) + 6 * sixth(green) + sixth(blue)}`;
  return `\x1b[38;${code}m${text}\x1b[39m`;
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
  const bits = new Uint8Array(width * height);
  const owners: Trace[] = [];
  const toDots = (x: number, y: number): number[] => [
    shareOf(across, x) * (width * 2 - 1),
    (1 - shareOf(up, y)) * (height * 4 - 1),
  ];
  for (const trace of panel.traces) {
    const stroke = ([x0, y0]: number[], [x1, y1]: number[], gap = 1): void => {
      const steps = Math.max(1, Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) / gap));
      for (let i = 0; i <= steps; i++) {
        const [x, y] = [Math.round(x0 + ((x1 - x0) * i) / steps), Math.round(y0 + ((y1 - y0) * i) / steps)];
        bits[(y >> 2) * width + (x >> 1)] |= DOTS[y & 3][x & 1];
        owners[(y >> 2) * width + (x >> 1)] = trace;
      }
    };
    const joined = panel.kind !== 'scatter' && !panel.x.labels;
    let last: Point | undefined;
    for (const point of trace.points) {
      const { x, y, low = NaN, high = NaN } = point;
      if (!Number.isNaN(y)) stroke(joined && last ? toDots(last.x, last.y) : toDots(x, y), toDots(x, y));
      last = Number.isNaN(y) ? undefined : point;
      if (Number.isNaN(low)) continue;
      if (panel.kind === 'response') stroke(toDots(x, low), toDots(x, high));
      // A band is the dotted line of its two edges, since filled it would hide the mean.
      else if (Math.round(toDots(x, y)[0]) % 4 === 0) stroke(toDots(x, low), toDots(x, high), Infinity);
    }
  }

  const names = panel.traces.filter(({ name }) => name !== panel.y.title);
  const legend = names.map(({ name, color }) => `  ${paint('●', toRgb(color), screen)} ${printable(name)}`);
  const body = verticalLabels(panel, height).map((label, row) => {
    let line = `${label.padStart(margin)} ${label ? '┤' : '│'}`;
    for (let cell = row * width; cell < (row + 1) * width; cell++) {
      line += bits[cell] ? paint(String.fromCharCode(0x2800 + bits[cell]), toRgb(owners[cell].color), screen) : ' ';
    }
    return line;
  });
  const lines = [printable(panel.y.title) + legend.join(''), ...body];
  if (!lowest) return [...lines, `${' '.repeat(margin + 1)}└${'─'.repeat(width)}`];
  const ticks = across.ticks.map((tick): Tick => {
    return [Math.round(shareOf(across, tick) * (width * 2 - 1)) >> 1, panel.x.labels?.[tick] ?? showNumber(tick)];
  });
  return [...lines, ...horizontalAxis(ticks, panel.x.title, margin, width)];
}

type Tick = [column: number, label: string];

function horizontalAxis(ticks: Tick[], title: string, margin: number, width: number): string[] {
  const rule: string[] = Array(width).fill('─');
  let labels = '';
  for (const [column, label] of ticks) {
    const start = margin + 2 + Math.min(column - (label.length >> 1), width - label.length);
    if (labels !== '' && start <= labels.length) continue;
    labels = labels.padEnd(start) + printable(label);
    rule[column] = '┬';
  }
  const centered = printable(title).padStart(margin + 2 + ((width + title.length) >> 1));
  return [`${' '.repeat(margin + 1)}└${rule.join('')}`, labels, centered];
}

function heatLines(panel: HeatPanel, screen: Screen): string[] {
  const { x, y } = panel;
  const scale: Scale = colorScale(panel);
  const margin = Math.max(...y.labels.map(({ length }) => length));
  const room = Math.max(10, screen.columns - margin - 3);
  const width = x.labels.length > room ? room : x.labels.length * Math.min(8, Math.floor(room / x.labels.length));
  const shade = (share: number): string =>
    screen.colorDepth < 4 ? SHADES[Math.round(share * (SHADES.length - 1))] : paint('█', rampColor(share), screen);
  const values = new Map(panel.cells.map((cell) => [cell.y * x.labels.length + cell.x, cell.value]));
  const body = y.labels.map((label, row) => {
    const cells = Array.from({ length: width }, (_, column) => {
      const value = values.get(row * x.labels.length + Math.floor((column * x.labels.length) / width));
      return value === undefined ? ' ' : shade(shareOf(scale, value));
    });
    return `${printable(label).padStart(margin)} ┤${cells.join('')}`;
  });
  const ramp = Array.from({ length: 15 }, (_, i) => shade(i / 14)).join('');
  const ticks = x.labels.map((label, i): Tick => [Math.floor(((i + 0.5) * width) / x.labels.length), label]);
  return [
    `${printable(panel.value.title)}  ${showNumber(scale.low)} ${ramp} ${showNumber(scale.high)}`,
    printable(y.title),
    ...body.reverse(),
    ...horizontalAxis(ticks, x.title, margin, width),
    '',
  ];
}
