// Times every band of every phase on one thread, to predict what more cores than this machine has would give.
// The prediction leaves out the cost of waking threads and of sharing memory between cores.
import { loadWorld } from '../../src/config/load.js';
import { cutEvenly } from '../../src/engine/band.js';
import { Simulation } from '../../src/engine/simulation.js';
import { startRun } from '../../src/engine/start.js';
import { createState, storeOf } from '../../src/engine/state.js';

const WARM_UP = 60;
const world = loadWorld(process.argv[2], { ticks: WARM_UP + 60 });

function timeBands(bands) {
  const run = startRun(world, { threads: Math.max(2, bands) });
  const times = { inPhases: 0, slowest: 0 };
  let mirrors = null;
  let hasNews = false;
  const { share } = run.team;
  run.team.muster = (state) => cutEvenly(Object.assign(state, { bands }));
  run.team.share = (bytes) => {
    share.call(run.team, bytes);
    hasNews = true;
  };
  run.team.run = (phase, state) => {
    const entered = performance.now();
    const copy = () => structuredClone(storeOf(state));
    mirrors ??= Array.from({ length: bands - 1 }, (_, i) => createState(copy(), state, i + 1));
    if (hasNews) for (const mirror of mirrors) Object.assign(mirror, copy());
    hasNews = false;
    const each = [state, ...mirrors].map((band) => {
      const began = performance.now();
      phase(band);
      return performance.now() - began;
    });
    times.slowest += Math.max(...each);
    times.inPhases += performance.now() - entered;
  };
  const simulation = new Simulation(run);
  while (simulation.tick < WARM_UP) simulation.step();
  Object.assign(times, { inPhases: 0, slowest: 0 });
  const began = performance.now();
  while (!simulation.ended) simulation.step();
  const serial = performance.now() - began - times.inPhases;
  return { serial, total: serial + times.slowest };
}

const one = timeBands(1);
const speedUps = Object.fromEntries([16, 64].map((cores) => [cores, one.total / timeBands(cores).total]));
console.log(JSON.stringify({ serialShare: one.serial / one.total, speedUps }));
