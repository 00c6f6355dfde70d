import { readSync } from 'node:fs';
import { InputError } from '../../errors.js';
import { statOf, withFile } from '../../tables/files/files.js';

/** The first byte is not text, so no editor or mail program takes the file for some. */
export const MAGIC = Buffer.from('\x89TROPHIC', 'latin1');

/** Whether a file starts as a checkpoint does. A pipe is not looked into, since that would use up its bytes. */
export function isCheckpoint(file: string): boolean {
  if (!statOf(file)?.isFile()) return false;
  const start = Buffer.alloc(MAGIC.length);
  try {
    withFile(file, 'r', (fd) => readSync(fd, start, 0, start.length, 0));
  } catch {
    return false;
  }
  return start.equals(MAGIC);
}

/** For a command that needs a world, whose reader could only say that the file is not text. */
export function refuseCheckpoint(file: string, advice: string): void {
  if (isCheckpoint(file)) throw new InputError(`${file}: this is a checkpoint, not a world. ${advice}`);
}
