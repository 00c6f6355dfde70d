import { rmSync, writeFileSync } from 'node:fs';
import { InputError } from '../errors.js';
import { checkTargets, errorCode, isStdout, writeFailure } from '../tables/files/files.js';

/** Writes a text that its user will go on to edit, and so never replaces a file. */
export function writeNew(command: string, output: string, text: string): void {
  if (isStdout(output)) {
    process.stdout.write(text);
    return;
  }
  checkTargets([{ flag: '-o', file: output }], []);
  try {
    writeFileSync(output, text, { flag: 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST') {
      throw new InputError(`-o ${output}: that file exists, and ${command} never overwrites. Choose another name.`);
    }
    // What is there now is our own half-written file, which would stand in the way of a second try.
    if ((error as NodeJS.ErrnoException).syscall === 'write') rmSync(output, { force: true });
    throw writeFailure(output, error);
  }
}
