import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../errors.js';
import type { Seekable } from './source.js';
import { unread } from './source.js';

export const MEGABYTE = 1 << 20;
/** The most that is held of a file in one piece. Node's strings end not far above this. */
export const DATA_LIMIT = 400 * MEGABYTE;
const CHUNK_BYTES = 1 << 16;

/** Only the last may be short, so the first is enough to tell what kind of file this is. */
export interface Chunk {
  bytes: Buffer;
  isLast: boolean;
}

export function nameOf(file: string): string {
  return file === '-' ? 'stdin' : file;
}

function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function failure(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code?.startsWith('Z_'))
    return new InputError(`${nameOf(file)}: this gzip file is cut off or damaged (${message}).`);
  if (code === 'ERR_BUFFER_TOO_LARGE') {
    return new InputError(
      `${nameOf(file)}: this gzip file holds more than ${DATA_LIMIT / MEGABYTE} MB. Unzip it first.`,
    );
  }
  const reason = code === 'EISDIR' ? 'it is a folder, not a file' : getSystemErrorMap().get(errno ?? 0)?.[1];
  return new InputError(`${nameOf(file)}: cannot read: ${reason ?? message}.`);
}

/** Reads until the buffer is full or the file has ended. */
function fill(fd: number, buffer: Buffer, position?: number): Buffer {
  let length = 0;
  for (let read = -1; read !== 0 && length < buffer.length; ) {
    try {
      read = readSync(fd, buffer, length, buffer.length - length, position === undefined ? null : position + length);
      length += read;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw error;
      // Stdin may have been left non-blocking by whoever started us.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
  return buffer.subarray(0, length);
}

/** The bytes of a file, or of stdin for `-`, as they are. */
export function* rawChunks(file: string): Generator<Chunk> {
  let fd: number | undefined;
  try {
    fd = file === '-' ? 0 : openSync(file, 'r');
    for (let isLast = false; !isLast; ) {
      const bytes = fill(fd, Buffer.allocUnsafe(CHUNK_BYTES));
      isLast = bytes.length < CHUNK_BYTES;
      yield { bytes, isLast };
    }
  } catch (error) {
    throw failure(file, error);
  } finally {
    if (fd) closeSync(fd);
  }
}

/** The same, unzipped. Node can stream gzip only to a caller that waits, so here it is unzipped whole. */
export function* chunksSync(file: string): Generator<Chunk> {
  const raw = rawChunks(file);
  try {
    const head: Chunk = raw.next().value;
    if (isGzip(head.bytes)) {
      const zipped = Buffer.concat([head, ...raw].map(({ bytes }) => bytes));
      // Small pieces would be joined into a second copy, and stay with the process afterwards.
      const chunkSize = Math.min(DATA_LIMIT, zipped.length * 8 + CHUNK_BYTES);
      const whole = process
        .getBuiltinModule('node:zlib')
        .gunzipSync(zipped, { chunkSize, maxOutputLength: DATA_LIMIT });
      for (let at = 0; at <= whole.length; at += CHUNK_BYTES) {
        yield { bytes: whole.subarray(at, at + CHUNK_BYTES), isLast: at + CHUNK_BYTES > whole.length };
      }
    } else {
      yield head;
      yield* raw;
    }
  } catch (error) {
    throw failure(file, error);
  } finally {
    raw.return(undefined);
  }
}

/** Streams a file, or stdin for `-`. Gzip is known by its content, so it needs no name and works in a pipe. */
export async function* chunks(file: string, size = CHUNK_BYTES): AsyncGenerator<Chunk> {
  const stream = file === '-' ? process.stdin : createReadStream(file, { highWaterMark: size });
  try {
    const parts = (async function* (): AsyncGenerator<Buffer> {
      for await (const { bytes } of gather(stream, size)) yield bytes;
    })();
    const head: Buffer = (await parts.next()).value;
    const all = unread(head, parts);
    if (!isGzip(head)) return yield* gather(all, size);
    const gunzip = process.getBuiltinModule('node:zlib').createGunzip({ chunkSize: size });
    // A failure reaches whoever reads the last stream.
    yield* gather(
      process.getBuiltinModule('node:stream').pipeline(all, gunzip, () => {}),
      size,
    );
  } catch (error) {
    throw failure(file, error);
  } finally {
    stream.destroy();
  }
}

/** Joins the drips of a pipe into full chunks. */
async function* gather(stream: AsyncIterable<Buffer>, size: number): AsyncGenerator<Chunk> {
  let parts: Buffer[] = [];
  let length = 0;
  for await (const part of stream) {
    parts.push(part);
    length += part.length;
    if (length < size) continue;
    yield { bytes: parts.length === 1 ? part : Buffer.concat(parts), isLast: false };
    [parts, length] = [[], 0];
  }
  yield { bytes: Buffer.concat(parts), isLast: true };
}

/** A file that can be read where it lies, unlike a pipe or gzip. It is not held open, since a merge has thousands. */
export function seekable(file: string): Seekable | undefined {
  const stats = file === '-' ? undefined : statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return undefined;
  const subarray = (start: number, end: number): Buffer => {
    const fd = openSync(file, 'r');
    try {
      return fill(fd, Buffer.allocUnsafeSlow(Math.min(end, stats.size) - start), start);
    } finally {
      closeSync(fd);
    }
  };
  return isGzip(subarray(0, 2)) ? undefined : { length: stats.size, subarray };
}
