import { expect, test } from 'vitest';
import { csvOf, summaryOf, tableFile } from '../results.js';

const FINAL = 'run,tick,population,cod,eel,born,ended';
const SWEEP = { varied: [], design: 'grid', rows: 'final', runs: 1, replicates: 1, seeds: 'shared' };

test('runs that were stopped with a species alive are counted in a warning', async () => {
  const rows = [
    [1, 4, 3, 0, 3, 0, 'extinct'],
    [2, 5, 2, 0, 2, 0, 'extinct'],
    [3, 9, 8, 4, 4, 0, 'ticks'],
  ];
  expect((await summaryOf(tableFile(csvOf(FINAL, rows)))).warnings).toEqual([
    expect.stringContaining('a stop rule left eel alive in 2 runs, so _extinct may be too low'),
  ]);
});

test.each<[string, number[], number[], number[]]>([
  ['never lived', [0, 0, 0], [0, 0, 0], [0, 0, 0]],
  ['died out', [2, 0, 0], [0, 0, 0], [0, 1, 1]],
  ['came late and died out', [0, 2, 0], [0, 2, 0], [0, 0, 1]],
  ['came and went between two rows', [0, 0, 0], [0, 0, 2], [0, 0, 1]],
  ['came back', [2, 0, 2], [0, 0, 2], [0, 1, 0]],
])('a species that %s', async (_, counts, added, extinct) => {
  const rows = counts.map((eel, i) => [i * 5, 3 + eel, 3, eel, added[i]]);
  const file = tableFile(csvOf('tick,population,cod,eel,added', rows));
  expect((await summaryOf(file, { byTick: true })).rows.map((row) => row.eel_extinct)).toEqual(extinct);
  expect((await summaryOf(file)).rows).toMatchObject([{ eel_extinct: extinct[2] }]);
});

test.each<[string, object, object[], number]>([
  ['none', { count: 0 }, [], 0],
  ['some', { count: 2 }, [], 1],
  ['a density', { density: 0.2 }, [], 1],
  ['some at given places', { at: [[1, 1]] }, [], 1],
  ['none, until an event', { count: 0 }, [{ at: 3, add: { species: 'eel', count: 2 } }], 1],
  ['none, and an event for another', { count: 0 }, [{ at: 3, add: { species: 'cod', count: 2 } }], 0],
])('where the rows do not show the start, the world may: %s', async (_, eel, events, eel_extinct) => {
  const world = { ticks: 9, world: { width: 5, height: 5 }, species: { cod: { count: 5 }, eel }, events };
  const file = tableFile(csvOf(FINAL, [[1, 9, 4, 4, 0, 0, 'ticks']]), { world, ended: 'complete', sweep: SWEEP });
  expect(await summaryOf(file)).toMatchObject({ rows: [{ eel_extinct }], warnings: [] });
});

test('so may a swept count', async () => {
  const rows = [0, 5].map((count, i) => [i + 1, count, 9, 4, 4, 0, 0, 'ticks']);
  const file = tableFile(csvOf(FINAL.replace('run', 'run,species.eel.count'), rows));
  expect((await summaryOf(file)).rows).toMatchObject([{ eel_extinct: 0 }, { eel_extinct: 1 }]);
});
