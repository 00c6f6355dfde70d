// Preloaded into the worker threads of a sweep or a fit, to make them die or stall at a chosen run, or to note what they do.
const { appendFileSync } = require('node:fs');
const { parentPort, workerData } = require('node:worker_threads');

if (workerData?.experiment) {
  const { die, stall, trace, heap } = JSON.parse(process.env.SABOTAGE);
  const now = performance.now.bind(performance);
  let last = 0;
  // A worker looks at the clock between any two ticks.
  performance.now = () => {
    const run = workerData.current[0] + 1;
    if (run !== last && run > 0) {
      last = run;
      if (trace) appendFileSync(trace, `${run}\n`);
      if (heap && run % 1000 === 0) appendFileSync(heap, `${liveBytes()}\n`);
      if (run === die) process.exit(7);
      if (run === stall && !process.env.SLURM_RESTART_COUNT)
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    return now();
  };
}

if (workerData?.plan) {
  const { die, stall } = JSON.parse(process.env.SABOTAGE);
  parentPort.on('message', (orders) => {
    if (orders.some(({ run }) => run === die)) process.exit(7);
    if (orders.some(({ run }) => run === stall)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  });
}

function liveBytes() {
  require('node:v8').setFlagsFromString('--expose-gc');
  const collect = require('node:vm').runInNewContext('gc');
  // The first collection only marks array buffers to be freed.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
