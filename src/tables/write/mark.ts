import { readSync } from 'node:fs';
import { constants, crc32, gunzipSync } from 'node:zlib';
import { isPlainFile, statOf, withFile } from '../files/files.js';

/** A place in a text table, by which the file can be recognised, cut back and carried on. Plain JSON. */
export interface Mark {
  /** The length and CRC-32 of the part of the file that will not change. */
  bytes: number;
  crc: number;
  /** In a gzipped file, the text after that part: up to 128 KiB that do not yet fill a member. */
  tail?: string;
}

const BLOCK_BYTES = 1 << 20;

/**
 * Whether this file, whatever it is called now, holds what had been written when the mark was taken. If that was
 * nothing at all, the file has to be empty or start with `opening`.
 */
export function holdsMark(file: string, mark: Mark, opening = ''): boolean {
  if (!isPlainFile(file) || (statOf(file)?.size ?? -1) < mark.bytes) return false;
  return withFile(file, 'r', (fd) => {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    const read = (from: number, length: number): Buffer => block.subarray(0, readSync(fd, block, 0, length, from));
    let crc = 0;
    for (let at = 0; at < mark.bytes; at += BLOCK_BYTES) {
      crc = crc32(read(at, Math.min(BLOCK_BYTES, mark.bytes - at)), crc);
    }
    if (crc !== mark.crc) return false;
    const tail = Buffer.from(mark.tail || (mark.bytes === 0 ? opening : ''));
    const rest = read(mark.bytes, Math.min(BLOCK_BYTES, tail.length + 1024));
    if (rest.length === 0) return true;
    return tail.length > 0 ? agreesWithTail(rest, tail, mark.tail !== undefined) : mark.bytes > 0;
  });
}

/** A kill may have left any part of the tail in the file, or much more. What is there must be the same text. */
function agreesWithTail(rest: Buffer, tail: Buffer, gzipped: boolean): boolean {
  try {
    const text = gzipped ? gunzipSync(rest, { finishFlush: constants.Z_SYNC_FLUSH }) : rest;
    const shared = Math.min(text.length, tail.length);
    return text.subarray(0, shared).equals(tail.subarray(0, shared));
  } catch {
    return false;
  }
}
