import { giveBack } from '../memory/allocate.js';
import type { State } from '../store/state.js';
import type { Wasm } from '../wasm/module.js';
import { Crew } from './crew.js';
import { cutEvenly } from './cuts.js';
import type { News } from './hand.js';
import { Hand } from './hand.js';

/** With fewer creatures than this to a thread, waiting for each other costs what sharing the work gains. */
const CREATURES_PER_THREAD = 4000;
/** Renewing so many cells of a layer takes about as long as a creature's tick. */
const CELLS_PER_CREATURE = 10;
/** Starting threads pays only if about this many creature-ticks are left. */
const WORTH_STARTING = 5_000_000;

/** Runs phases on as many threads as a run should have at the moment. */
export class Team {
  private crew: Crew | null = null;
  private readonly hand: Hand;
  private wasm: Wasm | null = null;
  /** Null while the crew knows the state as it is. */
  private droppedBytes: number | null = null;

  /** An `adaptive` team uses up to `limit` threads, where they pay. */
  constructor(
    private readonly state: State,
    private readonly limit: number,
    private readonly adaptive: boolean,
  ) {
    this.hand = new Hand(state);
  }

  /** Lets threads that were asked for start up while the world is being filled. */
  hireAhead(creatureTicks: number): void {
    if (!this.adaptive && this.limit > 1 && creatureTicks > WORTH_STARTING) this.crew = new Crew(this.limit);
  }

  /** Between ticks: decides on the bands of the next, in a run that goes on to `lastTick` and renews so many cells in each. */
  muster(lastTick: number, cells: number): void {
    const { state } = this;
    const bands =
      this.adaptive && this.limit > 1
        ? this.bandsThatPay(lastTick, state.population + cells / CELLS_PER_CREATURE)
        : this.limit;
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
    this.crew?.forgetTimes();
    this.share();
  }

  run(phase: number): void {
    if (this.state.bands === 1) this.hand.run(phase);
    else this.crew?.run(phase, this.hand, this.news());
    this.droppedBytes = null;
  }

  /** For a kernel that covers the whole world on the calling thread. */
  runAlone(phase: number): void {
    this.hand.run(phase);
  }

  /** Says where the arrays lie from now on: in this memory, or for null in JavaScript's. */
  useWasm(wasm: Wasm | null): void {
    this.wasm = wasm;
    this.hand.useWasm(wasm);
  }

  /** To be called when the state was changed outside a phase, with the bytes of any arrays that it let go of. */
  share(droppedBytes = 0): void {
    this.hand.noteChange();
    giveBack(droppedBytes);
    this.droppedBytes = (this.droppedBytes ?? 0) + droppedBytes;
  }

  dismiss(): void {
    this.crew?.close();
    this.crew = null;
    this.state.bands = 1;
    this.share();
  }

  private news(): News | null {
    if (this.droppedBytes === null) return null;
    const { batch: _batch, band: _band, desk: _desk, ...state } = this.state;
    return { state, wasm: this.wasm, droppedBytes: this.droppedBytes };
  }

  private bandsThatPay(lastTick: number, population: number): number {
    const { state } = this;
    const { bands } = state;
    const paying = Math.min(this.limit, state.grid.height, Math.floor(population / CREATURES_PER_THREAD));
    // Workers hold on to the arrays that they last saw, so after a crash they go.
    if (this.crew && population < CREATURES_PER_THREAD / 2) this.dismiss();
    if (paying > (this.crew?.size ?? 1) && population * (lastTick - state.tick) > WORTH_STARTING) {
      this.dismiss();
      this.crew = new Crew(Math.min(this.limit, 2 * paying));
    }
    // One thread carries on while the others start.
    if (!this.crew?.ready) return 1;
    const keeps = bands > paying && population > (bands * CREATURES_PER_THREAD) / 1.5;
    return Math.max(1, Math.min(this.crew.size, keeps ? bands : paying));
  }
}
