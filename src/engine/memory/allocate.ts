import { RunError } from '../../errors.js';

/** An array of zeros. Other threads can be given a shared one. */
export function allocate<Item>(
  Type: { new (buffer: ArrayBuffer): Item; BYTES_PER_ELEMENT: number },
  length: number,
  shared = false,
): Item {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  try {
    return new Type((shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes)) as ArrayBuffer);
  } catch {
    throw new RunError(`Out of memory: the system refused another ${Math.ceil(bytes / 1e6)} MB.`);
  }
}

/** Below this, waiting for V8 to notice dropped arrays costs less than a collection. */
const WORTH_COLLECTING = 4e6;
let collect: (() => void) | undefined;

/** Gives dropped arrays back to the system now. A tick makes no garbage, so V8 may otherwise never do it. */
export function giveBack(bytes: number): void {
  if (bytes < WORTH_COLLECTING) return;
  // The flag is the whole process's, so another thread may turn it off again before this one has got the function.
  for (let tries = 0; !collect && tries < 100; tries++) {
    const { setFlagsFromString } = process.getBuiltinModule('node:v8');
    setFlagsFromString('--expose-gc');
    collect = process.getBuiltinModule('node:vm').runInNewContext('globalThis.gc') as typeof collect;
    setFlagsFromString('--no-expose-gc');
  }
  // A WebAssembly memory goes only with the second.
  collect?.();
  collect?.();
}
