// Times every band of every phase on one thread, to predict what more cores than this machine has would give.
// The prediction leaves out the cost of waking threads and of sharing memory between cores.
import { loadWorld } from '../../src/config/load.js';
import { Simulation } from '../../src/engine/simulation.js';
import { startRun } from '../../src/engine/start/start.js';
import { State } from '../../src/engine/store/state.js';
import { cutEvenly } from '../../src/engine/threads/cuts.js';
import { threadBatch } from '../../src/engine/threads/desk.js';
import { Hand } from '../../src/engine/threads/hand.js';

const WARM_UP = 60;
const world = loadWorld(process.argv[2], { ticks: WARM_UP + 60 });

function timeBands(bands) {
  const run = startRun(world, { threads: Math.max(2, bands) });
  const times = { inPhases: 0, slowest: 0 };
  const others = Array.from({ length: bands - 1 }, (_, i) => {
    const hand = new Hand(new State(threadBatch()));
    hand.state.band.number = i + 1;
    return hand;
  });
  run.state.bands = bands;
  cutEvenly(run.state);
  run.team.share();
  run.team.muster = () => {};
  run.team.run = (phase) => {
    const entered = performance.now();
    const news = run.team.news();
    run.team.droppedBytes = null;
    if (news) for (const hand of others) hand.takeNews(structuredClone(news));
    const each = [run.team.hand, ...others].map((hand) => {
      const began = performance.now();
      hand.run(phase);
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
