import type { Ending } from '../../engine/index.js';
import type { Values } from '../../tables/row.js';
import type { Plan } from '../plan/request.js';
import { birthRows, creatureRows } from '../rows/creatures.js';
import type { Observer } from './audience.js';
import type { RunTable } from './table.js';

/** How long rows may wait in a buffer, and a signal go unheard. */
const BREATH_MS = 50;

export interface Outputs {
  rows: RunTable;
  creatures?: RunTable;
  births?: RunTable;
  observers: Observer[];
  signal: AbortSignal;
}

/** Writes what is due as the loop goes. It awaits only when it must, since a small world's tick is shorter. */
export class RunWriter {
  /** The last tick that is whole. */
  tick: number;
  private breatheAt = 0;
  private savedAt = -1;
  /** The last tick whose creatures are written. */
  private listedTo: number;

  constructor(
    private readonly plan: Plan,
    private readonly outputs: Outputs,
  ) {
    this.tick = plan.loop.simulation.tick;
    this.listedTo = plan.creatures?.listedTo ?? -1;
  }

  /** Says why the run ended, or gives `null` if a signal or a closed pipe cut it short. */
  async run(): Promise<Ending | null> {
    const { loop, request } = this.plan;
    const { checkpoint, checkpointEvery, creaturesEvery } = request;
    const { rows, births, observers } = this.outputs;
    const isWatched = observers.some((observer) => observer.afterTick);
    const first = this.tick;
    for (const due of loop.ticks(true)) {
      if (due === null) {
        if (performance.now() >= this.breatheAt) await this.breathe();
        if (this.givingUp) return null;
        continue;
      }
      this.tick = loop.simulation.tick;
      this.writeRows(due);
      if (births && this.tick > first) await this.writeBirths(births);
      if (this.tick > first || !loop.isResumed) {
        if (creaturesEvery && this.tick % creaturesEvery === 0) await this.writeCreatures();
        if (isWatched) for (const observer of observers) await observer.afterTick?.(loop.simulation);
      }
      if (this.tick > first) {
        if (rows.full || performance.now() >= this.breatheAt) await this.breathe();
        if (checkpoint !== undefined && checkpointEvery && this.tick % checkpointEvery === 0)
          await this.save(checkpoint);
      }
      if (this.stopping) break;
    }
    // Saving comes before the last tick's extra rows, which a run that goes on must not have.
    if (checkpoint !== undefined) await this.save(checkpoint);
    const { simulation } = loop;
    if (!simulation.ended || this.givingUp) return null;
    this.writeRows(loop.lastRows());
    await this.writeCreatures();
    if (this.givingUp) return null;
    for (const observer of observers) await observer.finish?.(simulation);
    return simulation.ended;
  }

  private get stopping(): boolean {
    const { signal, rows, creatures, births } = this.outputs;
    return signal.aborted || rows.abandoned || creatures?.abandoned === true || births?.abandoned === true;
  }

  /** A checkpoint can only be saved between ticks, so with one to save the tick under way is finished first. */
  private get givingUp(): boolean {
    return this.plan.request.checkpoint === undefined && this.stopping;
  }

  private writeRows(due: readonly Values[]): void {
    for (const values of due) this.outputs.rows.write(values);
  }

  private async writeCreatures(): Promise<void> {
    const { creatures } = this.outputs;
    if (!creatures || this.tick <= this.listedTo) return;
    this.listedTo = this.tick;
    for (const values of creatureRows(this.plan.loop.simulation)) {
      creatures.write(values);
      if (!creatures.full) continue;
      await this.breathe();
      if (this.givingUp || creatures.abandoned) return;
    }
  }

  /** All of a tick's, even after a signal, so that they agree with its row. */
  private async writeBirths(births: RunTable): Promise<void> {
    for (const values of birthRows(this.plan.loop.simulation)) {
      births.write(values);
      if (births.full) await this.breathe();
      if (births.abandoned) return;
    }
  }

  private async breathe(): Promise<void> {
    const { rows, creatures, births, observers } = this.outputs;
    await rows.flush();
    await creatures?.flush();
    await births?.flush();
    if (performance.now() < this.breatheAt) return;
    for (const observer of observers) observer.meanwhile?.(this.plan.loop.simulation);
    // This lets signals, timers and finished writes be seen.
    await new Promise((resolve) => setImmediate(resolve));
    this.breatheAt = performance.now() + BREATH_MS;
  }

  private async save(file: string): Promise<void> {
    if (this.savedAt === this.tick) return;
    const { writeCheckpoint } = await import('../checkpoint/write.js');
    await this.breathe();
    const { rows, creatures, births, observers } = this.outputs;
    const { loop, history, request } = this.plan;
    loop.takeBranches();
    writeCheckpoint(file, loop.simulation.snapshot(), {
      ...history,
      since: loop.recorder.since,
      rows: rows.place(),
      creatures: creatures?.place(),
      births: births?.place(),
      creaturesEvery: request.creaturesEvery,
      checkpointEvery: request.checkpointEvery,
    });
    this.savedAt = this.tick;
    for (const observer of observers) observer.afterSave?.(this.tick, file);
  }
}
