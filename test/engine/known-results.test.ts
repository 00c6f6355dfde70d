// Built-in worlds with layers, traits and states, against theory and NetLogo. The seeds are simply the first.
import { expect, test } from 'vitest';
import { Simulation } from '../../src/engine/simulation.js';
import { loadWorld, simulate } from '../../src/index.js';
import { expectMean, lastRow, replicates } from './known-results.js';

const start = (name, overrides) => Simulation.start(loadWorld(name, overrides), { threads: 1 });

test.each([1.5, 2, 3])('a well-mixed epidemic with an R0 of %f has the final size of theory', (r0) => {
  const [hosts, first, recovery] = [2000, 40, 0.5];
  // The final size solves z = 1 - s exp(-R0 z), where s is the share that starts healthy.
  let z = 1;
  for (let i = 0; i < 200; i++) z = 1 - (1 - first / hosts) * Math.exp(-r0 * z);
  const settings = {
    'world.width': 3,
    'world.height': 3,
    'species.healthy.count': hosts - first,
    'species.sick.count': first,
    'params.recovery': recovery,
    'params.spread': 1 - Math.exp((-r0 * recovery) / hosts),
    'stop.when': 'sick == 0',
  };
  expectMean(replicates(30, 'epidemic', 'attack_rate', settings), z);
});

test('the epidemic takes off and spares some, but not with less spread or with hosts that stay put', () => {
  const { attack_rate } = lastRow('epidemic');
  expect(attack_rate).toBeGreaterThan(0.3);
  expect(attack_rate).toBeLessThan(0.9);
  expect(lastRow('epidemic', { 'params.spread': 0.02 }).attack_rate).toBeLessThan(0.1);
  expect(lastRow('epidemic', { 'species.*.speed': 0 }).attack_rate).toBeLessThan(0.1);
});

test("a fire at density 0.5 burns what NetLogo's does in 30 runs", () => {
  expectMean(replicates(15, 'fire', 'burned', { 'params.density': 0.5 }), 0.0248, 0.005 / Math.sqrt(30));
});

test('a fire reaches each tree in the tick that is its distance from the left edge through the forest', () => {
  const [width, height] = [60, 40];
  const fire = start('fire', { 'world.width': width, 'world.height': height, 'params.density': 0.65 });
  const tree = Array.from(fire.layer('tree'));
  const distance = tree.map(() => 0);
  const queue = Array.from({ length: height }, (_, y) => y * width);
  for (const cell of queue) {
    // A step off the right side lands in the left column, which has no trees.
    for (const next of [cell % width > 0 ? cell - 1 : -1, cell + 1, cell - width, cell + width]) {
      if (!tree[next] || distance[next] > 0) continue;
      distance[next] = distance[cell] + 1;
      queue.push(next);
    }
  }
  while (!fire.ended) fire.step();
  expect(queue.length).toBeGreaterThan(10 * height);
  expect(Array.from(fire.layer('ash'))).toEqual(distance);
});

test("Life follows Conway's rule on a torus", () => {
  const side = 20;
  const life = start('life', { 'world.width': side, 'world.height': side });
  let cells = Array.from(life.layer('alive'));
  const at = (x, y) => cells[((x + side) % side) + ((y + side) % side) * side];
  for (let tick = 1; tick <= 20; tick++) {
    cells = cells.map((alive, cell) => {
      const [x, y] = [cell % side, Math.floor(cell / side)];
      const neighbors = [-1, 0, 1].reduce((sum, d) => sum + at(x + d, y - 1) + at(x + d, y) + at(x + d, y + 1), -alive);
      return Number(neighbors === 3 || (alive === 1 && neighbors === 2));
    });
    life.step();
    expect(Array.from(life.layer('alive'))).toEqual(cells);
  }
  expect(cells).toContain(1);
});

test('the moths follow the bark with a lag, and stay pale without birds', () => {
  const rows = [...simulate(loadWorld('moths', { 'output.every': 200 }), { threads: 1 })];
  const lags = rows.map((row) => row.bark_shade - row.moth_shade);
  expect(rows.map((row) => row.bark_shade)).toEqual([0.2, 0.2, 0.5, 0.8, 0.8, 0.8]);
  expect(Math.min(lags[2], lags[3])).toBeGreaterThan(0.1);
  expect(Math.max(Math.abs(lags[1]), Math.abs(lags[5]))).toBeLessThan(0.05);
  expect(lastRow('moths', { 'species.bird.count': 0 }).moth_shade).toBeLessThan(0.4);
});

test('the herb dies out in scattered habitat, and thrives in half as much that lies in large patches', () => {
  expect(lastRow('fragmentation', { 'params.cover': 0.2, 'params.patch': 1 }).herb).toBe(0);
  expect(lastRow('fragmentation', { 'params.cover': 0.1, 'params.patch': 16 }).occupied).toBeGreaterThan(0.4);
});
