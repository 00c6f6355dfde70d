import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { Cache } from '../../cache.js';
import { InputError } from '../../errors.js';
import { decodeText, plainText } from '../../text/decode.js';
import type { Path } from '../problem.js';

export const MEGABYTE = 1 << 20;

/** The most that a map, a table or a meta file may hold. Node's strings end not far above this. */
export const DATA_LIMIT = 400 * MEGABYTE;

/** Finds the files that a world names, and remembers them. */
export interface Files {
  find(name: string, path: Path): string;
  found: string[];
}

/** A name is relative to `folder`, unless an override gave it: then it is relative to the working folder. */
export function filesIn(folder: string, isOverridden: (path: Path) => boolean = () => false): Files {
  const found: string[] = [];
  const find = (name: string, path: Path): string => {
    const file = isAbsolute(name) || isOverridden(path) ? name : join(folder, name);
    found.push(file);
    return file;
  };
  return { find, found };
}

function readSome(fd: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(fd, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      // Stdin may have been left non-blocking by whoever started us.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** The bytes of a file, or of stdin for `-`. `limitOf` is given the first of them, and says how many there may be. */
export function readBytes(file: string, limitOf: (start: Buffer) => number, advice = ''): Buffer {
  const name = file === '-' ? 'stdin' : file;
  const buffer = Buffer.allocUnsafe(1 << 16);
  const chunks: Buffer[] = [];
  let fd: number | undefined;
  try {
    fd = file === '-' ? 0 : openSync(file, 'r');
    let limit: number | undefined;
    for (let length = 0, read = readSome(fd, buffer); read > 0; read = readSome(fd, buffer)) {
      chunks.push(Buffer.from(buffer.subarray(0, read)));
      length += read;
      if (length > MEGABYTE) limit ??= limitOf(Buffer.concat(chunks, 1000));
      if (limit && length > limit)
        throw new InputError(`${name}: is over the limit of ${limit / MEGABYTE} MB.${advice}`);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, errno, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EISDIR' ? 'it is a folder, not a file' : getSystemErrorMap().get(errno ?? 0)?.[1];
    throw new InputError(`${name}: cannot read: ${reason ?? message}.`);
  } finally {
    if (fd) closeSync(fd);
  }
}

const BINARY_KINDS: [RegExp, string][] = [
  [/^PK\cC\cD|^\xd0\xcf\cQ\xe0/, 'a spreadsheet, a document or a zip file. Save it as CSV or plain text'],
  [/^PAR1/, 'Parquet, which cannot be read here. Use CSV'],
  [/^\{\\rtf/, 'rich text. Save it as plain text'],
  [/^(II\*\0|MM\0\*|\x89PNG)/, 'an image. Export a map as an ESRI ASCII raster (.asc)'],
];

/** Cyrillic or Chinese read as Windows-1252 comes out as runs of accents that no language has. Comments do no harm. */
function isGarbled(line: string): boolean {
  const runs = line.replace(/(^|\s)(#|\/\/).*/, '').match(/[\x80-\xff\u0152-\u0192\u02c6\u02dc]{4,}/g);
  return runs?.some((run) => new Set(run).size > 3) ?? false;
}

/** The text in a file's bytes, however it was saved. */
export function textOf(bytes: Buffer, name: string): string {
  const start = bytes.toString('latin1', 0, 8);
  const text = decodeText(bytes);
  const kind = BINARY_KINDS.find(([mark]) => mark.test(start))?.[1] ?? (text.includes('\0') && 'not a text file');
  if (kind) throw new InputError(`${name}: this is ${kind}.`);
  // Old DOS tools end a file with Ctrl-Z, and text copied from a web page may keep its Markdown fences.
  const plain = plainText(text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^```[a-z]* *$/gm, '');
  const garbled = isUtf8(bytes) ? -1 : plain.split('\n').findIndex(isGarbled);
  if (garbled < 0) return plain;
  throw new InputError(`${name}:${garbled + 1}: this is not UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8.`);
}

/** The text of a map or a table, which may be gzipped. */
export function readText(file: string): string {
  let bytes = readBytes(file, () => DATA_LIMIT);
  try {
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    if (isGzip) bytes = process.getBuiltinModule('node:zlib').gunzipSync(bytes, { maxOutputLength: DATA_LIMIT });
  } catch {
    throw new InputError(`${file}: this gzip file is damaged, or holds more than ${DATA_LIMIT / MEGABYTE} MB.`);
  }
  return textOf(bytes, file);
}

const readings = new Cache<unknown>(16);

/** A sweep over files reads each one once. `purpose` is whatever else decides the result. */
export function readOnce<Result>(file: string, purpose: string, read: () => Result): Result {
  let stamp: string;
  try {
    const stats = statSync(file, { bigint: true });
    stamp = stats.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : '';
  } catch {
    stamp = '';
  }
  return stamp ? (readings.get(`${resolve(file)}\n${stamp}\n${purpose}`, read) as Result) : read();
}
