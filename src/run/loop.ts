import type { Overrides, World } from '../config/world.js';
import { branchSnapshot, type EngineOptions, Simulation, type Snapshot } from '../engine/index.js';
import type { Branch } from './meta/history.js';
import { Recorder } from './rows/recorder.js';

/** A simulation and its recorder, which are both replaced where a repeated run comes to a branch. */
export class Timeline {
  recorder: Recorder;

  private constructor(
    public simulation: Simulation,
    private readonly options: EngineOptions,
    private readonly ahead: Branch[],
    since?: number[],
  ) {
    this.recorder = new Recorder(simulation, since);
  }

  static start(world: World, options: EngineOptions, branches: readonly Branch[]): Timeline {
    return new Timeline(Simulation.start(world, options), options, [...branches]);
  }

  static resume(snapshot: Snapshot, since: number[], options: EngineOptions, branches: readonly Branch[]): Timeline {
    const ahead = branches.filter(({ tick }) => tick > snapshot.tick);
    return new Timeline(Simulation.resume(snapshot, options), options, ahead, since);
  }

  /** Makes the changes that `resume` once made at this tick. */
  takeBranches(): void {
    while (this.ahead[0]?.tick === this.simulation.tick) this.branch(this.ahead.splice(0, 1)[0].set);
  }

  private branch(set: Overrides): void {
    const next = Simulation.resume(branchSnapshot(this.simulation.snapshot(), set), this.options);
    this.simulation.close();
    this.simulation = next;
    this.recorder = new Recorder(next, this.recorder.since);
  }
}
