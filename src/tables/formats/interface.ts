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
}

/** Is compressed already, and can be read only once it has been closed. */
export interface BinaryFormat extends Common {
  isText: false;
  /** `about` is called at the end, for JSON to store with the rows. */
  writer(sink: ByteSink, columns: readonly Column[], about?: () => string): Promise<TableWriter>;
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
