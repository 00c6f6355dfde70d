import { type PreparedFit, performFit } from '../../analysis/fit/output/perform.js';
import type { Posterior } from '../../analysis/fit/search/posterior.js';
import { quantileOf } from '../../statistics.js';
import { isPlainFile } from '../../tables/files/files.js';
import { counted } from '../../text/words.js';
import type { LogFlags } from '../flags.js';
import { watchSignals } from '../signals.js';
import { duration } from './progress.js';
import { tell } from './sweep-report.js';
import { printable } from './text.js';

/** Each key's median and 95% interval, in enough digits to tell the three apart. */
export function intervalLines({ keys, draws }: Pick<Posterior, 'keys' | 'draws'>): string[] {
  const rows = keys.map(({ name }, key) => {
    const values = Float64Array.from(draws, (draw) => draw.values[key]).sort();
    const [low, median, high] = [0.025, 0.5, 0.975].map((share) => quantileOf(values, share));
    const digits = Math.min(12, Math.max(3, 2 + Math.ceil(Math.log10(Math.abs(median) / (high - low))) || 0));
    const show = (value: number): string => `${Number(value.toPrecision(digits))}`;
    return [printable(name), show(median), `${show(low)} to ${show(high)}`];
  });
  const table = [['key', 'median', '95% interval'], ...rows];
  const [names, medians] = [0, 1].map((i) => Math.max(...table.map((row) => row[i].length)));
  return table.map(([name, median, interval]) => `${name.padEnd(names)}  ${median.padStart(medians)}  ${interval}`);
}

export async function showFit(fit: PreparedFit, flags: LogFlags): Promise<void> {
  const { output, among } = fit.request;
  const began = performance.now();
  const found = await performFit(fit, watchSignals());
  if (found === 'complete') return tell(flags, `${output} is complete already.`);
  if (!found)
    return tell(
      flags,
      `Interrupted.${isPlainFile(output) ? ' The same command with --resume finishes the file.' : ''}`,
    );
  const runs = counted(found.unusable.runs, 'run');
  const work =
    among === undefined
      ? `from ${runs} in ${counted(found.generations.length, 'generation')} and ${duration((performance.now() - began) / 1000)}`
      : `the closest of ${runs}`;
  tell(flags, [`${counted(found.draws.length, 'draw')}, ${work}.`, '', ...intervalLines(found)].join('\n'));
}
