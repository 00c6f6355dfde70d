import { describe, expect, it } from 'vitest';
import type { Overrides } from '../../src/config/world.js';
import { trophic } from '../command.js';

type Rows = Record<string, number>[];

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Runs the built command, which is several times as fast as the source under the test runner. */
function rowsOf(name: string, overrides: Overrides): Rows {
  const settings = Object.entries(overrides).flatMap(([path, value]) => ['--set', `${path}=${value}`]);
  const { stdout, stderr } = trophic(['run', name, '--format', 'ndjson', '--threads', '1', ...settings]);
  expect(stderr).toBe('');
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

describe.each([1, 2, 3])('with seed %i', (seed) => {
  const run = (name: string, overrides: Overrides = {}): Rows => rowsOf(name, { seed, ...overrides });
  const last = (rows: Rows): Rows[number] => rows[rows.length - 1];
  const column = (rows: Rows, name: string, from = 0, to = rows.length): number[] => {
    // The extremes of no rows are infinite, and would pass most comparisons.
    expect(rows.length).toBeGreaterThanOrEqual(Math.max(to, from + 1));
    return rows.slice(from, to).map((row) => row[name]);
  };

  it('rabbits-grass overshoots, crashes and settles at a level that the grass sets', () => {
    const rows = run('rabbits-grass');
    const late = column(rows, 'rabbit', 300);
    const level = mean(late);
    const peak = Math.max(...column(rows, 'rabbit'));
    const peakTick = column(rows, 'rabbit').indexOf(peak);
    expect(peak).toBeGreaterThan(1.3 * level);
    expect(Math.min(...column(rows, 'rabbit', peakTick))).toBeLessThan(0.7 * level);
    expect(mean(late.map((count) => Math.abs(count - level)))).toBeLessThan(0.1 * level);
    const richer = mean(column(run('rabbits-grass', { 'plants.regrowth': 15, ticks: 200 }), 'rabbit', 100));
    expect(Math.abs(richer / level - 2)).toBeLessThan(0.2);
  });

  it('rock-paper-scissors keeps all three, but not in a small world', () => {
    const survivors = (overrides: Overrides): number => {
      const { rock, paper, scissors } = last(run('rock-paper-scissors', { 'output.every': 1000, ...overrides }));
      return [rock, paper, scissors].filter((count) => count > 0).length;
    };
    expect(survivors({})).toBe(3);
    expect(survivors({ 'world.width': 10, 'world.height': 10 })).toBe(1);
  });

  it('refuge keeps both species, and the same world without it loses them', () => {
    const { vole, stoat } = last(run('refuge'));
    expect(Math.min(vole, stoat)).toBeGreaterThan(50);
    expect(last(run('refuge', { 'terrain.r.maxSize': 9 })).population).toBe(0);
  });

  it('seasons has a boom after each midsummer and a low after each midwinter, and none without the swing', () => {
    const rows = run('seasons');
    for (let midsummer = 250; midsummer < 800; midsummer += 200) {
      const geese = column(rows, 'goose', midsummer, midsummer + 200);
      const [high, low] = [Math.max(...geese), Math.min(...geese)];
      expect(high).toBeGreaterThan(3 * low);
      expect(geese.indexOf(high)).toBeLessThan(50);
      expect(geese.indexOf(low)).toSatisfy((tick: number) => tick > 100 && tick < 175);
    }
    const steady = column(run('seasons', { 'params.swing': 0, ticks: 400 }), 'goose', 200);
    expect(Math.max(...steady)).toBeLessThan(1.5 * Math.min(...steady));
  });

  it('invasion loses the reds without the cull, and wins them back with it', () => {
    const rows = run('invasion');
    expect([rows[99].grey, rows[100].added]).toEqual([0, 30]);
    expect(rows[349].red).toBeLessThan(0.85 * rows[99].red);
    expect(last(rows).red).toBeGreaterThan(1.1 * rows[349].red);
    expect(last(run('invasion', { 'events.1.remove.share': 0 })).red).toBe(0);
  });

  it('arms-race raises all three traits, and size only because the large eat the small', () => {
    const traits = { 'output.stats': 'traits', 'output.every': 1000 };
    const end = last(run('arms-race', traits));
    expect(end.blob_size_mean).toBeGreaterThan(2);
    expect(Math.min(end.blob_speed_mean, end.blob_sense_mean)).toBeGreaterThan(1);
    expect(last(run('arms-race', { ...traits, 'species.blob.eats.smaller': null })).blob_size_mean).toBeLessThan(1);
  });
});

it('frontier runs 100,000 creatures in 10^14 cells', () => {
  const [first, second] = rowsOf('frontier', { ticks: 1 });
  expect(first).toMatchObject({ population: 100_000, plants: 1e14 });
  // They graze on as many cells as 100,000 random draws from 600 x 600 hit: 87,300.
  expect(Math.abs(1e14 - second.plants - 87_300)).toBeLessThan(1000);
});
