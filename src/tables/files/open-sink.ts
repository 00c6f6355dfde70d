import {
  constants,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { FileSink } from './file-sink.js';
import {
  draftBeside,
  errorCode,
  followLinks,
  isForbidden,
  isPlainFile,
  isStdout,
  openDraft,
  statOf,
  writeFailure,
} from './files.js';
import { PipeSink } from './pipe-sink.js';
import type { Sink } from './sink.js';

/** Opens a file, a named pipe, a device or (for `undefined` and `-`) stdout. A file keeps its first `keep` bytes. */
export async function openSink(file: string | undefined, keep = 0): Promise<Sink> {
  if (file === undefined || isStdout(file)) {
    return fstatSync(1).isFile() ? new FileSink(1, 'stdout') : new PipeSink(process.stdout, 'stdout');
  }
  try {
    if (statOf(file)?.isFIFO()) return await openNamedPipe(file);
    if (!isPlainFile(file)) return new FileSink(openSync(file, 'a'), file);
    // Windows cannot truncate a file that is open for appending, so this one is written at given places.
    const fd = openSync(file, constants.O_WRONLY | constants.O_CREAT);
    ftruncateSync(fd, keep);
    return new FileSink(fd, file, keep);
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

/**
 * A sink for a file that is of use only when whole. It takes the place of the old file when it is closed, unless a
 * write has failed. Where no file can be made beside the old one, and for pipes and devices, it is `openSink`.
 */
export async function openWhole(file: string | undefined): Promise<Sink> {
  if (!isPlainFile(file)) return openSink(file);
  const draft = draftBeside(file);
  let fd: number;
  try {
    fd = openDraft(file);
  } catch (error) {
    if (isForbidden(error)) return openSink(file);
    throw writeFailure(file, error);
  }
  return new FileSink(fd, file, 0, (isWhole) => {
    try {
      if (isWhole) renameSync(draft, followLinks(file));
    } catch (error) {
      // A file that is mounted into a container, or is another user's, can be written but not replaced.
      if (!isForbidden(error)) throw error;
      writeFileSync(file, readFileSync(draft));
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Writes something that is made in one piece, such as a picture. A failure leaves the old file as it was. */
export async function writeWhole(file: string | undefined, bytes: Uint8Array): Promise<void> {
  const sink = await openWhole(file);
  try {
    await sink.write(bytes);
  } finally {
    await sink.close();
  }
}
