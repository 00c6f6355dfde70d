import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { simulate } from '../../src/index.js';
import { packageFile } from '../../src/package.js';

// Each mapping is taken from the page itself, and has to do what the NetLogo beside it does.

const page = readFileSync(packageFile('docs/netlogo.md'), 'utf8');

/** The code in the row that starts with these words. */
function ours(netlogo: string): string[] {
  const row = page.split('\n').find((line) => line.replaceAll('`', '').startsWith(`| ${netlogo}`));
  return [...row.split('|')[2].matchAll(/`(.*?)`/g)].map(([, code]) => code);
}

const keys = (netlogo) => parse(ours(netlogo).join('\n'));
const STILL = { at: [[4, 4]], speed: 0, upkeep: 0 };
const worldOf = (more) => ({ world: { width: 9, height: 9 }, layers: { food: 'x + 10 * y' }, ...more });

function last(more, ticks = 1) {
  return [...simulate(worldOf({ ticks, ...more }))].at(-1);
}

function after(ticks, sheep, measures = {}, more = {}) {
  return last({ ...more, species: { sheep: { ...STILL, ...sheep }, ...more.species }, measures }, ticks);
}

describe('the world', () => {
  test('globals and patches-own', () => {
    const own = { ...keys('globals'), ...keys('patches-own'), measures: { r: 'rain', f: 'mean(food)' } };
    expect(last(own, 2)).toMatchObject({ r: 0.81, f: 7 });
  });

  test('diffuse', () => {
    const scent = { ...keys('diffuse').layers.scent, start: '80 * (x == 0 and y == 0)' };
    const measures = { all: 'sum(scent)', top: 'max(scent)', corner: 'sum(scent where x == 8 and y == 8)' };
    expect(last({ layers: { scent }, measures })).toMatchObject({ all: 80, top: 48, corner: 4 });
  });

  test('stop', () => {
    const species = { sheep: STILL, wolf: { ...STILL, lifespan: 3 } };
    expect(last({ ...keys('if not any? wolves'), species }, 50).tick).toBe(4);
  });
});

describe('what a turtle does', () => {
  const PLACE = { across: 'mean(sheep.x)', down: 'mean(sheep.y)' };

  test('rt and fd', () => {
    const row = after(1, { ...keys('rt 10 fd 2'), heading: 80 }, { ...PLACE, h: 'mean(sheep.heading)' });
    expect(row).toMatchObject({ across: 6, down: 4, h: 90 });
  });

  test('uphill', () => {
    expect(after(2, { ...keys('uphill'), speed: 1 }, PLACE)).toMatchObject({ across: 6, down: 6 });
  });

  test('a step to a neighbor, weighted or not, never stays', () => {
    const measures = { stayed: 'sum(sheep.x == 4 and sheep.y == 4)', places: 'sum(here(sheep) > 0)' };
    for (const wander of [{}, keys('move-to rnd:weighted')]) {
      expect(after(1, { ...wander, count: 500, speed: 1 }, measures)).toMatchObject({ stayed: 0, places: 8 });
    }
  });

  test('own variables, spending, eating a layer and deposits', () => {
    const rules = ['sheep-own', 'set energy energy - 0.5', 'set energy energy + food', 'set scent'].map(keys);
    const measures = { w: 'mean(sheep.wool)', e: 'mean(sheep.energy)', f: 'sum(food)', s: 'sum(scent)' };
    const row = after(2, Object.assign({}, ...rules), measures, { layers: { food: 1, scent: 0 } });
    expect(row).toMatchObject({ w: 2, e: 10, f: 80, s: 120 });
  });

  test('eating one of those here', () => {
    const species = { wolf: { ...STILL, ...keys('ask one-of sheep-here') } };
    expect(after(1, { count: 3 }, { e: 'mean(wolf.energy)' }, { species })).toMatchObject({ sheep: 2, e: 30 });
  });

  test('dying, hatching and changing breed', () => {
    expect([10, 11].map((ticks) => after(ticks, keys('if age > 10')).sheep)).toEqual([1, 0]);
    expect(after(1, keys('hatch 3'), { e: 'min(sheep.energy)' })).toMatchObject({ sheep: 4, e: 10 });
    const species = { adult: { count: 0 } };
    expect([5, 6].map((ticks) => after(ticks, keys('if age >= 5'), {}, { species }).adult)).toEqual([0, 1]);
  });
});

describe('reporters', () => {
  const others = {
    at: [
      [4, 4],
      [4, 4],
      [7, 7],
      [8, 8],
    ],
  };

  test.each([
    ['ticks', 1],
    ['count sheep ', 4],
    ['count other sheep-here', 1],
    ['sum [ food ] of neighbors', 8 * 44],
    ['count other sheep in-radius', 2],
    ['[ food ] of patch-right-and-ahead', 45],
    ['sin 30', 0.5],
  ])('%s', (netlogo, value) => {
    const sheep = { ...others, wander: { turn: 0 }, heading: 0, traits: { seen: { next: ours(netlogo)[0] } } };
    expect(after(1, sheep, { m: 'mean(sheep.seen where sheep.x == 4)' }).m).toBe(value);
  });

  test('random', () => {
    const measures = { low: 'min(sheep.die)', high: 'max(sheep.die)', faces: 'distinct(sheep.die)' };
    const row = after(0, { count: 500, traits: { die: ours('random 6')[0] } }, measures);
    expect(row).toMatchObject({ low: 0, high: 5, faces: 6 });
  });

  test.each([
    ['mean [ energy ]', 6],
    ['count sheep with', 2],
    ['count patches with', 80],
    ['standard-deviation', 4],
  ])('%s', (netlogo, value) => {
    const from = { x: [0, 0, 0], y: [0, 0, 0], energy: [2, 6, 10] };
    expect(last({ species: { sheep: { from } }, measures: { m: ours(netlogo)[0] } }, 0).m).toBe(value);
  });
});
