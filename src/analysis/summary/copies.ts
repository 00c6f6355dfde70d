import { InputError } from '../../errors.js';
import type { Group, Grouper } from '../results/grouper.js';
import { adviceOnTwins, type Results } from '../results/results.js';
import { REDUCED, tableOf } from './reducer.js';

/** Refuses a run that is there twice, as it may be once run numbers have started again. */
export function refuseTwins(grouper: Grouper, tables: Results[]): void {
  const seen = new Map<string, number>();
  let combination = -1;
  for (const group of grouper.groups()) {
    if (group.major !== combination) seen.clear();
    combination = group.major;
    group.each((record) => {
      if (Number.isNaN(record[REDUCED.lastTick])) return;
      const [run, seed, setting] = [record[REDUCED.run], record[REDUCED.seed], record[REDUCED.setting]];
      const table = tableOf(record);
      // Single runs have no seed in their rows, so there it is the file that tells them apart.
      const identity = [run, setting, Number.isNaN(seed) ? `in ${table}` : seed].join();
      const first = seen.get(identity);
      seen.set(identity, table);
      if (first === undefined) return;
      const { name, grouping } = tables[table];
      const where = first === table ? 'comes twice' : `is in ${tables[first].name} too`;
      throw new InputError(`${name}: ${grouping.describe(run, seed, setting, where)}. ${adviceOnTwins(tables[table])}`);
    });
  }
}

/** Names two of the runs that count in a group, if they have different numbers but the same seed and setting. */
export function findCopy(group: Group, counts: Uint8Array, { grouping }: Results): string | undefined {
  const seeds = group.field(REDUCED.seed).sort();
  if (!seeds.some((seed, i) => seed === seeds[i - 1])) return undefined;
  const seen = new Map<string, number>();
  let found: string | undefined;
  let index = 0;
  group.each(({ [REDUCED.run]: run, [REDUCED.seed]: seed, [REDUCED.setting]: setting }) => {
    if (!counts[index++] || found || Number.isNaN(seed)) return;
    const first = seen.get(`${seed},${setting}`);
    if (first === undefined) seen.set(`${seed},${setting}`, run);
    else found = `${grouping.describe(run, seed, setting)} and run ${first}`;
  });
  return found;
}
