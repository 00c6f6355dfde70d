import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { Cache } from '../../cache.js';
import { InputError } from '../../errors.js';
import { type Chunk, chunksSync, DATA_LIMIT, MEGABYTE, nameOf, rawChunks } from '../../tables/read/bytes.js';
import { binaryFormatOf } from '../../tables/read/open.js';
import { decodeText, plainFileText, refuseGarbled } from '../../text/decode.js';
import type { Path } from '../problem.js';

/** Finds the files that a world names, and remembers them. */
export interface Files {
  /** `wasFound` is for a name that this has given before. */
  find(name: string, path: Path, wasFound?: boolean): string;
  found: string[];
}

/** Also knows which keys name each file. */
type KeyedFiles = Files & { keys: Map<string, Path[]> };

/** A name is relative to `folder`, unless an override gave it: then it is relative to the working folder. */
export function filesIn(folder: string, isOverridden: (path: Path) => boolean = () => false): KeyedFiles {
  const keys = new Map<string, Path[]>();
  const found: string[] = [];
  const find = (name: string, path: Path, wasFound = false): string => {
    const file = wasFound || isAbsolute(name) || isOverridden(path) ? name : join(folder, name);
    found.push(file);
    keys.set(file, [...(keys.get(file) ?? []), path]);
    return file;
  };
  return { find, found, keys };
}

function joinChunks(file: string, chunks: Iterable<Chunk>, limitOf: (start: Buffer) => number, advice = ''): Buffer {
  const parts: Buffer[] = [];
  let [length, limit] = [0, 0];
  for (const { bytes } of chunks) {
    parts.push(bytes);
    length += bytes.length;
    if (length > MEGABYTE) limit ||= limitOf(parts[0].subarray(0, 1000));
    if (limit && length > limit) {
      throw new InputError(`${nameOf(file)}: is over the limit of ${limit / MEGABYTE} MB.${advice}`);
    }
  }
  return Buffer.concat(parts);
}

/** The bytes of a file, or of stdin for `-`. `limitOf` is given the first of them, and says how many there may be. */
export function readBytes(file: string, limitOf: (start: Buffer) => number, advice = ''): Buffer {
  return joinChunks(file, rawChunks(file), limitOf, advice);
}

/** The bytes of a map, which may be gzipped. */
export function readUnzipped(file: string): Buffer {
  return joinChunks(file, chunksSync(file), () => DATA_LIMIT);
}

const BINARY_KINDS: [RegExp, string][] = [
  [/^PK\cC\cD|^\xd0\xcf\cQ\xe0/, 'a spreadsheet, a document or a zip file. Save it as CSV or plain text'],
  [/^\{\\rtf/, 'rich text. Save it as plain text'],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF image. A world file can name it as its map, or as the file of a layer'],
  [/^(CDF[\cA\cB\cE]|\x89HDF|EHFA_HEA|SQLite f)/, 'a GIS or NetCDF file. Convert it: gdal_translate IN OUT.tif'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image. Export a map as a GeoTIFF or an ESRI ASCII raster (.asc)'],
];

/** The text in a file's bytes, however it was saved. */
export function textOf(bytes: Buffer, name: string): string {
  const start = bytes.toString('latin1', 0, 8);
  const table = binaryFormatOf(bytes);
  if (table) throw new InputError(`${name}: this is a ${table.title} table, not a text file.`);
  const text = decodeText(bytes);
  const kind = BINARY_KINDS.find(([mark]) => mark.test(start))?.[1] ?? (text.includes('\0') && 'not a text file');
  if (kind) throw new InputError(`${name}: this is ${kind}.`);
  const plain = plainFileText(text);
  if (!isUtf8(bytes)) refuseGarbled(plain.split('\n'), name);
  return plain;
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
