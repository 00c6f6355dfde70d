import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import type { Column } from '../../tables/row.js';
import type { ShowStage } from '../stages.js';
import type { SummaryTable } from '../summary/table.js';
import type { Journal } from './output/journal.js';
import type { FitPlan } from './plan/prepare.js';
import { runGenerations } from './search/generations.js';
import type { Posterior } from './search/posterior.js';
import type { Result } from './workers/messages.js';
import { Pool } from './workers/pool.js';

/** How to carry a fit out. Nothing here changes its rows. */
export interface Execution {
  jobs?: number;
  signal?: AbortSignal;
  show: ShowStage;
  journal?: Journal;
}

/**
 * Fits on worker threads. To resume, it goes through the generations again from the first, with the results that the
 * journal has in place of runs. It gives nothing if the signal comes.
 */
export async function findPosterior(
  plan: FitPlan,
  { jobs, signal, show, journal }: Execution,
): Promise<Posterior | undefined> {
  const pool = new Pool(plan, jobs, signal);
  const known = journal?.earlier ?? new Map<number, Result>();
  let done = known.size;
  const progress = show(plan.runs, 'runs', done);
  try {
    return await runGenerations(plan, async (orders, earlier) => {
      const note = `generation ${earlier.length + 1}`;
      signal?.throwIfAborted();
      await pool.perform(
        orders.filter(({ run }) => !known.has(run)),
        (finished, results) => {
          for (const [i, { run }] of finished.entries()) known.set(run, results[i]);
          journal?.add(finished, results);
          done += finished.length;
          progress.update(done, note);
        },
      );
      signal?.throwIfAborted();
      const results = orders.map(({ run }) => known.get(run) as Result);
      for (const { run } of orders) known.delete(run);
      return results;
    });
  } catch (error) {
    if (signal?.aborted && error === signal.reason) return undefined;
    throw error;
  } finally {
    progress.stop();
    await pool.close();
  }
}

/** Its `facts` are the `fit` key of the meta file. */
export function tableOf({ keys, draws, observations, generations }: Posterior, world: World | undefined): SummaryTable {
  const columns = [{ name: 'draw', type: 'integer' } as const, ...keys].map(
    ({ name, type }): Column => ({ name, type, role: 'key' }),
  );
  const priors = keys.map(({ type: _, ...span }) => span);
  const rows = draws.map(({ values }, i) => [i + 1, ...values]);
  return { columns, rows, world, facts: { fit: { priors, observations, samples: draws.length, generations } } };
}

/** Refuses what would do nothing beside `--among`, since its user expects something of it. */
export function checkAmong(options: object): void {
  const flags = { runs: '--runs', set: '--set', ticks: '--ticks', stats: '--stats', maxPopulation: '--max-population' };
  const idle = Object.entries(flags).filter(([name]) => (options as Record<string, unknown>)[name] !== undefined);
  if (idle.length === 0) return;
  throw new InputError(
    idle.map(([, flag]) => `${flag} does not go with --among, which runs nothing. It takes the sweep as it was.`),
  );
}
