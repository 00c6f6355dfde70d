import { parentPort, workerData } from 'node:worker_threads';
import { limitCpus } from '../../../engine/index.js';
import { sendWarningsTo } from '../../../warn.js';
import type { Answer, Order, WorkerSetup } from './messages.js';
import { runnerOf } from './runner.js';

const { plan, cpus } = workerData as WorkerSetup;
limitCpus(cpus);
// The main thread has warned already, when it checked the plan.
sendWarningsTo(() => {});
const perform = runnerOf(plan);

function answer(orders: Order[]): void {
  const began = performance.now();
  const results = orders.map(perform);
  parentPort?.postMessage({ results, milliseconds: performance.now() - began } satisfies Answer);
}

parentPort?.on('message', answer);
answer([]);
