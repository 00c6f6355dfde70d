import type { Batch, Heading, Lines, Reading, Seekable, SyncSource } from '../read/source.js';
import type { Column, Values } from '../row.js';

interface Common {
  /** As a message writes it. */
  title: string;
  /** Without their dots. Each is also a name for the format. */
  extensions: readonly string[];
}

/** A row is a line, so a table can be appended to, cut back, gzipped and shown on a terminal. */
export interface TextFormat extends Common {
  isText: true;
  /** This and the lines of `liner` end in LF. */
  header(columns: readonly Column[]): string;
  liner(columns: readonly Column[]): (values: Values) => string;
  /** What its first line looks like. A text that looks like no format is CSV. */
  opening?: RegExp;
  /** Gives `undefined` if these first lines hold no header. They are given to `rows` again. */
  reader(start: Lines, name: string, reading: Reading): RowReader | undefined;
}

export interface RowReader {
  heading: Heading;
  rows(block: Lines): Batch;
  /** Refuses a last row that is not whole. */
  end?(): void;
}

/** Is compressed already, and can be read only once it has been closed. */
export interface BinaryFormat extends Common {
  isText: false;
  /** Its first bytes. */
  magic: string;
  read(file: Seekable, name: string, reading: Reading): SyncSource;
  /** `about` is called at the end, for data to store with the rows. */
  writer(sink: ByteSink, columns: readonly Column[], about?: () => object): Promise<TableWriter>;
}

export interface ByteSink {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface TableWriter {
  write(values: Values): void;
  /** Once this is true, await `flush` before writing more: that is what keeps memory flat behind a slow reader. */
  readonly full: boolean;
  flush(): Promise<void>;
  close(): Promise<void>;
}
