import { extent } from 'd3-array';
import { chooseName } from '../../../analysis/results/results.js';
import { InputError } from '../../../errors.js';
import { quantileOf } from '../../../statistics.js';
import { counted } from '../../../text/words.js';
import { NEUTRAL_COLOR, speciesColor } from '../../colors.js';
import { showNumber } from '../../labels.js';
import { acrossFor, type Entry, type Figure, type Trace, type TracePanel } from '../figure.js';
import type { Wishes } from '../wishes.js';
import { joined, keyAxis, mergeNotes } from '../words.js';
import { binsBetween, outlineOf } from './bins.js';
import { type Prior, priorsOf } from './priors.js';
import type { Rows } from './rows.js';

interface Fit {
  label: string;
  color: string;
  /** For each key. */
  draws: Map<string, number[]>;
  priors: Map<string, Prior>;
  count: number;
}

/** What `trophic fit` wrote: for each key, a histogram of the draws over the range that it was given. */
export async function posteriorFigure(tables: Rows[], labels: string[], wishes: Wishes): Promise<Figure> {
  const name = joined(tables.map((table) => table.name));
  const fits: Fit[] = [];
  for (const [i, table] of tables.entries())
    fits.push({ label: labels[i], color: speciesColor(i), ...(await readFit(table)) });
  const all = [...new Set(fits.flatMap(({ draws }) => [...draws.keys()]))];
  if (all.length === 0) throw new InputError(`${name}: nothing to draw, as there are no numbers beside "draw".`);
  const keys = [...new Set(wishes.y?.map((y) => chooseName('--y', y, all, name)) ?? all)];
  if (wishes.x !== undefined) return pairsFigure(fits, chooseName('--x', wishes.x, all, name), keys);

  const panels = keys.map((key) => posteriorPanel(key, fits));
  const hasPriors = panels.some(({ traces }) => traces.some(({ role }) => role === 'guide'));
  const prior: Entry[] = hasPriors ? [{ name: 'prior', color: NEUTRAL_COLOR, sign: 'dashes' }] : [];
  const entries = [
    ...fits.map(({ label, color }): Entry => ({ name: label || 'posterior', color, sign: 'block' })),
    ...prior,
  ];
  const notesOf = ({ count, priors }: Fit): string[] => [
    `${counted(count, 'draw')}${fits.length === 1 ? '; above each panel are their median and 95% interval' : ''}.`,
    ...(priors.size === 0 ? ["Without the fit's meta file, the prior is not known."] : []),
  ];
  return {
    panels,
    across: acrossFor(panels.length, 1),
    legend: entries.length > 1 ? { title: '', entries } : undefined,
    notes: mergeNotes(fits.map((fit) => ({ label: fit.label, notes: notesOf(fit) }))),
  };
}

async function readFit(table: Rows): Promise<Omit<Fit, 'label' | 'color'>> {
  const columns = table.numeric.filter((column) => column !== 'draw').map((key): [string, number[]] => [key, []]);
  let count = 0;
  await table.read(({ whole, number }) => {
    // A row without its number, such as one of units or totals, is no draw.
    whole('draw');
    count++;
    for (const [key, values] of columns) values.push(number(key));
  });
  const draws = new Map(columns.filter(([, values]) => values.some(Number.isFinite)));
  return { draws, priors: priorsOf(table, draws), count };
}

function axisOver(key: string, fits: Fit[]): TracePanel['x'] & { range: [number, number] } {
  const priors = fits.flatMap((fit) => fit.priors.get(key) ?? []);
  const values = fits.flatMap(({ draws }) => draws.get(key) ?? []);
  const [low = 0, high = 1] = extent([...values, ...priors.flatMap((prior) => [prior.low, prior.high])]);
  return { ...keyAxis(key), range: [low, high], log: low > 0 && priors.some((prior) => prior.log) };
}

function posteriorPanel(key: string, fits: Fit[]): TracePanel {
  const own = fits.filter(({ draws }) => draws.has(key));
  const samples = own.map(({ draws }) => (draws.get(key) ?? []).filter(Number.isFinite).sort((a, b) => a - b));
  const quantiles = (shares: number[]): number[] => shares.map((share) => quantileOf(samples[0], share));
  const axis = axisOver(key, own);
  const { log, range } = axis;
  const distance = (from: number, to: number, isLog = log): number => (isLog ? Math.log(to / from) : to - from);
  // Freedman and Diaconis's width, within what the eye can take in.
  const [lower, upper] = quantiles([0.25, 0.75]);
  const wanted = distance(range[0], range[1]) / ((2 * distance(lower, upper)) / Math.cbrt(samples[0].length)) || 1;
  const bins = binsBetween(range[0], range[1], Math.min(Math.max(wanted, 10), 80), {
    whole: samples.flat().every(Number.isInteger),
    log,
  });
  const { edges } = bins;
  const traces = own.flatMap(({ label, color, priors }, i): Trace[] => {
    const name = label || 'posterior';
    const bars = {
      name,
      color,
      points: outlineOf(
        bins,
        bins.count(samples[i]).map((count) => count / samples[i].length),
      ),
    };
    const prior = priors.get(key);
    if (!prior) return [bars];
    // Whole numbers are counted in bins that reach half a step beyond them.
    const reach = edges[0] < range[0] && !log && !prior.log ? 0.5 : 0;
    const [low, high] = [prior.low - reach, prior.high + reach];
    const within = edges.map((edge) => Math.min(Math.max(edge, low), high));
    const shares = within
      .slice(1)
      .map((edge, bin) => distance(within[bin], edge, prior.log) / distance(low, high, prior.log));
    const points = outlineOf(bins, shares)
      .slice(1, -1)
      .map(({ x, y }) => ({ x, y }));
    return [bars, { name, color: own.length > 1 ? color : NEUTRAL_COLOR, points, role: 'guide' }];
  });
  const [low, median, high] = quantiles([0.025, 0.5, 0.975]);
  // Enough digits to tell the ends of the interval apart.
  const digits = Math.min(Math.max(Math.ceil(Math.log10(Math.abs(median) / (high - low))) + 2 || 3, 3), 9);
  const show = (value: number): string => showNumber(Number(value.toPrecision(digits)));
  return {
    kind: 'histogram',
    heading: fits.length === 1 ? `${show(median)} (${show(low)}\u00a0to\u00a0${show(high)})` : undefined,
    x: { ...axis, range: [edges[0], edges[edges.length - 1]] },
    y: { title: 'share of draws' },
    traces,
  };
}

/** Keys that make up for each other lie along a ridge. */
function pairsFigure(fits: Fit[], x: string, keys: string[]): Figure {
  const others = keys.filter((key) => key !== x);
  if (others.length === 0) throw new InputError(`--x ${x}: there is no other key to draw against it. Leave out --x.`);
  const panels = others.map((key): TracePanel => {
    const traces = fits.map(({ label, color, draws }) => {
      const points = (draws.get(x) ?? []).map((value, i) => ({ x: value, y: draws.get(key)?.[i] ?? NaN }));
      return { name: label || key, color, points };
    });
    return { kind: 'scatter', x: axisOver(x, fits), y: axisOver(key, fits), traces };
  });
  const entries = fits.map(({ label, color }) => ({ name: label, color }));
  return {
    panels,
    across: acrossFor(panels.length, 1),
    legend: fits.length > 1 ? { title: '', entries } : undefined,
    notes: ['Each dot is one draw.'],
  };
}
