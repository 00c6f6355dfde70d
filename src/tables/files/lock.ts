import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { InputError, RunError } from '../../errors.js';
import { errorCode, followLinks, writeFailure } from './files.js';

/*
 * Node has no flock, and many cluster file systems have none either. So a lock is a folder in which each claimant
 * leaves an empty file, named after its process, and then looks for others. A claim from this machine is live while
 * its process is. Any other is live while its time stamp keeps changing, which needs no clocks to agree.
 */

const BEAT_MS = 1000;
const SILENCE_MS = 20_000;
const ATTEMPTS = 4;
const CLAIM = /^(?<machine>[0-9a-f]+)-(?<pid>\d+)-(?<started>\d*)-[0-9a-f]+@(?<host>.*)$/;

export interface Lock {
  /** Throws if this process was suspended for so long that another has taken over. Call it before each write. */
  confirm(): void;
  release(): void;
}

export interface LockOptions {
  signal?: AbortSignal;
  /** Told the host of a claim that has to be watched for a while. */
  onWait?(host: string, seconds: number): void;
  silenceMs?: number;
}

/** Claims `file` for this process, or throws if a live one has it. */
export async function lockOutput(file: string, options: LockOptions = {}): Promise<Lock> {
  const folder = `${followLinks(file)}.lock`;
  const unique = Math.floor(Math.random() * 2 ** 32).toString(16);
  const name = `${machineId()}-${process.pid}-${statusOf(process.pid)?.started ?? ''}-${unique}@${encodeURIComponent(hostname())}`;
  for (let attempt = 1; ; attempt++) {
    const lock = claim(folder, name);
    const rivals = fs.readdirSync(folder).filter((other) => other !== name && CLAIM.test(other));
    if (rivals.length === 0) return lock;
    const live = await firstLive(folder, rivals, options).catch((error: unknown) => {
      lock.release();
      throw error;
    });
    if (!live) {
      for (const rival of rivals) fs.rmSync(join(folder, rival), { force: true });
      return lock;
    }
    lock.release();
    if (attempt === ATTEMPTS) {
      throw new InputError(
        `${file}: another run or sweep is writing this file (process ${live.pid} on ${live.host}). Wait, or choose another.`,
      );
    }
    // Two that start together see each other and both step back; whichever returns first wins.
    await sleep(10 + Math.random() * 80);
  }
}

function claim(folder: string, name: string): Lock {
  const path = join(folder, name);
  while (!createClaim(folder, path));
  let beaten = Date.now();
  let lost = false;

  function beat(): void {
    try {
      fs.utimesSync(path, new Date(), new Date());
      beaten = Date.now();
    } catch (error) {
      lost ||= ['ENOENT', 'ESTALE'].includes(errorCode(error) ?? '');
    }
  }

  const timer = setInterval(beat, BEAT_MS).unref();
  return {
    confirm(): void {
      if (Date.now() - beaten > BEAT_MS) beat();
      if (lost) throw new RunError(`${folder}: this lock was removed or taken over, so writing has stopped.`);
    },
    release(): void {
      clearInterval(timer);
      fs.rmSync(path, { force: true });
      try {
        fs.rmdirSync(folder);
      } catch {
        // Another claimant is in it, or has removed it.
      }
    },
  };
}

/** False if the last holder removed the folder just then. */
function createClaim(folder: string, path: string): boolean {
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw writeFailure(folder, error);
  }
  try {
    fs.writeFileSync(path, '');
    return true;
  } catch (error) {
    if (errorCode(error) === 'ENOENT' && !fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink())
      return false;
    throw writeFailure(folder, error);
  }
}

type Claimant = Record<'name' | 'machine' | 'pid' | 'started' | 'host', string>;

async function firstLive(folder: string, names: string[], options: LockOptions): Promise<Claimant | undefined> {
  const claimants = names.map((name) => ({ name, ...CLAIM.exec(name)?.groups }) as Claimant);
  // Release 0.1.0 named a machine by a digest, and `run` is spared the time that loading those takes.
  const { digest } = await import('../../hash.js');
  const here = [machineId(), digest(...machineFacts()).toString('hex', 0, 8)];
  const running = claimants.map((claimant) => (here.includes(claimant.machine) ? isRunning(claimant) : undefined));
  const local = claimants.find((_, i) => running[i]);
  const remote = claimants.filter((_, i) => running[i] === undefined);
  if (local || remote.length === 0) return local;

  const { signal, silenceMs = SILENCE_MS } = options;
  options.onWait?.(remote[0].host, silenceMs / 1000);
  const stamps = (): (number | undefined)[] => remote.map(({ name }) => stampOf(join(folder, name)));
  const before = stamps();
  for (const deadline = performance.now() + silenceMs; performance.now() < deadline; ) {
    await sleep(100, undefined, { signal });
    const now = stamps();
    const live = remote.find((_, i) => now[i] !== undefined && now[i] !== before[i]);
    if (live || now.every((stamp) => stamp === undefined)) return live;
  }
  return undefined;
}

/** Opens the file, since NFS answers a bare stat from its cache. */
function stampOf(path: string): number | undefined {
  try {
    const descriptor = fs.openSync(path, 'r');
    const { mtimeMs } = fs.fstatSync(descriptor);
    fs.closeSync(descriptor);
    return mtimeMs;
  } catch {
    return undefined;
  }
}

/** Unknown where some process has the claimant's id, but nothing tells whether that is a later one. */
function isRunning({ pid, started }: Claimant): boolean | undefined {
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const status = statusOf(Number(pid));
  return status && started !== '' ? !status.isZombie && status.started === started : undefined;
}

/** Unknown off Linux, and where other users' processes are hidden. */
function statusOf(pid: number): { started: string; isZombie: boolean } | undefined {
  const fields = fromProc(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'))
    ?.split(') ')
    .at(-1)
    ?.split(' ');
  return fields && { started: fields[19], isZombie: fields[0] === 'Z' };
}

/** Equal for processes that can see each other's ids, which two containers on one host cannot. */
function machineFacts(): (string | undefined)[] {
  const boot = fromProc(() => fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  return [hostname(), boot, fromProc(() => fs.readlinkSync('/proc/self/ns/pid'))];
}

function machineId(): string {
  return crc32(machineFacts().join()).toString(16);
}

function fromProc(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
