import type { Simulation } from '../../engine/index.js';
import type { Observer } from '../../run/output/audience.js';
import { duration, withCommas } from './progress.js';

const BLOCKS = '▁▂▃▄▅▆▇█';
const SPARK_WIDTH = 40;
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
      this.counts[species] = count;
      this.lows[species] = Math.min(this.lows[species], count);
      this.peaks[species][stretch] = Math.max(this.peaks[species][stretch] ?? 0, count);
    });
  }

  print(ended: string, checkpoint: string | undefined): void {
    const seconds = (performance.now() - this.startedAt) / 1000;
    const time = seconds < 1 ? `${Math.ceil(seconds * 1000)}ms` : duration(seconds);
    const saved = checkpoint === undefined ? '' : ` Saved in ${checkpoint}.`;
    const heading = `${ENDINGS[ended]} tick ${withCommas(this.tick)} in ${time}.${saved}`;
    const names = padded(this.names, 'padEnd');
    const counts = padded(this.counts.map(withCommas), 'padStart');
    const ranges = this.peaks.map((peaks, i) => `(${withCommas(this.lows[i])} to ${withCommas(Math.max(...peaks))})`);
    const text = names[0].length + counts[0].length + Math.max(...ranges.map((range) => range.length)) + 8;
    const width = Math.max(8, Math.min(SPARK_WIDTH, (process.stderr.columns || 80) - text));
    const lines = names.map((name, i) => `  ${name}  ${sparkline(this.peaks[i], width)}  ${counts[i]} ${ranges[i]}`);
    // A terminal shows "^C" where the cursor was.
    process.stderr.write(`\r${[heading, ...lines].join('\n')}\n`);
  }
}

function padded(texts: string[], side: 'padStart' | 'padEnd'): string[] {
  const width = Math.max(...texts.map((text) => text.length));
  return texts.map((text) => text[side](width));
}
