import { constants, fstatSync, ftruncateSync, openSync } from 'node:fs';
import { FileSink } from './file-sink.js';
import { errorCode, isPlainFile, isStdout, statOf, writeFailure } from './files.js';
import { PipeSink } from './pipe-sink.js';
import type { Sink } from './sink.js';

/** Opens a file, a named pipe, a device or (for `undefined` and `-`) stdout. A file keeps its first `keep` bytes. */
export async function openSink(file: string | undefined, keep = 0): Promise<Sink> {
  if (file === undefined || isStdout(file)) {
    return fstatSync(1).isFile() ? new FileSink(1, 'stdout') : new PipeSink(process.stdout, 'stdout');
  }
  try {
    if (statOf(file)?.isFIFO()) return await openNamedPipe(file);
    const fd = openSync(file, 'a');
    if (isPlainFile(file)) ftruncateSync(fd, keep);
    return new FileSink(fd, file);
  } catch (error) {
    throw writeFailure(file, error);
  }
}

/** Waits for a reader by asking again and again, since a blocked open or write would keep a signal from ending us. */
async function openNamedPipe(file: string): Promise<Sink> {
  const { Socket } = await import('node:net');
  for (;;) {
    try {
      const fd = openSync(file, constants.O_WRONLY | constants.O_NONBLOCK);
      return new PipeSink(new Socket({ fd, readable: false }), file);
    } catch (error) {
      if (errorCode(error) !== 'ENXIO') throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}

/** Writes something that is made in one piece, such as a picture. */
export async function writeWhole(file: string | undefined, bytes: Uint8Array): Promise<void> {
  const sink = await openSink(file);
  try {
    await sink.write(bytes);
  } finally {
    await sink.close();
  }
}
