import { InputError } from '../../errors.js';
import { FORMATS } from '../formats/formats.js';
import type { BinaryFormat, RowReader } from '../formats/interface.js';
import { type Chunk, chunks, chunksSync, nameOf, seekable } from './bytes.js';
import { ROW_NAMES } from './header.js';
import { lineCutter } from './lines.js';
import type { Batch, Heading, Lines, Reading, Source, SyncSource } from './source.js';

/** The first bytes of a zip file, as .xlsx and .ods are, and of an .xls file. */
const WORKBOOKS = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];
/** A merge may have a thousand shards open. */
const VERBATIM_CHUNK_BYTES = 1 << 14;

/** Turns the chunks of a file into its heading and then its rows. The content decides the format. */
class Decoder {
  heading: Heading | undefined;
  /** Whether it wants no more chunks. */
  isDone = false;
  private readonly name: string;
  private binary: BinaryFormat | undefined;
  private readonly held: Buffer[] = [];
  private cut: ((chunk: Chunk) => Lines) | undefined;
  private text: RowReader | undefined;

  constructor(
    private readonly file: string,
    private readonly reading: Reading,
  ) {
    this.name = nameOf(file);
  }

  /** The rows are read only when they are asked for, so that a foreign file can be refused by its header. */
  push(chunk: Chunk): Iterable<Batch> {
    const { name, reading } = this;
    this.isDone = chunk.isLast;
    if (!this.cut && !this.binary) this.recognize(chunk.bytes);
    if (this.cut) {
      const block = this.cut(chunk);
      this.text ??= startText(block, name, reading);
      if (this.text) this.heading ??= tidied(this.text.heading, reading);
      else if (chunk.isLast && !reading.verbatim) throw new InputError(`${name}: this is empty.`);
      return this.rowsOf(block, chunk.isLast);
    }
    // Such a format is read from its end, which a pipe does not allow.
    const inPlace = this.held.length === 0 ? seekable(this.file) : undefined;
    if (!inPlace) this.held.push(chunk.bytes);
    if (!this.binary || !(inPlace || chunk.isLast)) return [];
    const { batches, ...heading } = this.binary.read(inPlace ?? Buffer.concat(this.held.splice(0)), name, reading);
    this.heading = tidied(heading, reading);
    this.isDone = true;
    return batches;
  }

  private recognize(head: Buffer): void {
    const start = head.toString('latin1', 0, 8);
    if (WORKBOOKS.some((magic) => start.startsWith(magic))) {
      throw new InputError(`${this.name}: this is a workbook or a zip file. Save the table as CSV.`);
    }
    this.binary = binaryFormatOf(head);
    if (!this.binary) this.cut = lineCutter(head, this.name, this.reading);
  }

  private *rowsOf(block: Lines, isLast: boolean): Generator<Batch> {
    const batch = this.text?.rows(block);
    if (batch?.rows.length) yield batch;
    if (isLast) this.text?.end?.();
  }
}

export function binaryFormatOf(head: Buffer): BinaryFormat | undefined {
  const start = head.toString('latin1', 0, 8);
  return Object.values(FORMATS).find(
    (format): format is BinaryFormat => !format.isText && start.startsWith(format.magic),
  );
}

/** Gives `undefined` as long as the lines hold nothing. */
function startText(block: Lines, name: string, reading: Reading): RowReader | undefined {
  const line = block.lines.find((text) => text.trim() !== '');
  if (line === undefined) return undefined;
  if (!reading.verbatim && block.lines.some((text) => text.includes('\0'))) {
    const titles = Object.values(FORMATS).map(({ title }) => title);
    throw new InputError(`${name}: this is not ${titles.slice(0, -1).join(', ')} or ${titles.at(-1)}.`);
  }
  if (!reading.verbatim && block.lines.slice(0, 3).some((text) => text.includes('"trophic-meta"'))) {
    throw new InputError(`${name}: this is a meta file. Name the table that it belongs to.`);
  }
  const format = Object.values(FORMATS).find((other) => other.isText && other.opening?.test(line));
  return (format?.isText ? format : FORMATS.csv).reader(block, name, reading);
}

function tidied(heading: Heading, { verbatim }: Reading): Heading {
  if (verbatim) return heading;
  return { ...heading, header: heading.header.map((name, i) => (i === 0 && ROW_NAMES.test(name) ? '' : name)) };
}

/** The heading of a table without a single line, which only `verbatim` lets through. */
function blank(file: string): Heading {
  return { name: nameOf(file), header: [], pointIsDecimal: true };
}

/** Opens a table, or stdin for `-`. It stays open until its last batch has been read, or `close` is called. */
export async function openSource(file: string, reading: Reading): Promise<Source & { close(): Promise<unknown> }> {
  const input = chunks(file, reading.verbatim && VERBATIM_CHUNK_BYTES);
  const close = (): Promise<unknown> => input.return(undefined);
  const decoder = new Decoder(file, reading);
  let pending: Iterable<Batch> = [];
  const pull = async (): Promise<void> => {
    try {
      pending = decoder.push((await input.next()).value);
    } catch (error) {
      await close();
      throw error;
    }
    if (decoder.isDone) await close();
  };
  async function* batches(): AsyncGenerator<Batch> {
    for (;;) {
      for (const batch of pending) {
        yield batch;
        // No read is waited for any more, and signals and timers need their turn.
        if (decoder.isDone) await new Promise((resolve) => setImmediate(resolve));
      }
      if (decoder.isDone) return;
      await pull();
    }
  }
  while (!decoder.heading && !decoder.isDone) await pull();
  return { ...(decoder.heading ?? blank(file)), batches: batches(), close };
}

/** Opens a table for as long as `use` takes. */
export async function withTable<T>(file: string, reading: Reading, use: (source: Source) => Promise<T>): Promise<T> {
  const source = await openSource(file, reading);
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}

/** The same for a caller that cannot wait. `input` is the file's chunks, if they have been read already. */
export function withTableSync<T>(
  file: string,
  reading: Reading,
  use: (source: SyncSource) => T,
  input: Iterator<Chunk> = chunksSync(file),
): T {
  const decoder = new Decoder(file, reading);
  let pending: Iterable<Batch> = [];
  function* batches(): Generator<Batch> {
    yield* pending;
    while (!decoder.isDone) yield* decoder.push(input.next().value);
  }
  try {
    while (!decoder.heading && !decoder.isDone) pending = decoder.push(input.next().value);
    return use({ ...(decoder.heading ?? blank(file)), batches: batches() });
  } finally {
    input.return?.();
  }
}
