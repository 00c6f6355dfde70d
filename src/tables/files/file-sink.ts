import { closeSync, fstatSync, fsyncSync, ftruncateSync, writeSync } from 'node:fs';
import { writeFailure } from './files.js';
import type { Sink } from './sink.js';

/** Appends to an open file or device. A write that fails half way is taken back. */
export class FileSink implements Sink {
  /** How many bytes at the end of the file are not there to stay. */
  private loose = 0;
  private failure: Error | undefined;
  private closed = false;
  private readonly regular: boolean;

  constructor(
    private readonly fd: number,
    private readonly name: string,
    /** Where the bytes that are there to stay end. Without it, the file has to be open for appending. */
    private end?: number,
    /** Told whether every write succeeded. */
    private readonly onClosed?: (isWhole: boolean) => void,
  ) {
    this.regular = fstatSync(fd).isFile();
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.append(bytes);
    if (this.end !== undefined) this.end += bytes.length;
    this.loose = 0;
  }

  draft(bytes: Uint8Array): void {
    if (this.regular) this.append(bytes);
  }

  sync(): void {
    if (this.regular) this.attempt(() => fsyncSync(this.fd));
  }

  async close(): Promise<void> {
    if (this.closed || this.fd === 1) return;
    this.closed = true;
    try {
      closeSync(this.fd);
      this.onClosed?.(this.failure === undefined);
    } catch (error) {
      throw writeFailure(this.name, error);
    }
  }

  private append(bytes: Uint8Array): void {
    this.attempt(() => {
      this.takeBack();
      try {
        while (this.loose < bytes.length) {
          const position = this.end === undefined ? null : this.end + this.loose;
          this.loose += writeSync(this.fd, bytes, this.loose, bytes.length - this.loose, position);
        }
      } catch (error) {
        this.takeBack();
        throw error;
      }
    });
  }

  private takeBack(): void {
    if (this.loose > 0 && this.regular) ftruncateSync(this.fd, this.end ?? fstatSync(this.fd).size - this.loose);
    this.loose = 0;
  }

  /** After one failure nothing more is written, since that would leave a gap in the rows. */
  private attempt(action: () => void): void {
    if (this.failure) throw this.failure;
    try {
      action();
    } catch (error) {
      this.failure = writeFailure(this.name, error);
      throw this.failure;
    }
  }
}
