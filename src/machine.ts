import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { dirname, join } from 'node:path';

function readWords(file: string): string[] {
  try {
    return readFileSync(file, 'utf8').trim().split(/\s+/);
  } catch {
    return [];
  }
}

/** The folders of this process's control group and of those above it, since a limit on any of them binds. */
function groupFolders(root: string, controller: string): string[] {
  const folders: string[] = [];
  for (const line of readWords(join(root, 'proc/self/cgroup'))) {
    const [, controllers, path] = line.split(':');
    if (!path?.startsWith('/') || (controllers !== '' && !controllers.split(',').includes(controller))) continue;
    for (let group = path; ; group = dirname(group)) {
      folders.push(join(root, 'sys/fs/cgroup', controllers === '' ? '' : controller, group));
      if (group === '/') break;
    }
  }
  return folders;
}

/** A missing limit reads as NaN ("max", or no file), 0 or -1. */
function lowestLimit(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** The CPUs that this process may really use: its affinity, held to a container's quota. */
export function usableCpus(root = '/'): number {
  const quotas = groupFolders(root, 'cpu').map((folder) => {
    const files = ['cpu.max', 'cpu.cfs_quota_us', 'cpu.cfs_period_us'];
    const [quota, period] = files.flatMap((file) => readWords(join(folder, file)));
    return Math.max(1, Math.floor(lowestLimit([Number(quota) / Number(period)])));
  });
  return lowestLimit([availableParallelism(), ...quotas]);
}

/** The bytes of memory that this process may have: the machine's, held to a container's limit. */
export function usableMemory(root = '/'): number {
  const limits = groupFolders(root, 'memory').flatMap((folder) =>
    ['memory.max', 'memory.limit_in_bytes'].map((file) => Number(readWords(join(folder, file))[0])),
  );
  return lowestLimit([totalmem(), process.constrainedMemory() ?? 0, ...limits]);
}

/** V8 sets this much address space aside for each worker thread, used or not. Measured: 590 MiB on Node 20, 22 and 24. */
const WORKER_SPACE = 620 * 2 ** 20;
/** And this much is taken when Node's own threads wake up, with some room for its heap. */
const SPARE_SPACE = 400 * 2 ** 20;

/** How many more worker threads fit under `ulimit -v`, each with `bytes` of its own. One too many aborts the process. */
export function fittingWorkers(bytes = 0, root = '/'): number {
  const after = (label: string, file: string): number => {
    const words = readWords(join(root, 'proc/self', file));
    return Number(words[words.indexOf(label) + 1]);
  };
  const limit = after('space', 'limits');
  if (Number.isNaN(limit)) return Number.POSITIVE_INFINITY;
  const free = limit - after('VmSize:', 'status') * 1024 - SPARE_SPACE;
  return Math.max(0, Math.floor(free / (WORKER_SPACE + bytes)) || 0);
}
