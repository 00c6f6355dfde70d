import type { Input, WorldFormula } from '../../config/formula/inputs.js';
import { formulaAt } from '../../config/formula/sites.js';
import { aggregate, reorders } from '../../statistics.js';
import { behold, evaluate } from '../formulas/behold.js';
import type { QuantityCompiler } from '../formulas/compile-quantities.js';
import { LAYER, Sample } from '../formulas/quantity.js';
import type { Rules } from '../rules/rules.js';
import type { Run } from '../run.js';
import { TASK } from '../store/brief.js';
import { layerNow } from '../store/layers.js';
import { PHASE } from '../threads/hand.js';
import { SAMPLE_END, SAMPLE_START, tallyLength } from './tally.js';

type Aggregate = Extract<Input, { kind: 'aggregate' }>;

export interface Measure {
  name: string;
  formula: WorldFormula;
  /** For each of its aggregates, the place in `rules.samples`. */
  samples: Map<Input, number>;
}

export function compileMeasures(rules: Rules, quantities: QuantityCompiler): Measure[] {
  const { world } = quantities;
  return Object.entries(world.measures ?? {}).map(([name, source]) => {
    const path = ['measures', name];
    const formula = formulaAt(world, path, source);
    const samples = new Map<Input, number>();
    for (const input of formula.inputs) {
      if (input.kind !== 'aggregate' || input.field.of === 'plants') continue;
      const { field, where } = input;
      const sample = new Sample();
      sample.isOfCells = field.of === 'cells';
      if (field.of === 'creatures' && field.species !== null)
        sample.species = Object.keys(world.species).indexOf(field.species);
      sample.value = quantities.program(field.formula, path, [`measures.${name}`]);
      sample.where = quantities.program(
        where ?? formulaAt(world, path, 1),
        path,
        [`measures.${name}`],
        sample.value.end,
      );
      samples.set(input, rules.samples.push(sample) - 1);
    }
    return { name, formula, samples };
  });
}

/** The values are put in the order of rows or cells before they are added, so that threads do not show. */
function takeAggregate({ state, team }: Run, number: number, { name, where, p }: Aggregate): number {
  const { isOfCells, value } = state.rules.samples[number];
  const isWholeLayer =
    isOfCells && !where && !state.grid.obstructed && value.codeLength === 0 && value.inputs[0]?.kind === LAYER;
  if (isWholeLayer && !reorders(name)) return aggregate(name, layerNow(state, value.inputs[0].which));
  state.brief[TASK] = number;
  team.run(PHASE.takeSample);
  const values = isOfCells ? state.cellSample : state.creatureSample;
  let length = 0;
  for (let band = 0; band < state.bands; band++) {
    const tally = band * tallyLength(state.rules.speciesCount);
    const [start, end] = [state.desks.tally[tally + SAMPLE_START], state.desks.tally[tally + SAMPLE_END]];
    if (start > length) values.copyWithin(length, start, end);
    length += end - start;
  }
  return aggregate(name, values.subarray(0, length), p);
}

/** The measures of the last Count. They are taken only once a row, a rule or `stop` asks for them. */
export function takeMeasures(run: Run): ReadonlyMap<string, number | null> {
  if (run.isMeasured) return run.measures;
  for (const { name, formula, samples } of run.script.measures) {
    behold(run, `measures.${name}`);
    const value = evaluate(run, formula, [], (input) =>
      input.kind === 'aggregate' ? takeAggregate(run, samples.get(input) as number, input) : undefined,
    );
    run.measures.set(name, Number.isFinite(value) ? value + 0 : null);
  }
  run.isMeasured = true;
  return run.measures;
}
