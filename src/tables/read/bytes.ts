import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../errors.js';
import { errorCode, reasonOf } from '../files/files.js';
import { unread } from './source.js';

const CHUNK_BYTES = 1 << 16;

export interface Bytes {
  /** The first chunk, which is enough to tell what kind of file this is. */
  head: Buffer;
  /** All of them, the first included. */
  chunks: AsyncGenerator<Buffer>;
  gzipped: boolean;
  close(): void;
}

/** Opens a file, or stdin for `-`. Gzip is known by its content, so it needs no name and works in a pipe. */
export async function openBytes(file: string, name: string): Promise<Bytes> {
  const stream = file === '-' ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
  const close = (): void => void stream.destroy();
  const plain = await peek(gather(stream, name));
  if (plain.head[0] !== 0x1f || plain.head[1] !== 0x8b) return { ...plain, gzipped: false, close };
  // A failure reaches whoever reads the last stream.
  const unzipped = pipeline(plain.chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  return { ...(await peek(gather(unzipped, name))), gzipped: true, close };
}

async function peek(rest: AsyncGenerator<Buffer>): Promise<Pick<Bytes, 'head' | 'chunks'>> {
  const head: Buffer = (await rest.next()).value;
  return { head, chunks: unread(head, rest) };
}

/** Joins the drips of a pipe into full chunks. The last may be empty. */
async function* gather(stream: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  let length = 0;
  try {
    for await (const part of stream) {
      parts.push(part);
      length += part.length;
      if (length < CHUNK_BYTES) continue;
      yield Buffer.concat(parts);
      [parts, length] = [[], 0];
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (errorCode(error)?.startsWith('Z_')) {
      throw new InputError(`${name}: this gzip file is cut off or damaged (${(error as Error).message}).`);
    }
    throw new InputError(
      `${name}: cannot read: ${errorCode(error) === 'EISDIR' ? 'it is a folder' : reasonOf(error)}.`,
    );
  }
  yield Buffer.concat(parts);
}
