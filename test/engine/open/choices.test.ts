// Headings, and choices that must be uniform. The reference model shares its sines and the order of its draws.
import { describe, expect, test } from 'vitest';
import { headingOf, point, toHeading } from '../../../src/engine/space/headings.js';
import { range } from '../../reference/terms.js';
import { run } from '../play.js';
import { evenly, expectMean, expectShares, one, STILL, scene } from './scenes.js';

const cellOf = ({ x, y }) => [x, y];
const square = (reach) => range(-reach, reach).flatMap((dy) => range(-reach, reach).map((dx) => [dx, dy]));
const crowd = (rules) => one(5, 5, { count: 3000, ...rules });
const offsets = (creatures) => creatures.map(({ x, y }) => [x - 5, y - 5]);

describe('headings', () => {
  test('agree with the sines and arc tangents of JavaScript', () => {
    const way = [0, 0];
    for (let heading = 0; heading < 360; heading += 0.7) {
      point(way, 0, heading);
      const angle = (heading * Math.PI) / 180;
      expect(Math.hypot(way[0] - Math.sin(angle), way[1] + Math.cos(angle))).toBeLessThan(1e-14);
    }
    for (const [dx, dy] of square(12).filter(([x, y]) => x || y)) {
      expect(headingOf(dx, dy)).toBeCloseTo(((Math.atan2(dx, -dy) * 180) / Math.PI + 360) % 360, 11);
    }
    expect([-90, 360, 725, -1e-20, 3600000000090].map(toHeading)).toEqual([270, 0, 5, 0, 90]);
  });

  test.each([
    [0, [5, 2]],
    [90, [8, 5]],
    [180, [5, 8]],
    [-90, [2, 5]],
  ])('at %i degrees, ten steps of 0.3 end in %j', (heading, cell) => {
    const [me] = run(scene({ a: one(5, 5, { speed: 0.3, heading, wander: { turn: 0 } }) }, { ticks: 10 })).creatures;
    expect([cellOf(me), me.heading]).toEqual([cell, toHeading(heading)]);
  });

  test('right angles never drift, even along the border of two cells', () => {
    const a = one(5, 5, { speed: 0.5, heading: 0, wander: { turn: 90 } });
    const cells = range(997, 1000).map((ticks) => cellOf(run(scene({ a }, { ticks })).creatures[0]));
    expect(cells.join(' ')).toBe('6,5 6,6 5,6 5,5');
  });

  test('ahead is at an angle to the heading, clockwise', () => {
    const look = (degrees) => ({ start: `ahead(10 * x + y, ${degrees}, 2)` });
    const a = one(5, 5, { heading: 90, wander: { turn: 0 }, traits: { front: look(0), right: look(90) } });
    expect(run(scene({ a })).creatures[0]).toMatchObject({ front: 75, right: 57 });
  });

  test('a hunter faces the way that it went, and until everyone moves the way that it faced', () => {
    const fox = { speed: 1, sense: 1, eats: { hare: 1 }, heading: 0, wander: { turn: 0 }, pounce: 'heading == 0' };
    const { creatures } = run(scene({ fox: one(5, 5, fox), hare: one(6, 5, { speed: 1 }) }));
    expect(creatures).toMatchObject([{ species: 'fox', x: 6, y: 5, heading: 90 }]);
  });

  test('founders start anywhere in their cell, facing anywhere', () => {
    const a = { count: 3000, area: { x: 5, y: 5, width: 1, height: 1 }, upkeep: 0, speed: 0.25, wander: { turn: 0 } };
    expectShares(offsets(run(scene({ a: { ...a, heading: 90 } })).creatures), { '0,0': 3, '1,0': 1 });
    const octants = run(scene({ a })).creatures.map(({ heading }) => Math.floor(heading / 45));
    expectShares(octants, evenly(range(0, 7)));
  });

  test('eggs fly their distance in any direction, and face that way', () => {
    const breed = { litter: 3000, distance: 4, hatch: 1, dies: true };
    const { creatures } = run(scene({ a: one(5, 5, { wander: { turn: 0 }, breed }) }));
    const octants = creatures.map(({ heading }) => Math.floor(heading / 45));
    expectShares(octants, evenly(range(0, 7)));
    const angles = creatures.map(({ heading }) => (heading * Math.PI) / 180);
    const expected = angles.map((angle) => [Math.round(5 + 4 * Math.sin(angle)), Math.round(5 - 4 * Math.cos(angle))]);
    expect(creatures.map(cellOf)).toEqual(expected);
  });
});

describe('at random', () => {
  const wanderers = (wander, grid = {}) => offsets(run(scene({ a: crowd({ speed: 1, wander }) }, {}, grid)).creatures);

  test('best settles ties uniformly, its own cell included', () => {
    expectShares(wanderers({ best: 1 }), evenly(square(1)));
    expectShares(wanderers({ best: 'dx' }), evenly(['1,-1', '1,0', '1,1']));
    expectShares(wanderers({ best: '-5 + steps' }, { neighbors: 4 }), evenly(['0,-1', '-1,0', '1,0', '0,1']));
  });

  test('weight picks in proportion, and with none it stays', () => {
    expectShares(wanderers({ weight: '1 + 2 * dx + 4 * dy' }, { neighbors: 4 }), { '0,0': 1, '1,0': 3, '0,1': 5 });
    expect(new Set(wanderers({ weight: '-steps' }).map(String))).toEqual(new Set(['0,0']));
  });

  test('a litter of 2.3 is two, and a third in 30% of cases', () => {
    const { rows } = run(scene({ a: crowd({ breed: { litter: 2.3, throw: 0 } }) }));
    expectMean(new Array(3000).fill(rows[1].born / 3000), 2.3, Math.sqrt(0.21));
  });

  test.each([
    [1, 8, 11, [1, 2, 3, 4]],
    [1, 4, 11, [1, 2, 3]],
    ['anywhere', 8, 11, [1, 2, 3, 4, 5]],
    // Here a range of 9 goes round the torus twice.
    [9, 8, 8, [1, 2, 3, 4, 5]],
  ])('a mate within %s, with %i neighbors and a side of %i, is any of %j', (within, neighbors, side, expected) => {
    const male = { from: { x: [5, 6, 6, 4, 1], y: [5, 5, 5, 4, 1], traits: { tag: range(1, 5) } }, ...STILL };
    const female = crowd({
      traits: { tag: { young: 'mate.tag' } },
      breed: { mate: { species: 'male', within }, throw: 0 },
    });
    const data = scene({ female, male: { ...male, traits: { tag: 0 } } }, {}, { neighbors, width: side, height: side });
    const tags = run(data).creatures.flatMap(({ age, tag }) => (age === 0 ? tag : []));
    expectShares(tags, evenly(expected));
  });

  test('a mate of its own species is any other, and never itself', () => {
    const xs = range(0, 2999).map((i) => Math.floor(i / 3));
    const from = { x: xs, y: xs.map(() => 0), traits: { tag: xs.map((_, i) => i % 3) } };
    const traits = { tag: { young: '10 * tag + mate.tag' } };
    const a = { from, ...STILL, traits, breed: { mate: { within: 0 }, throw: 0, dies: true } };
    const tags = run(scene({ a }, {}, { width: 1000 })).creatures.map(({ tag }) => tag);
    expectShares(tags, evenly([1, 2, 10, 12, 20, 21]));
  });

  // With a throw of 2 it guesses first, and mostly in vain if few cells are empty.
  test.each([1, 2])('into: empty falls on any empty open cell within a throw of %i', (reach) => {
    const empty = ['-1,-1', '1,0', `0,${reach}`];
    const taken = square(reach).filter((offset) => ![...empty, '0,1', '0,0'].includes(`${offset}`));
    const stone = { at: taken.map(([dx, dy]) => [5 + dx, 5 + dy]), ...STILL };
    const a = one(5, 5, { breed: { litter: 3000, throw: reach, into: 'empty', hatch: 1 } });
    const terrain = { rock: { wall: true, where: `${reach} == 2 and x == 5 and y == 6` } };
    const young = run(scene({ a, stone }, { terrain })).creatures.filter(({ age }) => age === 0);
    expect(young).toHaveLength(3000);
    expectShares(offsets(young), evenly(empty));
  });

  test('of those who want the last room in a cell, or whose eggs do, any may get it', () => {
    const xs = range(0, 1199).flatMap((i) => [3 * i, 3 * i + 1, 3 * i + 2]);
    const from = { x: xs, y: xs.map(() => 0), traits: { tag: xs.map((x) => x % 3) } };
    const winners = (keys, isWinner) => {
      const data = scene(
        { a: { from, ...STILL, traits: { tag: 0 }, ...keys } },
        {},
        { width: 3600, height: 2, capacity: 1 },
      );
      return run(data).creatures.flatMap((me) => (isWinner(me) ? me.tag : []));
    };
    const isGoal = ({ x, y }) => x % 3 === 1 && y === 1;
    const best = 'y == 1 and x % 3 == 1 and dx == 1 - tag ? 1 : -steps';
    expectShares(winners({ speed: 1, wander: { best } }, isGoal), evenly([0, 1, 2]));
    const breed = { litter: 20, hatch: 'x % 3 == 1', throw: 1 };
    expectShares(winners({ breed }, isGoal), evenly([0, 1, 2]));
  });
});
