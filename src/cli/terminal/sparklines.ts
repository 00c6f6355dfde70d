import type { Simulation } from '../../engine/index.js';
import type { Observer } from '../../run/output/audience.js';
import { duration, withCommas } from './progress.js';
import { pad, printable, shortened, widest, wrapped } from './text.js';

const BLOCKS = '▁▂▃▄▅▆▇█';
const SPARK_WIDTH = 40;
const MIN_SPARK_WIDTH = 8;
/** Once there are this many stretches of ticks, neighbors are joined, so a long run takes no more memory. */
const MAX_STRETCHES = 512;

const ENDINGS: Record<string, string> = {
  ticks: 'Ran to',
  extinct: 'Stopped by extinction at',
  above: 'Stopped by a population above stop.above at',
  interrupted: 'Interrupted at',
  when: 'Stopped by stop.when at',
};

/** One character for each part of the values, as high as its peak. Only a part with nobody in it is blank. */
export function sparkline(values: readonly number[], width: number): string {
  const parts = Math.min(width, values.length);
  const top = Math.max(...values);
  const edge = (part: number): number => Math.floor((part * values.length) / parts);
  return Array.from({ length: parts }, (_, part) => {
    const peak = Math.max(...values.slice(edge(part), edge(part + 1)));
    return peak === 0 ? ' ' : BLOCKS[Math.ceil((peak / top) * BLOCKS.length) - 1];
  }).join('');
}

/** What a terminal is shown at the end of a run. */
export class Sparklines implements Observer {
  private readonly names: string[];
  private readonly startedAt = performance.now();
  private readonly firstTick: number;
  private tick: number;
  private counts: number[];
  private lows: number[];
  /** For each species that has lived and is gone, the first tick without it. */
  private readonly lostAt: (number | undefined)[] = [];
  /** For each species, its peak in each stretch. */
  private peaks: number[][];
  private stretchTicks = 1;

  constructor({ world, tick, counts }: Simulation) {
    this.names = Object.keys(world.species);
    this.firstTick = this.tick = tick;
    this.counts = [...counts];
    this.lows = [...counts];
    this.peaks = counts.map((count) => [count]);
  }

  afterTick({ tick, counts }: Simulation): void {
    if (tick - this.firstTick === this.stretchTicks * MAX_STRETCHES) {
      this.stretchTicks *= 2;
      this.peaks = this.peaks.map((peaks) => peaks.flatMap((peak, i) => (i % 2 ? Math.max(peaks[i - 1], peak) : [])));
    }
    const stretch = Math.floor((tick - this.firstTick) / this.stretchTicks);
    this.tick = tick;
    counts.forEach((count, species) => {
      if (count > 0) this.lostAt[species] = undefined;
      else if (this.counts[species] > 0) this.lostAt[species] = tick;
      this.counts[species] = count;
      this.lows[species] = Math.min(this.lows[species], count);
      this.peaks[species][stretch] = Math.max(this.peaks[species][stretch] ?? 0, count);
    });
  }

  lines(ended: string, files: readonly string[], width: number): string[] {
    const seconds = (performance.now() - this.startedAt) / 1000;
    const time = seconds < 1 ? `${Math.ceil(seconds * 1000)}ms` : duration(seconds);
    const losses = this.names
      .flatMap((name, i) => (this.lostAt[i] === undefined ? [] : { name, tick: this.lostAt[i] }))
      .sort((a, b) => a.tick - b.tick)
      .map(({ name, tick }) => `${name} at tick ${withCommas(tick)}`);
    const list = (opening: string, items: readonly string[]): string[] =>
      items.length > 0 ? wrapped(printable(`${opening} ${items.join(', ')}`), width) : [];
    return [
      ...wrapped(`${ENDINGS[ended]} tick ${withCommas(this.tick)} in ${time}.`, width),
      ...this.speciesLines(width),
      ...list('Died out:', losses),
      ...list('Wrote', files),
    ];
  }

  private speciesLines(width: number): string[] {
    const counts = this.counts.map(withCommas);
    const ranges = this.peaks.map((peaks, i) => `(${withCommas(this.lows[i])} to ${withCommas(Math.max(...peaks))})`);
    const room = width - widest(counts) - widest(ranges) - 8;
    const names = this.names.map((name) => shortened(name, Math.max(room - MIN_SPARK_WIDTH, 4)));
    const sparkWidth = Math.max(1, Math.min(SPARK_WIDTH, room - widest(names)));
    return names.map((name, i) => {
      const spark = sparkline(this.peaks[i], sparkWidth);
      return `  ${pad(name, widest(names))}  ${spark}  ${pad(counts[i], widest(counts), 'right')} ${ranges[i]}`;
    });
  }
}
