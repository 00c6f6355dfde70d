import { InputError } from '../../errors.js';
import { packageFile } from '../../package.js';
import type { Decoded } from './decode.js';

export function isTiff(bytes: Buffer): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(bytes.toString('latin1', 0, 4));
}

/**
 * The geotiff package is asynchronous, and loading a world is not. So it runs in a process of its own. A thread that
 * is waited for could die unheard, and takes this process with it if it finds no room under `ulimit -v`.
 */
export function readGeoTiff(bytes: Buffer, file: string): Decoded {
  // Without the flag, the WebAssembly for ZSTD reserves ten gigabytes of addresses.
  const args = ['--disable-wasm-trap-handler', packageFile('dist', 'geotiff-process.js')];
  const { stdout, stderr, status, signal, error } = process
    .getBuiltinModule('node:child_process')
    .spawnSync(process.execPath, args, { input: bytes, maxBuffer: Infinity });
  if (status !== 0) {
    const why = /^.*error.*$/im.exec(`${stderr}`)?.[0] ?? error?.message ?? signal;
    throw new InputError(`${file}: the reader of GeoTIFF has failed, perhaps for lack of memory (${why}).`);
  }
  const answer: Decoded | string = process.getBuiltinModule('node:v8').deserialize(stdout);
  if (typeof answer === 'string') throw new InputError(`${file}: ${answer}`);
  return answer;
}
