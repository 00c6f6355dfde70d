import { formulaAt } from '../../config/formula/sites.js';
import type { World } from '../../config/world.js';
import { evaluateFinite } from '../formulas/behold.js';
import type { Source } from '../formulas/compile-quantities.js';
import type { Run } from '../run.js';
import { takeMeasures } from './measures.js';

export type Ending = 'ticks' | 'extinct' | 'above' | 'when';

/** Makes the check that follows every tick. */
export function stopCheck(world: World): (run: Run) => Ending | null {
  const { extinct, above = Number.POSITIVE_INFINITY, when } = world.stop;
  const watched = Object.keys(world.species).map(
    (name) => extinct === 'any' || (Array.isArray(extinct) && extinct.includes(name)),
  );
  const source: Source = [when ?? 0, ['stop', 'when']];
  const condition = when === undefined ? null : formulaAt(world, source[1], when);
  const readsMeasures = condition?.inputs.some(({ key }) => key.startsWith('measures.'));
  return (run) => {
    const { counts, lived } = run.ledger;
    const { population, tick } = run.state;
    if (extinct === 'all' && population === 0) return 'extinct';
    for (let species = 0; species < watched.length; species++) {
      if (watched[species] && lived[species] && counts[species] === 0) return 'extinct';
    }
    if (population > above) return 'above';
    if (readsMeasures) takeMeasures(run);
    if (condition && evaluateFinite(run, source, condition) !== 0) return 'when';
    return tick >= world.ticks ? 'ticks' : null;
  };
}
