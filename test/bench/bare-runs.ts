// The simulating itself, for sweeps.js to compare a sweep with. Its arguments are a world and a number of runs.
import { loadWorld } from '../../src/config/load.js';
import { Simulation } from '../../src/engine/simulation.js';

const world = loadWorld(process.argv[2]);
for (let run = 0; run < Number(process.argv[3]); run++) {
  const simulation = Simulation.start({ ...world, seed: world.seed + run }, { threads: 1 });
  while (!simulation.ended) simulation.step();
  simulation.discard();
}
