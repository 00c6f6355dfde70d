import { buffer } from 'node:stream/consumers';
import { serialize } from 'node:v8';
import { InputError } from '../../errors.js';
import { decodeGeoTiff } from './decode.js';

// Takes a GeoTIFF on stdin, and answers with its cells or with what is wrong.
const bytes = new Uint8Array(await buffer(process.stdin));
// The package has remarks of its own, which must not get into the answer.
console.log = console.error;
const answer = await decodeGeoTiff(bytes.buffer).catch((error: unknown) =>
  error instanceof InputError
    ? error.message
    : `this GeoTIFF is cut off or damaged (${error instanceof Error ? error.message : error}).`,
);
process.stdout.write(serialize(answer));
