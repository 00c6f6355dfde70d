import { giveBack } from '../arrays.js';
import { cutEvenly } from '../band.js';
import type { Phase } from '../phases.js';
import type { State } from '../state.js';
import { Crew } from './crew.js';

/** With fewer creatures than this to a thread, waiting for each other costs what sharing the work gains. */
const CREATURES_PER_THREAD = 4000;
/** Starting threads pays only if about this many creature-ticks are left. */
const WORTH_STARTING = 5_000_000;

/** Runs phases on as many threads as a run should have at the moment. */
export class Team {
  private crew: Crew | null = null;
  private droppedBytes: number | null = null;

  /** An `adaptive` team uses up to `limit` threads, where they pay. */
  constructor(
    readonly limit: number,
    private readonly adaptive: boolean,
  ) {}

  /** Lets threads that were asked for start up while the world is being filled. */
  hireAhead(creatureTicks: number): void {
    if (!this.adaptive && this.limit > 1 && creatureTicks > WORTH_STARTING) this.crew = new Crew(this.limit);
  }

  /** Between ticks: decides on the bands of the next. */
  muster(state: State): void {
    const bands = this.adaptive ? this.bandsThatPay(state) : this.limit;
    if (bands === state.bands) {
      if (bands > 1) this.crew?.rebalance(state);
      return;
    }
    if (!this.adaptive) {
      this.crew ??= new Crew(bands);
      this.crew.awaitStart();
    }
    state.bands = bands;
    cutEvenly(state);
    this.crew?.forget();
  }

  run(phase: Phase, state: State): void {
    if (state.bands === 1) phase(state);
    else this.crew?.run(phase, state, this.droppedBytes);
    this.droppedBytes = null;
  }

  /** To be called when the state was changed outside a phase, with the bytes of any arrays that it let go of. */
  share(droppedBytes = 0): void {
    giveBack(droppedBytes);
    this.droppedBytes = (this.droppedBytes ?? 0) + droppedBytes;
  }

  dismiss(state: State): void {
    this.crew?.close();
    this.crew = null;
    state.bands = 1;
  }

  private bandsThatPay(state: State): number {
    const { population, bands } = state;
    const paying = Math.min(this.limit, state.grid.height, Math.floor(population / CREATURES_PER_THREAD));
    // Workers hold on to the arrays that they last saw, so after a crash they go.
    if (this.crew && population < CREATURES_PER_THREAD / 2) this.dismiss(state);
    if (paying > (this.crew?.size ?? 1) && population * (state.world.ticks - state.tick) > WORTH_STARTING) {
      this.dismiss(state);
      this.crew = new Crew(Math.min(this.limit, 2 * paying));
    }
    // One thread carries on while the others start.
    if (!this.crew?.ready) return 1;
    const keeps = bands > paying && population > (bands * CREATURES_PER_THREAD) / 1.5;
    return Math.max(1, Math.min(this.crew.size, keeps ? bands : paying));
  }
}
