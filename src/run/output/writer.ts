import { eventLoopTurn } from '../../cli/signals.js';
import { log } from '../../cli/terminal/log.js';
import { type Progress, withCommas } from '../../cli/terminal/progress.js';
import type { Simulation } from '../../engine/index.js';
import type { Timeline } from '../loop.js';
import type { Plan } from '../plan/request.js';
import { creatureRows } from '../rows/creatures.js';
import type { Observer } from './audience.js';
import type { RunTable } from './table.js';

/** How long rows may wait in a buffer, and a signal go unheard. */
const BREATH_MS = 50;

export interface Surroundings {
  rows: RunTable;
  creatures: RunTable | undefined;
  observers: Observer[];
  progress: Progress;
  signal: AbortSignal;
}

/** Ticks a world to its end, writing what is due. It awaits only when it must, since a small world's tick is shorter. */
export class Loop {
  /** The last tick that is whole. */
  tick: number;
  private breatheAt = 0;
  private savedAt = -1;

  constructor(
    private readonly timeline: Timeline,
    private readonly plan: Plan,
    private readonly around: Surroundings,
  ) {
    this.tick = timeline.simulation.tick;
  }

  /** Says why the run ended, or gives `null` if a signal or a closed pipe cut it short. */
  async run(): Promise<Simulation['ended']> {
    const { timeline, plan } = this;
    const { checkpoint, checkpointEvery = Number.POSITIVE_INFINITY } = plan.flags;
    if (!plan.resumed) await this.record();
    while (!timeline.simulation.ended && !this.stopping) {
      for (const _ of timeline.simulation.stages()) {
        if (performance.now() >= this.breatheAt) await this.breathe();
        if (this.givingUp) return null;
      }
      this.tick = timeline.simulation.tick;
      const recording = this.record();
      if (recording) await recording;
      if (this.around.rows.full || performance.now() >= this.breatheAt) await this.breathe();
      if (checkpoint !== undefined && this.tick % checkpointEvery === 0) await this.save(checkpoint);
    }
    // Saving comes before the last tick's extra rows, which a run that goes on must not have.
    if (checkpoint !== undefined) await this.save(checkpoint);
    const { simulation } = timeline;
    if (!simulation.ended || this.givingUp) return null;
    this.writeRows();
    await this.writeCreatures();
    if (this.givingUp) return null;
    for (const observer of this.around.observers) await observer.finish(simulation);
    return simulation.ended;
  }

  private get stopping(): boolean {
    const { signal, rows, creatures } = this.around;
    return signal.aborted || rows.abandoned || creatures?.abandoned === true;
  }

  /** A checkpoint can only be saved between ticks, so with one to save the tick under way is finished first. */
  private get givingUp(): boolean {
    return this.plan.flags.checkpoint === undefined && this.stopping;
  }

  private record(): Promise<void> | undefined {
    const { simulation } = this.timeline;
    const { creaturesEvery } = this.plan.flags;
    if (this.tick % simulation.world.output.every === 0) this.writeRows();
    const creaturesDue = creaturesEvery !== undefined && this.tick % creaturesEvery === 0;
    if (creaturesDue || this.around.observers.length > 0) return this.observe(creaturesDue);
    this.timeline.takeBranches();
    return undefined;
  }

  private async observe(creaturesDue: boolean): Promise<void> {
    if (creaturesDue) await this.writeCreatures();
    for (const observer of this.around.observers) await observer.afterTick(this.timeline.simulation);
    this.timeline.takeBranches();
  }

  private writeRows(): void {
    const { rows } = this.around;
    // Taken even where they are not wanted, since the next row counts events from this one.
    const taken = this.timeline.recorder.rows();
    if (rows.claim(this.timeline.simulation)) for (const values of taken) rows.write(values);
  }

  private async writeCreatures(): Promise<void> {
    const { creatures } = this.around;
    if (!creatures?.claim(this.timeline.simulation)) return;
    for (const values of creatureRows(this.timeline.simulation)) {
      creatures.write(values);
      if (!creatures.full) continue;
      await this.breathe();
      if (this.givingUp || creatures.abandoned) return;
    }
  }

  private async breathe(): Promise<void> {
    const { rows, creatures, progress } = this.around;
    await rows.flush();
    await creatures?.flush();
    if (performance.now() < this.breatheAt) return;
    progress.update(this.tick, `${withCommas(this.timeline.simulation.population)} alive`);
    await eventLoopTurn();
    this.breatheAt = performance.now() + BREATH_MS;
  }

  private async save(file: string): Promise<void> {
    if (this.savedAt === this.tick) return;
    const { writeCheckpoint } = await import('../checkpoint/write.js');
    await this.breathe();
    const { rows, creatures } = this.around;
    const { creaturesEvery, checkpointEvery } = this.plan.flags;
    writeCheckpoint(file, this.timeline.simulation.snapshot(), {
      ...this.plan.history,
      since: this.timeline.recorder.since,
      rows: rows.place(),
      creatures: creatures?.place(),
      creaturesEvery,
      checkpointEvery,
    });
    this.savedAt = this.tick;
    log.info(`Saved tick ${this.tick} in ${file}.`, { tick: this.tick, file });
  }
}
