// The seconds from a checkpoint file to a running world, and back.
import { Simulation } from '../../src/engine/simulation.js';
import { readCheckpoint } from '../../src/run/checkpoint/read.js';
import { writeCheckpoint } from '../../src/run/checkpoint/write.js';

const file = process.argv[2];
const began = performance.now();
const { snapshot, run } = readCheckpoint(file);
const simulation = Simulation.resume(snapshot, { threads: 1 });
const loaded = performance.now();
writeCheckpoint(file, simulation.snapshot(), run);
console.log(JSON.stringify({ load: (loaded - began) / 1000, save: (performance.now() - loaded) / 1000 }));
