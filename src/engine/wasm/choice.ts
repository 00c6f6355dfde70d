import type { EngineKind, EngineOptions } from '../options.js';
import { hasAddressLimit } from '../threads/limits.js';
import type { Change } from './heap.js';
import { Heap, headroomFor } from './heap.js';

/** Why no WebAssembly memory can be made here, or null if one can. */
let obstacle: string | null | undefined;

function findObstacle(): string | null {
  try {
    Heap.open(1).close();
    return null;
  } catch (error) {
    return `WebAssembly cannot start here (${(error as Error).message})`;
  }
}

export interface EngineChoice {
  engine: EngineKind;
  /** To follow "since". */
  reason: string;
}

/** Which build of the kernels can run these arrays. It is `js` too if `wasm` was asked for and cannot. */
export function chooseEngine({ engine = 'auto' }: EngineOptions, arrays: readonly Change[]): EngineChoice {
  if (engine === 'js') return { engine, reason: 'it was asked for' };
  // Each memory sets aside 10 GB of addresses. Where they are limited, threads that find none left would abort.
  if (engine === 'auto' && hasAddressLimit()) return { engine: 'js', reason: 'WebAssembly does not go with ulimit -v' };
  if (headroomFor(arrays) < 1) return { engine: 'js', reason: 'WebAssembly holds only 4 GB' };
  if (obstacle === undefined) obstacle = findObstacle();
  if (obstacle !== null) return { engine: 'js', reason: obstacle };
  return { engine: 'wasm', reason: engine === 'wasm' ? 'it was asked for' : 'it is the faster' };
}

export function refusalOfWasm(reason: string): string {
  return `--engine wasm: ${reason}. Leave it out, and the same rows come from JavaScript.`;
}
