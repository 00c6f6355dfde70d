import { rampColor, toRgb } from '../../colors.js';
import { printable, showNumber } from '../../labels.js';
import type { HeatCell, HeatPanel, TracePanel } from '../figure.js';
import { colorScale, shareOf, verticalScale } from '../scale.js';
import { joined } from '../words.js';
import { horizontalAxis, keyLines, paint, type Screen, type Tick } from './screen.js';

const SHADES = '·░▒▓█';
const FILLS = '█▒░';

export function heatLines(panel: HeatPanel, screen: Screen): string[] {
  const { x, y } = panel;
  const scale = colorScale(panel);
  const margin = Math.max(...y.labels.map(({ length }) => length));
  const room = Math.max(10, screen.columns - margin - 3);
  const width = x.labels.length > room ? room : x.labels.length * Math.min(8, Math.floor(room / x.labels.length));
  const shade = (share: number): string =>
    screen.colorDepth < 4 ? SHADES[Math.round(share * (SHADES.length - 1))] : paint('█', rampColor(share), screen);
  const signOf = (cell: HeatCell | undefined): string => {
    if (!cell) return ' ';
    return cell.gone === 'all' ? '×' : shade(shareOf(scale, cell.value));
  };
  const cells = new Map(panel.cells.map((cell) => [cell.y * x.labels.length + cell.x, cell]));
  const body = y.labels.map((label, row) => {
    const places = Array.from({ length: width }, (_, column) => Math.floor((column * x.labels.length) / width));
    return `${printable(label).padStart(margin)} ┤${places.map((place) => signOf(cells.get(row * x.labels.length + place))).join('')}`;
  });
  const every = y.isOrdered ? Math.ceil(body.length / Math.max(screen.rows - 9, 8)) : 1;
  const ramp = Array.from({ length: 15 }, (_, i) => shade(i / 14)).join('');
  const gone = panel.cells.some((cell) => cell.gone === 'all') ? '  × none left' : '';
  const ticks = x.labels.map((label, i): Tick => [Math.floor(((i + 0.5) * width) / x.labels.length), label]);
  return [
    `${printable(joined([panel.value.title, panel.heading]))}  ${showNumber(scale.low)} ${ramp} ${showNumber(scale.high)}${gone}`,
    printable(y.title),
    ...body.filter((_, row) => row % every === 0).reverse(),
    ...horizontalAxis(ticks, x.title, margin, width, !x.isOrdered),
    '',
  ];
}

/** A line for each bar, with its interval drawn over it. */
export function barLines(panel: TracePanel, screen: Screen): string[] {
  const labels = (panel.x.labels ?? []).map((label) => printable(label).slice(0, screen.columns >> 1));
  const margin = Math.max(...labels.map(({ length }) => length));
  const width = Math.max(10, Math.min(screen.columns, 120) - margin - 3);
  const scale = verticalScale(panel, Math.max(2, width / 9));
  const columnOf = (value: number): number => Math.round(shareOf(scale, value) * (width - 1));
  const fills = panel.traces.map(({ color }, i) =>
    paint(screen.colorDepth < 4 ? FILLS[i % FILLS.length] : '█', toRgb(color), screen),
  );
  const body = labels.flatMap((label, place) =>
    panel.traces.map(({ points }, i) => {
      const { y = 0, low = NaN, high = NaN } = points.find(({ x }) => x === place) ?? {};
      const [from, to] = [columnOf(Math.min(y, 0)), columnOf(Math.max(y, 0))];
      const signs: string[] = Array(width).fill(' ');
      if (!Number.isNaN(low)) signs.fill('─', columnOf(low), columnOf(high));
      signs.fill(fills[i], from, to);
      if (columnOf(low) < columnOf(high)) [signs[columnOf(low)], signs[columnOf(high)]] = ['├', '┤'];
      return `${(i === 0 ? label : '').padStart(margin)} │${signs.join('')}`;
    }),
  );
  const entries = panel.traces.length > 1 ? panel.traces.map(({ name }, i) => ({ name, sign: fills[i] })) : [];
  const ticks = scale.ticks.map((tick): Tick => [columnOf(tick), showNumber(tick)]);
  return [
    ...keyLines(panel.heading ?? '', entries, screen),
    ...body,
    ...horizontalAxis(ticks, panel.y.title, margin, width),
  ];
}
