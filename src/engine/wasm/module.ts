import { readFileSync } from 'node:fs';
import { packageFile } from '../../package.js';
import type * as kernels from '../kernels.js';

export type Kernels = Record<keyof typeof kernels, (address: number) => void>;

/** All that another thread needs to run the kernels on the same arrays. */
export interface Wasm {
  module: object;
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
}

/** TypeScript has these types only along with a browser's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => Wasm['module'];
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Wasm['memory'];
  Instance: new (module: Wasm['module'], imports: object) => { exports: Kernels };
};

export const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;
export const MAX_WASM_BYTES = MAX_PAGES * PAGE_BYTES;

let compiled: Wasm['module'] | undefined;

/** Throws where this Node or this system has no WebAssembly to give. */
export function createWasm(): Wasm {
  compiled ??= new WebAssembly.Module(readFileSync(packageFile('dist', 'kernels.wasm')));
  return { module: compiled, memory: new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true }) };
}

const instances = new WeakMap<Wasm, Kernels>();

export function kernelsOf(wasm: Wasm): Kernels {
  let found = instances.get(wasm);
  if (!found) {
    found = new WebAssembly.Instance(wasm.module, { env: { memory: wasm.memory } }).exports;
    instances.set(wasm, found);
  }
  return found;
}
