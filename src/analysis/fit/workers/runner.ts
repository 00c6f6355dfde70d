import { RunLoop } from '../../../run/loop.js';
import { columnsOf } from '../../../run/rows/columns.js';
import { Recorder } from '../../../run/rows/recorder.js';
import { followRun, leanOutput, outcomesOfRuns } from '../../../sweep/outcomes/of-run.js';
import { overridesOf } from '../../../sweep/plan/design.js';
import { variantWorld } from '../../../sweep/plan/world-of-run.js';
import { toMeasure } from '../../../tables/row.js';
import type { FitPlan } from '../plan/prepare.js';
import { Watch } from '../watch.js';
import type { Order, Result } from './messages.js';

/** Gives the function that performs a fit's runs. They go on whatever `stop` says. */
export function runnerOf({ world, experiment, evidence, formulas }: FitPlan): (order: Order) => Result {
  const output = leanOutput(
    world,
    evidence.observations.flatMap(({ name, tick }) => (tick === undefined ? [] : [name])),
  );
  const columns = columnsOf({ ...world, output: { ...world.output, ...output } });
  const [names, isFlow] = [columns.map(({ name }) => name), columns.map(({ role }) => role === 'flow')];
  const outcomes = formulas.length > 0 ? outcomesOfRuns(world, formulas) : undefined;
  const lastTick = Math.max(evidence.ticks.at(-1) ?? 0, outcomes ? world.ticks : 0);

  function perform({ seed, values }: Order): Result {
    const variant = variantWorld(experiment, overridesOf(experiment.design, values));
    const loop = new RunLoop(
      { from: { ...variant, seed, ticks: lastTick } },
      { maxPopulation: experiment.maxPopulation },
    );
    try {
      const { simulation } = loop;
      const watch = new Watch(evidence, names, isFlow);
      const recorder = new Recorder(simulation, undefined, output);
      const tracker = outcomes && followRun(outcomes, simulation);
      for (let tick = 0; tick <= lastTick; tick++) {
        if (tick > 0) loop.step();
        if (tick === watch.wanted) watch.add(tick, recorder.rows()[0]);
        if (tick <= world.ticks) tracker?.add();
      }
      const targets = tracker?.finish().slice(-evidence.targets.length).map(toMeasure) ?? [];
      return [...watch.finish().map((value) => (Number.isNaN(value) ? null : value)), ...targets];
    } finally {
      loop.simulation.discard();
    }
  }

  return (order) => {
    try {
      return perform(order);
    } catch (error) {
      return (error as Error).message;
    }
  };
}
