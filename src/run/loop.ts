import type { Overrides, World } from '../config/world.js';
import { branchSnapshot, type EngineOptions, Simulation, type Snapshot } from '../engine/index.js';
import type { Values } from '../tables/row.js';
import type { History } from './meta/history.js';
import { checkSeriesLast } from './plan/foresee.js';
import { Recorder } from './rows/recorder.js';

const NO_ROWS: readonly Values[] = [];

/** Where a run sets out from. `rowsAfter` is the last tick whose rows are not wanted. */
export interface Outset extends History {
  /** A world at tick 0, or a later moment of one. */
  from: World | Snapshot;
  /** For a later moment: the totals at the last regular row. */
  since?: readonly number[];
}

/** The one run loop, of the commands, the library and a sweep's workers. Close it, in case it has threads. */
export class RunLoop {
  /** Both are replaced where a repeated run comes to a branch. */
  simulation: Simulation;
  recorder: Recorder;
  readonly isResumed: boolean;
  private readonly options: EngineOptions;
  private readonly ahead: NonNullable<History['branches']>;
  private givenTo: number;

  constructor({ from, since, branches = [], rowsAfter = -1, maxPopulation }: Outset, options: EngineOptions) {
    this.options = { ...options, maxPopulation: options.maxPopulation ?? maxPopulation };
    this.isResumed = 'origin' in from;
    if ('origin' in from)
      checkSeriesLast(
        from.world,
        from.tick,
        branches.filter(({ tick }) => tick > from.tick),
      );
    else checkSeriesLast(from, 0, branches);
    this.simulation = 'origin' in from ? Simulation.resume(from, this.options) : Simulation.start(from, this.options);
    this.recorder = new Recorder(this.simulation, since);
    this.ahead = branches.filter(({ tick }) => !this.isResumed || tick > this.simulation.tick);
    this.givenTo = rowsAfter;
  }

  /**
   * Runs to the end. It gives the regular rows of the first tick and of each later one, which are often none. With
   * `pauses` it also gives `null` a few times within a tick, so that a signal can be heard in a large world.
   */
  ticks(): Generator<readonly Values[], void>;
  ticks(pauses: true): Generator<readonly Values[] | null, void>;
  *ticks(pauses = false): Generator<readonly Values[] | null, void> {
    yield this.isResumed ? NO_ROWS : this.regularRows();
    for (this.takeBranches(); !this.simulation.ended; this.takeBranches()) {
      if (pauses) for (const _ of this.simulation.stages()) yield null;
      else this.simulation.step();
      yield this.regularRows();
    }
  }

  /** Runs one tick, even after the end, for a caller that keeps its own pace and takes its own rows. */
  step(): void {
    this.simulation.step();
    if (this.recorder.isRegular) this.recorder.skip();
  }

  /** The rows of the present tick, unless they were given already. A run that ends between two rows has these extra. */
  lastRows(): readonly Values[] {
    if (this.simulation.tick <= this.givenTo) return NO_ROWS;
    this.givenTo = this.simulation.tick;
    return this.recorder.rows();
  }

  /** Makes the changes that `resume` once made at this tick. A checkpoint has to come after them. */
  takeBranches(): void {
    while (this.ahead.length > 0 && this.ahead[0].tick === this.simulation.tick) {
      this.branch(this.ahead.splice(0, 1)[0].set);
    }
  }

  close(): void {
    this.simulation.close();
  }

  private regularRows(): readonly Values[] {
    if (!this.recorder.isRegular) return NO_ROWS;
    if (this.simulation.tick <= this.givenTo) this.recorder.skip();
    return this.lastRows();
  }

  private branch(set: Overrides): void {
    const next = Simulation.resume(branchSnapshot(this.simulation.snapshot(), set), this.options);
    this.simulation.discard();
    this.simulation = next;
    this.recorder = new Recorder(next, this.recorder.since);
  }
}
