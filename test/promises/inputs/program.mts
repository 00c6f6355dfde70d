// A user's program, which calls all that the library offers.
import {
  type Cell,
  type Creature,
  createSimulation,
  InputError,
  loadWorld,
  type Options,
  type Row,
  RunError,
  type Simulation,
  type SweepOptions,
  type SweepPlan,
  simulate,
  sweep,
  type World,
} from 'trophic';

const show = (value: unknown): void => console.log(JSON.stringify(value));

const world: World = loadWorld('heath.yaml', { ticks: 12, 'species.lynx.count': 6 });
const options: Options = { threads: 2, index: 'sparse', lineage: true, maxPopulation: 1e6 };
const rows: Row[] = [...simulate(world), ...simulate(loadWorld('pond', { ticks: 3, 'output.long': true }), options)];
show(rows);

const simulation: Simulation = createSimulation(world, options);
while (!simulation.ended) show(simulation.step());
const cells: Cell[] = Array.from({ length: 26 }, (_, x) => simulation.at(x, 4));
const creatures: Creature[] = cells.flatMap((cell) => cell.creatures);
show([simulation.tick, simulation.ended, cells.map((cell) => cell.plant), creatures]);
simulation.close();

const plan: SweepPlan = { vary: { 'plants.regrowth': '10:20:10' }, replicates: 2, final: true };
const limits: SweepOptions = { jobs: 2, maxPopulation: 1e6 };
for await (const row of sweep(world, plan, limits)) show(row);

const mistakes = [
  () => loadWorld('heath.yaml', { 'species.hare.cuont': 1, ticks: -1 }),
  () => sweep(world, { vary: { 'plants.nothing': [1] } }),
  () => [...simulate(loadWorld('heath.yaml', { 'species.hare.upkeep': '1 / (3 - tick)' }))],
];
for (const mistake of mistakes) {
  try {
    mistake();
    show('no error');
  } catch (error) {
    show([error instanceof InputError && error.problems.length, error instanceof RunError]);
  }
}
