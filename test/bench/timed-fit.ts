// Performs a fit as the command does, and prints the percent of this process's life that its one worker spent in runs.
import type { Worker } from 'node:worker_threads';
import { performFit, prepareRequest } from '../../src/analysis/fit/output/perform.js';
import { UNSHOWN } from '../../src/analysis/stages.js';
import { sendWarningsTo } from '../../src/warn.js';

let inRuns = 0;
process.on('worker', (worker: Worker) =>
  worker.on('message', ({ milliseconds }) => {
    inRuns += milliseconds;
  }),
);
sendWarningsTo(() => {});
const interrupt = { signal: new AbortController().signal, wait: async () => true };
prepareRequest('pond', JSON.parse(process.argv[2]), { format: 'csv', gzip: false }, UNSHOWN)
  .then((fit) => performFit(fit, interrupt))
  .then(() => console.log((100 * inRuns) / performance.now()));
