// The memory that a process holds at some moments of a run, in MB.
import { simulate } from '../../src/index.js';

const CASES = {
  boom: {
    ticks: 60,
    world: { width: 20000, height: 20000 },
    species: { a: { count: 1000, upkeep: 0, breed: { throw: 300 } } },
    events: [{ at: 14, set: { 'species.a.mortality': 0.9 } }],
    moments: [0, 13, 60],
  },
  // Everyone has one young, and dies in the next tick.
  endurance: {
    ticks: 1e6,
    world: { width: 50, height: 50 },
    plants: {},
    species: { a: { count: 1000, upkeep: 0, lifespan: 1, eats: { plants: 1 }, breed: { throw: 0 } } },
    moments: [1e4, 1e6],
  },
};

const { moments, ...world } = CASES[process.argv[2]];
const figures = [];
let births = 0;
for (const row of simulate(world, { threads: 1 })) {
  births += row.born;
  if (moments.includes(row.tick)) figures.push(process.memoryUsage.rss() / 1e6);
}
console.log(JSON.stringify([...figures, births]));
