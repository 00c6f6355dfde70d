import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import type { Column, Row, Value, Values } from '../../tables/row.js';
import type { SweepRecord } from './record.js';

/** A line without its end, or the values of a row that was not stored as text. */
export type StoredRow = string | Values;

/** Reads a table that a sweep wrote and whose checksum holds, so there is no need to be tolerant. */
export async function* readBack(
  file: string,
  table: SweepRecord['table'],
  wanted: string,
): AsyncGenerator<StoredRow[]> {
  if (table.format === 'parquet') {
    const { readParquet } = await import('../../tables/read/parquet-reader.js');
    yield* (await readParquet(file)).batches();
    return;
  }
  const isCsv = table.format === 'csv';
  const toValues = isCsv ? csvValues : jsonValues;
  let atHeader = isCsv;
  for await (const lines of linesOf(file, table.gzip, isCsv)) {
    if (atHeader && lines.shift() !== undefined) atHeader = false;
    // Lines that are in the wanted format already are copied, which is several times as fast.
    if (lines.length > 0) yield table.format === wanted ? lines : lines.map((line) => toValues(line, table.columns));
  }
}

/** `run` is the first column. */
export function runOf(row: StoredRow): number {
  return Number(typeof row === 'string' ? /\d+/.exec(row)?.[0] : row[0]);
}

async function* linesOf(file: string, gzip: boolean, isCsv: boolean): AsyncGenerator<string[]> {
  // Small reads, since a merge may have a thousand shards open. An error reaches the loop below.
  const bytes = createReadStream(file, { highWaterMark: gzip ? 1 << 14 : 1 << 16 });
  const stream: Readable = gzip ? pipeline(bytes, createGunzip(), () => {}) : bytes;
  let rest = '';
  for await (const chunk of stream.setEncoding('utf8') as AsyncIterable<string>) {
    const text = rest + chunk;
    const lines = isCsv && text.includes('"') ? joinQuoted(text.split('\n')) : text.split('\n');
    rest = lines.pop() ?? '';
    yield lines;
  }
}

/** A line end inside quotes is part of a value. */
function joinQuoted(parts: string[]): string[] {
  const lines: string[] = [];
  let inQuotes = false;
  for (const part of parts) {
    lines.push(inQuotes ? `${lines.pop()}\n${part}` : part);
    if (part.split('"').length % 2 === 0) inQuotes = !inQuotes;
  }
  return lines;
}

function csvValues(line: string, columns: readonly Column[]): Values {
  const cells: string[] = line.includes('"') ? parse(line, { record_delimiter: '\n' })[0] : line.split(',');
  return cells.map((cell, i): Value => (cell === '' ? null : columns[i].type === 'text' ? cell : Number(cell)));
}

function jsonValues(line: string, columns: readonly Column[]): Values {
  const row: Row = JSON.parse(line);
  return columns.map(({ name }) => row[name]);
}
