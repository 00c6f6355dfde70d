import { expect, test } from 'vitest';
import { createSimulation, InputError, loadWorld, simulate } from '../../src/index.js';
import { trophic } from '../command.js';

test('simulate gives the rows of the command', () => {
  const { stdout } = trophic([
    'run',
    '--ticks',
    '12',
    '--every',
    '5',
    '--long',
    '--stats',
    'all',
    '--format',
    'ndjson',
  ]);
  const world = loadWorld('pond', { ticks: 12, output: { every: 5, long: true, stats: 'all' } });
  expect([...simulate(world)]).toEqual(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  );
});

test('simulate runs only as far as it is read', () => {
  const [first, second] = simulate(loadWorld('pond', { ticks: 2e9 }));
  expect([first.tick, second.tick]).toEqual([0, 1]);
});

test('step gives the same rows, and at shows everyone', () => {
  const world = loadWorld('pond', { ticks: 3 });
  const simulation = createSimulation(world);
  const rows = [simulation.step(), simulation.step(), simulation.step()];
  expect(rows).toEqual([...simulate(world)].slice(1));
  expect([simulation.tick, simulation.ended]).toEqual([3, 'ticks']);

  const cells = Array.from({ length: 10000 }, (_, cell) => simulation.at(cell % 100, Math.floor(cell / 100)));
  expect(cells.filter(({ plant }) => plant)).toHaveLength(rows[2].plants);
  expect(cells.flatMap(({ creatures }) => creatures)).toHaveLength(rows[2].population);
  expect(cells.every(({ creatures }, cell) => creatures.every(({ x, y }) => x + 100 * y === cell))).toBe(true);
});

test('a cell outside the world is empty', () => {
  const simulation = createSimulation({ world: { width: 1, height: 1 }, plants: {}, species: { a: { count: 1 } } });
  const creature = { species: 'a', x: 0, y: 0, energy: 10, age: 0, size: 1, speed: 1, sense: 0 };
  expect(simulation.at(0, 0)).toEqual({ plant: true, creatures: [creature] });
  for (const [x, y] of [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0.5, 0],
    [Number.NaN, 0],
    [65536, 0],
  ]) {
    expect(simulation.at(x, y)).toEqual({ plant: false, creatures: [] });
  }
});

test('a world that was changed by hand, or a wrong option, is refused', () => {
  const world = loadWorld('pond');
  expect(() => createSimulation({ ...world, ticks: -1 })).toThrow(InputError);
  expect(() => createSimulation(world, { threads: 0 })).toThrow('threads must be auto or a whole number');
  expect(() => createSimulation(world, { thread: 2 })).toThrow('Did you mean "threads"?');
});

test('a world that its owner has changed in place runs under its new rules', () => {
  const world = loadWorld('pond', { ticks: 5 });
  const lastRow = (one) => [...simulate(one)].at(-1);
  const before = lastRow(world);
  world.species.minnow.mortality = 0.5;
  expect(lastRow(world)).toEqual(lastRow(loadWorld('pond', { ticks: 5, 'species.minnow.mortality': 0.5 })));
  expect(lastRow(world).minnow).toBeLessThan(before.minnow);
});
