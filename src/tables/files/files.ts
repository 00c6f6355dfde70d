import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError, RunError } from '../../errors.js';

/** A file that a command will write, and the flag that asked for it. */
export interface Target {
  flag: string;
  file: string | undefined;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The system's own words for a failure, such as "no space left on device". */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

export function writeFailure(file: string, error: unknown): RunError {
  const advice = ['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '') ? ' (the disk is full)' : '';
  return new RunError(`${file}: cannot write: ${reasonOf(error)}${advice}.`);
}

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

export function isStdout(file: string | undefined): boolean {
  return file === undefined || ['-', '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(file);
}

/** Whether this is, or will be, a file of its own on a disk: not stdout, a pipe or a device. */
export function isPlainFile(file: string | undefined): file is string {
  if (file === undefined || isStdout(file) || /^\/(dev\/(fd\/|std)|proc\/)/.test(file)) return false;
  // Windows has `NUL` for /dev/null, and keeps its pipes and devices under `\\.\`.
  if (process.platform === 'win32' && /^(nul:?$|[\\/]{2}\.[\\/])/i.test(file)) return false;
  return statOf(file)?.isFile() ?? true;
}

/** Where a name leads, also through a link to a file that is not there yet. */
export function followLinks(file: string): string {
  let path = file;
  try {
    for (let hops = 0; hops < 40; hops++) {
      path = join(realpathSync.native(dirname(path)), basename(path));
      path = resolve(dirname(path), readlinkSync(path));
    }
  } catch {
    // It is not a link, so this is the end.
  }
  return resolve(path);
}

/** Equal for two names of one file, whether they are joined by a symbolic or a hard link. */
function identityOf(file: string): string {
  const path = isStdout(file) ? '/dev/stdout' : file;
  if (!statOf(path)) return followLinks(path);
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

export function isSameFile(one: string, other: string): boolean {
  return identityOf(one) === identityOf(other);
}

function whyUnwritable(file: string): string | undefined {
  if (file === '') return 'the name is empty';
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory() || file.endsWith('/')) return 'that is a folder, not a file';
    const folder = dirname(followLinks(file));
    if (!stats && !statOf(folder)?.isDirectory()) return `there is no folder ${folder}`;
    accessSync(stats ? file : folder, constants.W_OK);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Refuses outputs that cannot be written, or that would overwrite an input or each other. Touches nothing. */
export function checkTargets(targets: readonly Target[], inputs: readonly string[]): void {
  const taken = new Map(inputs.map((file) => [identityOf(file), `the input ${file}`]));
  const problems: string[] = [];
  for (const { flag, file } of targets) {
    if (file === undefined) continue;
    const why = isStdout(file) ? undefined : whyUnwritable(file);
    if (why) problems.push(`${flag} ${file}: cannot write there: ${why}.`);
    if (why || (!isStdout(file) && statOf(file)?.isCharacterDevice())) continue;
    const identity = identityOf(file);
    const other = taken.get(identity);
    const place = isStdout(file) && flag === '-o' ? 'stdout' : `${flag} ${file}`;
    if (other) problems.push(`${place}: that would overwrite ${other}. Choose another file.`);
    else taken.set(identity, isStdout(file) ? 'what goes to stdout' : `the output ${file}`);
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** `replaceFile` needs the right to make a new file beside the old one. Better to hear so now than after days. */
export function whyIrreplaceable(file: string): string | undefined {
  try {
    accessSync(dirname(followLinks(file)), constants.W_OK);
    return undefined;
  } catch (error) {
    return `cannot write in its folder: ${reasonOf(error)}`;
  }
}

/** Whether the place rules something out for good, as a read-only folder does and a full disk does not. */
export function isForbidden(error: unknown): boolean {
  return ['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'ENAMETOOLONG'].includes(errorCode(error) ?? '');
}

/** Where a file's replacement is written. It is one fixed name, so that repeated kills do not leave a heap of them. */
export function draftBeside(file: string): string {
  const path = followLinks(file);
  return join(dirname(path), `.${basename(path)}.tmp`);
}

/** Starts a file's replacement, which those who could use the old one can use too. */
export function openDraft(file: string): number {
  const draft = draftBeside(file);
  rmSync(draft, { force: true });
  const fd = openSync(draft, 'wx');
  const old = statOf(file);
  try {
    if (old) fchmodSync(fd, old.mode & 0o777);
  } catch {
    // Some file systems have no modes.
  }
  return fd;
}

/** Replaces a file all at once, so that a kill or a full disk leaves the old one whole. `sync` outlasts a power cut too. */
export function replaceFile(file: string, parts: Iterable<Uint8Array | string>, sync = true): void {
  const path = followLinks(file);
  const draft = draftBeside(file);
  try {
    const fd = openDraft(file);
    try {
      for (const part of parts) writeFileSync(fd, part);
      if (sync) fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(draft, path);
  } catch (error) {
    if (statOf(draft)?.isFile()) rmSync(draft);
    throw errorCode(error) ? writeFailure(file, error) : error;
  }
  if (sync) syncFolder(dirname(path));
}

export function withFile<T>(file: string, flags: string, use: (fd: number) => T): T {
  const fd = openSync(file, flags);
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

function syncFolder(folder: string): void {
  try {
    withFile(folder, 'r', fsyncSync);
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
}
