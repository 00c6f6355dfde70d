import { crc32 } from 'node:zlib';
import { openSink, openWhole } from '../files/open-sink.js';
import type { Sink } from '../files/sink.js';
import { FORMATS, type FormatChoice, textFormOf } from '../formats/formats.js';
import type { TextFormat } from '../formats/interface.js';
import type { Column, Values } from '../row.js';
import type { Mark } from './mark.js';

type Gzip = typeof import('./gzip.js');

const BUFFER_CHARACTERS = 32 * 1024;
/** How often a gzipped file is brought up to date with a member that is not full yet. */
const DRAFT_MS = 1000;

export function textFormat(format: FormatChoice['format']): TextFormat {
  return FORMATS[textFormOf(format)];
}

/** Starts a CSV or NDJSON table. Given a mark that the file holds (see `holdsMark`), cuts it back to there and goes on. */
export async function openTextTable(
  file: string | undefined,
  choice: FormatChoice & { whole?: boolean },
  columns: readonly Column[],
  from?: Mark,
): Promise<TextTable> {
  const format = textFormat(choice.format);
  const gzip = choice.gzip ? await import('./gzip.js') : undefined;
  const sink = await (choice.whole ? openWhole(file) : openSink(file, from?.bytes));
  const table = new TextTable(sink, format.liner(columns), gzip, from);
  if (!from) table.writeLines(format.header(columns));
  return table;
}

export type MarkedTable = Pick<TextTable, 'write' | 'full' | 'flush' | 'close' | 'mark' | 'sync'>;

export class TextTable {
  private text = '';
  private tail: Buffer;
  private bytes: number;
  private crc: number;
  private draftedAt = Number.NEGATIVE_INFINITY;
  private drafted: Buffer | undefined;

  constructor(
    readonly sink: Sink,
    private readonly line: (values: Values) => string,
    private readonly gzip?: Gzip,
    from?: Mark,
  ) {
    this.bytes = from?.bytes ?? 0;
    this.crc = from?.crc ?? 0;
    this.tail = Buffer.from(from?.tail ?? '');
  }

  write(values: Values): void {
    this.text += this.line(values);
  }

  /** Adds whole lines that are in this table's format already. */
  writeLines(lines: string): void {
    this.text += lines;
  }

  get full(): boolean {
    return this.text.length >= BUFFER_CHARACTERS;
  }

  async flush(): Promise<void> {
    let bytes: Buffer = Buffer.from(this.text);
    this.text = '';
    if (this.gzip && bytes.length > 0) {
      ({ packed: bytes, tail: this.tail } = this.gzip.packMembers(Buffer.concat([this.tail, bytes])));
    }
    if (bytes.length > 0) {
      this.bytes += bytes.length;
      this.crc = crc32(bytes, this.crc);
      await this.sink.write(bytes);
    }
    if (this.gzip && performance.now() - this.draftedAt >= DRAFT_MS) this.draft(this.gzip);
  }

  /** The place that the last call of `flush` reaches. */
  mark(): Mark {
    const { bytes, crc } = this;
    return this.gzip ? { bytes, crc, tail: this.tail.toString() } : { bytes, crc };
  }

  /** Makes the file outlast a power cut as far as its mark. */
  sync(): void {
    this.sink.sync?.();
  }

  async close(): Promise<void> {
    try {
      this.draftedAt = Number.POSITIVE_INFINITY;
      await this.flush();
      // Even a table of no text needs one member, or it would not be a gzip file.
      if (this.gzip && (this.tail.length > 0 || this.bytes === 0))
        await this.sink.write(this.gzip.gzipMember(this.tail));
    } finally {
      await this.sink.close();
    }
  }

  private draft(gzip: Gzip): void {
    if (this.tail.length === 0 || this.tail === this.drafted) return;
    this.sink.draft?.(gzip.gzipMember(this.tail));
    this.drafted = this.tail;
    this.draftedAt = performance.now();
  }
}
