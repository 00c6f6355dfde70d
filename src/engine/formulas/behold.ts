import type { Input, WorldFormula, WorldNumber } from '../../config/formula/inputs.js';
import { formulaAt } from '../../config/formula/sites.js';
import type { Path } from '../../config/problem.js';
import { diceFor, normal, uniform } from '../chance.js';
import { BORN, EATEN, EXPIRED, flowSlot, PLANTS_EATEN, STARVED, sumOf } from '../count/tally.js';
import type { Run } from '../run.js';
import { FIRST_FIELD, PLANTS_AS_OF, SEEN_AS, TICK_NUMBER } from '../store/brief.js';
import { PHASE } from '../threads/hand.js';
import type { Source, Stage } from './compile-quantities.js';
import { purposeAt } from './compile-quantities.js';
import { formulaFailure } from './failure.js';
import { ACTORS, ARRIVED, MOVERS } from './subjects.js';

// What formulas see of the whole world.

/** The present value of a number of the world. `hasMet` adds what the turns of this tick have done so far. */
export function numberOf({ state, ledger, world, params, measures }: Run, name: WorldNumber, hasMet = false): number {
  const countOf = (species: number): number => {
    const flow = (kind: number): number => (hasMet ? sumOf(state, flowSlot(species, kind)) : 0);
    return ledger.counts[species] + flow(BORN) - flow(EATEN) - flow(STARVED) - flow(EXPIRED);
  };
  if (name === 'tick') return state.numbers[TICK_NUMBER];
  if (name === 'plants') return ledger.plants - (hasMet ? sumOf(state, PLANTS_EATEN) : 0);
  if (name === 'population') return ledger.counts.reduce((sum, _, species) => sum + countOf(species), 0);
  const key = name.slice(name.indexOf('.') + 1);
  if (name.startsWith('species.')) return countOf(Object.keys(world.species).indexOf(key));
  return (name.startsWith('params.') ? params.get(key) : measures.get(key)) ?? 0;
}

/** Before a stage: makes the totals and the fields that its formulas see those of this moment. */
export function behold(run: Run, stage: Stage): void {
  const { state, quantities, team } = run;
  const { numbers, needs } = quantities;
  for (let slot = 1; slot < numbers.length; slot++)
    state.numbers[slot] = numberOf(run, numbers[slot], stage === 'land');
  const fields = needs.get(stage);
  if (!fields) return;
  const { brief } = state;
  brief[SEEN_AS] = stage === 'meet' ? ARRIVED : stage === 'land' ? ACTORS : MOVERS;
  // A layer sees the plants as they were when Regrow began.
  brief[PLANTS_AS_OF] = stage.startsWith('layers.') ? state.tick - 1 : state.tick;
  brief.fill(0, FIRST_FIELD);
  for (const field of fields) brief[FIRST_FIELD + field] = 1;
  team.run(PHASE.addUpFields);
}

/** A formula of the whole world. `lookUp` gives the inputs that it alone knows, such as aggregates. */
export function evaluate(
  run: Run,
  formula: WorldFormula,
  path: Path,
  lookUp?: (input: Input) => number | undefined,
): number {
  const valueIn = (input: Input): number => {
    if (input.kind === 'number') return numberOf(run, input.name);
    const { site } = input as { site: number };
    const dice = diceFor(run.world.seed, run.state.numbers[TICK_NUMBER]);
    const purpose = purposeAt(path, site);
    return input.kind === 'normal' ? normal(dice, 0, purpose) : uniform(dice, 0, purpose);
  };
  return formula.evaluate(formula.inputs.map((input) => lookUp?.(input) ?? valueIn(input)));
}

/** The same for one that fails the run unless it gives a number. */
export function evaluateFinite(run: Run, source: Source, formula = formulaAt(run.world, source[1], source[0])): number {
  const value = evaluate(run, formula, source[1]);
  if (!Number.isFinite(value)) throw formulaFailure(source, value, run.state.numbers[TICK_NUMBER]);
  return value;
}
