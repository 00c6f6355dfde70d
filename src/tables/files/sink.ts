/** Where bytes go. A write holds whole rows, and a failed or abandoned one leaves no part of a row behind. */
export interface Sink {
  /** Settles once the bytes are out of this process. Rejects with RunError or ClosedPipe. */
  write(bytes: Uint8Array): Promise<void>;
  /** Writes bytes that the next write or draft replaces. Only a file can take bytes back. */
  draft?(bytes: Uint8Array): void;
  /** Makes what was written outlast a power cut. */
  sync?(): void;
  close(): Promise<void>;
}

/** The reader has all that it wants, as `head` does. That is no failure: the command exits with 0. */
export class ClosedPipe extends Error {
  override readonly name = 'ClosedPipe';
}
