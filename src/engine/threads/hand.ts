import { sumBand } from '../count/census.js';
import * as kernels from '../kernels.js';
import type { State } from '../store/state.js';
import type { Mirror } from '../wasm/mirror.js';
import { mirrorIn } from '../wasm/mirror.js';
import type { Wasm } from '../wasm/module.js';
import { kernelsOf } from '../wasm/module.js';
import { deskOf } from './desk.js';

/** Work on one band. It may read what other bands wrote in earlier phases, and nothing that they write in this one. */
const PHASES = { ...kernels, sumBand };
const NAMES = Object.keys(PHASES).sort() as (keyof typeof PHASES)[];
const IN_JAVASCRIPT = NAMES.map((name) => PHASES[name]);

/** Threads name a phase by its number. */
export const PHASE = Object.fromEntries(NAMES.map((name, i) => [name, i])) as Record<keyof typeof PHASES, number>;

/** Sent whenever the leader has changed anything on its own since the last phase. */
export interface News {
  state: Omit<State, 'batch' | 'band' | 'desk'>;
  wasm: Wasm | null;
  droppedBytes: number;
}

/** One thread's means of running phases on its state, in either build of the kernels. */
export class Hand {
  /** By phase, or empty for JavaScript. A phase that is no kernel has none. */
  private inWasm: (((address: number) => void) | undefined)[] = [];
  private wasm: Wasm | null = null;
  private mirror: Mirror | null = null;
  /** That of the state's copy, or 0 if the copy is out of date. */
  private address = 0;

  constructor(readonly state: State) {}

  /** After the state has got new arrays or rules. */
  useWasm(wasm: Wasm | null): void {
    if (wasm !== this.wasm) {
      const exported: Partial<Record<string, (address: number) => void>> = wasm ? kernelsOf(wasm) : {};
      this.inWasm = NAMES.map((name) => exported[name]);
    }
    this.wasm = wasm;
    this.mirror = wasm && mirrorIn(wasm, this.state.desk.mirror, this.state.rules);
    this.address = 0;
  }

  /** For a worker, whose state follows the leader's. */
  takeNews({ state, wasm }: News): void {
    Object.assign(this.state, state, { desk: deskOf(state.desks, this.state.band.number, state.cuts.length) });
    this.useWasm(wasm);
  }

  /** After any field of the state was set outside a phase. */
  noteChange(): void {
    this.address = 0;
  }

  run(phase: number): void {
    const { state } = this;
    const kernel = this.inWasm[phase];
    if (kernel && this.mirror) {
      this.address ||= this.mirror.reflect(state);
      kernel(this.address);
    }
    // The clock sets fields. Running it on both copies of the state is quicker than copying them.
    if (!kernel || phase === PHASE.beginTick || phase === PHASE.endTick) IN_JAVASCRIPT[phase](state);
  }
}
