import type { World } from '../../config/world.js';
import type { EngineOptions, Simulation } from '../../engine/index.js';
import { type Outset, RunLoop } from '../../run/loop.js';
import { Recorder } from '../../run/rows/recorder.js';
import { type Column, toMeasure, toSixDecimals, type Value, type Values } from '../../tables/row.js';
import { askedIn, followRun, outcomesOfRuns, type RunOutcomes } from '../outcomes/of-run.js';
import { leadingCells, overridesOf, type Run } from '../plan/design.js';
import type { Experiment } from '../plan/experiment.js';
import { variantBranch, variantWorld } from '../plan/world-of-run.js';

/** Performs runs one after another, handing their rows to `emit`. */
export class Runner {
  /** Replicates are neighbors and differ only in seed, so their world is worked out once. */
  private last?: { combination: number; world: World };
  private readonly outcomes?: RunOutcomes;

  constructor(
    private readonly experiment: Experiment,
    private readonly options: EngineOptions,
    private readonly emit: (row: Values) => void,
  ) {
    const { world, outcomes } = experiment;
    this.outcomes = outcomes && outcomesOfRuns(world, askedIn(world, outcomes));
  }

  /** Pauses after each tick. */
  *perform(run: Run): Generator<void> {
    const { design, final, meanFrom } = this.experiment;
    const loop = new RunLoop(this.outsetOf(run), this.options);
    try {
      const { simulation } = loop;
      const leading = leadingCells(design, run);
      // A final row counts the flows of the whole run.
      const whole = final ? new Recorder(simulation) : undefined;
      const means = meanFrom === undefined ? undefined : new Means(simulation, meanFrom);
      const tracker = this.outcomes && followRun(this.outcomes, simulation);
      for (const rows of loop.ticks()) {
        tracker?.add();
        means?.add();
        for (const row of rows) this.emit(leading.concat(row));
        if (!simulation.ended) yield;
      }
      for (const row of loop.lastRows()) this.emit(leading.concat(row));
      const outcomes = tracker?.finish().map(toMeasure) ?? [];
      for (const [i, row] of whole?.rows().entries() ?? []) {
        this.emit([...leading, ...(means?.replaceLevels(row, i) ?? row), simulation.ended, ...outcomes]);
      }
    } finally {
      loop.simulation.discard();
    }
  }

  private outsetOf({ run, replicate, seed, values }: Run): Outset {
    const { design, trunk, final } = this.experiment;
    const overrides = overridesOf(design, values);
    // As with `trophic resume`, a branch's rows are those after the checkpoint.
    const rowsAfter = final ? Number.POSITIVE_INFINITY : trunk?.snapshot.tick;
    if (trunk) return { from: variantBranch(this.experiment, trunk, overrides, seed), since: trunk.since, rowsAfter };
    const combination = run - replicate;
    if (this.last?.combination !== combination)
      this.last = { combination, world: variantWorld(this.experiment, overrides) };
    return { from: { ...this.last.world, seed }, rowsAfter };
  }
}

/** What stands for a failed run in a table of one row per run. It has no figures, since it broke off inside a tick. */
export function errorRows({ world, design, columns, final }: Experiment, run: Run): Values[] {
  if (!final) return [];
  const leading = leadingCells(design, run);
  const figures = columns.slice(leading.length);
  return (world.output.long ? Object.keys(world.species) : [null]).map((species) => [
    ...leading,
    ...figures.map(({ name }) => (name === 'species' ? species : name === 'ended' ? 'error' : null)),
  ]);
}

/** Averages each level over every tick from `from` on, whatever `--every` is. */
class Means {
  /** A recorder of its own, because taking a row starts the count of flows afresh. */
  private readonly recorder: Recorder;
  private readonly columns: readonly Column[];
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(
    private readonly simulation: Simulation,
    private readonly from: number,
  ) {
    this.recorder = new Recorder(simulation);
    this.columns = this.recorder.columns;
    const { output, species } = simulation.world;
    this.sums = new Float64Array(this.columns.length * (output.long ? Object.keys(species).length : 1));
    this.counts = new Float64Array(this.sums.length);
  }

  add(): void {
    if (this.simulation.tick < this.from) return;
    let cell = 0;
    for (const row of this.recorder.rows()) {
      for (const value of row) {
        if (typeof value === 'number') {
          this.sums[cell] += value;
          this.counts[cell]++;
        }
        cell++;
      }
    }
  }

  replaceLevels(row: Values, index: number): Value[] {
    return row.map((value, i) => {
      const cell = index * row.length + i;
      if (this.columns[i].role !== 'level') return value;
      const round = this.columns[i].type === 'measure' ? toMeasure : toSixDecimals;
      return this.counts[cell] === 0 ? null : round(this.sums[cell] / this.counts[cell]);
    });
  }
}
