import type { Writable } from 'node:stream';
import { errorCode, writeFailure } from './files.js';
import { ClosedPipe, type Sink } from './sink.js';

/** A pipe takes this many bytes whole or not at all (PIPE_BUF). */
const ATOMIC_BYTES = process.platform === 'linux' ? 4096 : 512;
const LF = 10;

/** Writes to a pipe or terminal, a few whole rows at a time, so that giving up on a stalled reader tears no row. */
export class PipeSink implements Sink {
  private written: Promise<void> = Promise.resolve();

  constructor(
    private readonly stream: Writable,
    private readonly name: string,
  ) {
    // Each write's callback is given the same error.
    stream.on('error', () => {});
  }

  write(bytes: Uint8Array): Promise<void> {
    this.written = this.written.then(() => this.writePieces(bytes));
    return this.written;
  }

  async close(): Promise<void> {
    try {
      await this.written;
    } finally {
      if (this.stream !== process.stdout) this.stream.destroy();
    }
  }

  private async writePieces(bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length; ) {
      const piece = bytes.subarray(start, pieceEnd(bytes, start));
      const error = await new Promise((resolve) => this.stream.write(piece, resolve));
      // A terminal that has hung up, as when SSH drops, is a reader that has left.
      const hasHungUp = 'isTTY' in this.stream && errorCode(error) === 'EIO';
      if (error) throw hasHungUp || isClosedPipe(error) ? new ClosedPipe() : writeFailure(this.name, error);
      start += piece.length;
    }
  }
}

export function isClosedPipe(error: unknown): boolean {
  return error instanceof ClosedPipe || ['EPIPE', 'ECONNRESET'].includes(errorCode(error) ?? '');
}

function pieceEnd(bytes: Uint8Array, start: number): number {
  if (bytes.length - start <= ATOMIC_BYTES) return bytes.length;
  const fitting = bytes.subarray(start, start + ATOMIC_BYTES).lastIndexOf(LF) + 1;
  if (fitting > 0) return start + fitting;
  return bytes.indexOf(LF, start) + 1 || bytes.length;
}
