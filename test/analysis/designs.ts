import { checkWorld } from '../../src/config/check/check-world.js';
import type { SweepPlan } from '../../src/config/world.js';
import { mix, toUnit } from '../../src/hash.js';
import { leadingCells, runAt, runCount } from '../../src/sweep/plan/design.js';
import { prepareExperiment } from '../../src/sweep/plan/prepare.js';
import { toRow } from '../../src/tables/row.js';
import { TINY } from '../sweep/setup.js';

export const WORLD = { ...TINY, params: { cost: 1, a: 0, b: 0, c: 0 } };
export const spans = (span: string) => ({ 'params.a': span, 'params.b': span, 'params.c': span });
export const ishigami = ([a, b, c]: number[]) => Math.sin(a) + 7 * Math.sin(b) ** 2 + 0.1 * c ** 4 * Math.sin(a);
export const ISHIGAMI = { sample: 'saltelli', vary: spans('-3.141593:3.141593') } as const;
export const EXACT = [0.3139, 0.5576, 0.4424, 0.4424, 0, 0.2437];

/** The rows of a real design, with a function of its values, and of a uniform draw from its seed, for the runs. */
export function rowsOf(plan: SweepPlan, model: (values: number[], draw: number) => number | null, seed = 1) {
  const { design, columns } = prepareExperiment(checkWorld({ ...WORLD, seed }), plan);
  return Array.from({ length: runCount(design) }, (_, i) => {
    const run = runAt(design, i + 1);
    const cells = leadingCells(design, run);
    const y = model(run.values as number[], toUnit(mix(7, run.seed % 2 ** 32)));
    return {
      ...toRow(columns.slice(0, cells.length), cells),
      tick: 1,
      population: 1,
      hare: 1,
      born: 0,
      ended: 'ticks',
      y,
    };
  });
}
