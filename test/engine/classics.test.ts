// Built-in worlds with headings, choices of cell and mates, against NetLogo and theory. The seeds are simply the first.
import { expect, test } from 'vitest';
import { loadWorld, simulate } from '../../src/index.js';
import { mean } from '../reference/terms.js';
import { expectMean, lastRow, replicates } from './known-results.js';
import { run } from './play.js';

test("Wolf Sheep Predation is within a tenth of NetLogo's", () => {
  // Not within sampling error: docs/validation.md says why.
  const late = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((seed) =>
    [...simulate(loadWorld('netlogo-wolf-sheep', { seed }), { threads: 1 })].slice(201),
  );
  expect(Math.abs(mean(late.map((row) => row.sheep)) / 158.9 - 1)).toBeLessThan(0.1);
  expect(Math.abs(mean(late.map((row) => row.wolf)) / 77 - 1)).toBeLessThan(0.1);
});

test("butterflies that always fly uphill make NetLogo's corridors", () => {
  // All are on a summit by tick 60.
  expectMean(replicates(10, 'hilltopping', 'corridor', { 'params.q': 1, ticks: 60 }), 25.27, 0.15 / Math.sqrt(20));
});

test.each([30, 90, 180])('a walk with turns of up to %i degrees spreads as Kareiva and Shigesada say', (degrees) => {
  const [n, radians] = [40, (degrees * Math.PI) / 180];
  const beetle = { count: 5000, at: [[50, 50]], upkeep: 0, wander: { turn: `uniform(-${degrees}, ${degrees})` } };
  const { creatures } = run({ ticks: n, world: { width: 101, height: 101 }, species: { beetle } });
  const c = Math.sin(radians) / radians;
  const theory = (n * (1 + c)) / (1 - c) - (2 * c * (1 - c ** n)) / (1 - c) ** 2;
  const squares = creatures.map(({ x, y }) => (x - 50) ** 2 + (y - 50) ** 2);
  // Rounding to a cell adds 1/12 on each axis.
  expectMean(squares, theory + 1 / 6);
});

test('heterozygosity falls as Wright says for 20 that cannot fertilize themselves', () => {
  let [before, now] = [0.5, 0.5];
  for (let generation = 2; generation <= 40; generation++) [before, now] = [now, (1 - 1 / 20) * now + before / 40];
  expectMean(replicates(20, 'drift', 'heterozygosity', { ticks: 40, 'world.width': 8, 'world.height': 8 }), now);
});

test('on the Sugarscape many starve, and the rest need less and see farther', () => {
  const [start, end] = [lastRow('sugarscape', { ticks: 0 }), lastRow('sugarscape')];
  expect(end.agent).toSatisfy((agents) => agents > 180 && agents < 280);
  expect(end.mean_metabolism).toBeLessThan(start.mean_metabolism - 0.4);
  expect(end.mean_vision).toBeGreaterThan(start.mean_vision);
});
