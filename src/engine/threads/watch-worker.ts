import { Worker, workerData } from 'node:worker_threads';
import { packageFile } from '../../package.js';
import type { WatchSetup, WorkerSetup } from './signals.js';
import { DIED, PENDING } from './signals.js';

// The leader waits for its workers without an event loop, so it cannot hear one die. This thread starts them and can.

const { ports, report, ...shared } = workerData as WatchSetup;
const { signals } = shared;

function reportDeath(cause: string): void {
  report.postMessage(cause);
  Atomics.store(signals, DIED, 1);
  Atomics.notify(signals, PENDING);
}

try {
  ports.forEach((port, i) => {
    const setup: WorkerSetup = { ...shared, band: i + 1, port };
    new Worker(packageFile('dist', 'band-worker.js'), { workerData: setup, transferList: [port] })
      .on('error', (error) => reportDeath(error.message))
      .on('exit', (code) => reportDeath(`it ended with code ${code}`));
  });
} catch (error) {
  reportDeath((error as Error).message);
}
