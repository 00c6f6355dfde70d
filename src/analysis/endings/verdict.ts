import type { Claims } from '../results/claims.js';
import type { Moment, Results } from '../results/results.js';

/** An `unsure` run ended early for a reason that its rows cannot show. A `clash` means that the claims are another table's. */
export type Verdict = 'sound' | 'failed' | 'unsure' | { clash: string };

export function hasColumnsOf({ species, grouping, swept, final }: Results, { world, sweep }: Claims): boolean {
  const keys = grouping.swept;
  const varied = sweep?.varied ?? [];
  return (
    species.every((name) => Object.hasOwn(world.species, name)) &&
    swept === (sweep !== undefined) &&
    final === (sweep !== undefined && sweep.rows !== 'ticks') &&
    keys.length === varied.length &&
    keys.every((key) => varied.includes(key))
  );
}

/** Holds a run's last row against a meta file. `named` says whether that lists the run as failed. */
export function judge(results: Results, claims: Claims, last: Moment, planned: number, named: boolean): Verdict {
  const { world, sweep, ended } = claims;
  const { run, replicate, seed, tick } = last;
  const clash = (what: string): Verdict => ({ clash: `${sweep ? `run ${run}` : 'the run'} ${what}` });
  if (sweep && run > sweep.runs) return clash('is not in it');
  // A spreadsheet may have rounded a long seed.
  if (sweep?.seeds === 'shared' && Math.abs(seed - (world.seed + replicate - 1)) > (seed > 1e11 ? seed / 1e5 : 0)) {
    return clash('has another seed');
  }
  if (tick > planned || tick > (claims.tick ?? tick)) return clash(`goes on to tick ${tick}`);
  if (results.final) return 'sound';
  if (tick === planned) return named && planned > 0 ? clash('did not fail') : 'sound';
  if (named) return 'failed';
  if (!sweep && ended !== undefined) {
    // A signal or a failed write may cost the last rows. Any other ending leaves them all.
    const isCutOff = ended === 'interrupted' || claims.error?.includes(': cannot write: ');
    if (tick <= (claims.tick ?? tick) - world.output.every && !isCutOff) return clash(`ends at tick ${tick}`);
    if (ended === null || ended === 'error' || ended === 'interrupted') return 'failed';
    return tick === claims.tick ? 'sound' : clash(`ends at tick ${tick}`);
  }
  return whyStopped(results, claims, last) ?? (claims.failed.all ? clash(`ends at tick ${tick}`) : 'failed');
}

/** Gives `undefined` if no rule of the world can have stopped the run at this row. */
function whyStopped(
  { species, columns, grouping }: Results,
  { world }: Claims,
  { values }: Moment,
): Verdict | undefined {
  const { extinct, above, when } = world.stop;
  const counts = species.map((name) => values[columns.indexOf(name)]);
  if (extinct !== undefined && counts.includes(0)) return 'sound';
  if (above !== undefined && counts.reduce((sum, count) => sum + count, 0) > above) return 'sound';
  const changed = [...grouping.swept, ...world.events.flatMap(({ set }) => Object.keys(set ?? {}))];
  const unseen = species.length < Object.keys(world.species).length && (extinct ?? above) !== undefined;
  return when !== undefined || unseen || changed.some((path) => /(^|\+)\s*stop\b/i.test(path)) ? 'unsure' : undefined;
}
