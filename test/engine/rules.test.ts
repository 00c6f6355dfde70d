// A small worked example for each rule.
import { describe, expect, test } from 'vitest';
import { run } from './play.js';

const still = { speed: 0, upkeep: 0 };
const one = (x, y, rules = {}) => ({ at: [[x, y]], ...still, ...rules });
const world = (species, more = {}, grid = {}) => ({
  ticks: 1,
  world: { width: 11, height: 11, ...grid },
  species,
  ...more,
});
const cellsOf = ({ creatures }, name) => creatures.filter(({ species }) => species === name).map(({ x, y }) => [x, y]);
const named = ({ creatures }, name) => creatures.find(({ species }) => species === name);
const column = ({ rows }, name) => rows.map((row) => row[name]);
/** Every cell where a species ends up under some seed. */
function outcomes(data, name) {
  const cells = Array.from({ length: 120 }, (_, seed) => cellsOf(run({ ...data, seed }), name)).flat();
  return [...new Set(cells.map(String))].sort();
}

describe('the start', () => {
  test('at deals count over its cells in turn', () => {
    const result = run(
      world(
        {
          a: {
            at: [
              [1, 1],
              [2, 1],
            ],
            count: 3,
          },
        },
        { ticks: 0 },
      ),
    );
    expect(cellsOf(result, 'a')).toEqual([
      [1, 1],
      [1, 1],
      [2, 1],
    ]);
  });

  test('density counts by the area, and a half rounds up', () => {
    const area = { x: 1, y: 0, width: 10, height: 10 };
    const result = run(world({ a: { density: 0.145, area } }, { ticks: 0 }));
    expect(result.rows[0].a).toBe(15);
    expect(result.creatures.every(({ x, y }) => x >= 1 && y < 10)).toBe(true);
  });

  test('a span is drawn to its ends', () => {
    const { creatures } = run(world({ a: { count: 200, energy: [1, 1.002], age: [3, 4] } }, { ticks: 0 }));
    expect(new Set(creatures.map(({ energy }) => energy))).toEqual(new Set([1, 1.001, 1.002]));
    expect(new Set(creatures.map(({ age }) => age))).toEqual(new Set([3, 4]));
  });

  test('nobody starts in a cell that is closed to them', () => {
    const species = { small: { count: 50 }, large: { count: 50, size: 2 } };
    const result = run({ ticks: 0, world: { map: '.#r' }, terrain: { r: { maxSize: 1.5 } }, species });
    expect(new Set(cellsOf(result, 'small').map(([x]) => x))).toEqual(new Set([0, 2]));
    expect(new Set(cellsOf(result, 'large').map(([x]) => x))).toEqual(new Set([0]));
  });
});

describe('regrow', () => {
  test('a plant eaten in tick t is back in tick t + regrowth', () => {
    const grazer = one(0, 0, { eats: { plants: 1 } });
    const data = world({ grazer }, { ticks: 7, plants: { regrowth: 3 }, output: { stats: 'energy' } });
    expect(column(run(data), 'grazer_energy_mean')).toEqual([10, 11, 11, 11, 12, 12, 12, 13]);
  });

  test('bare cells are all grown by tick regrowth, evenly', () => {
    const data = world(
      { a: { count: 0 } },
      { ticks: 4, plants: { cover: 0, regrowth: 4 } },
      { width: 200, height: 200 },
    );
    const plants = column(run(data), 'plants');
    expect([plants[0], plants[4]]).toEqual([0, 40000]);
    for (const tick of [1, 2, 3]) expect(Math.abs(plants[tick] - 10000 * tick)).toBeLessThan(400);
  });

  test('a formula is read when the plant is eaten', () => {
    const grazer = one(2, 0, { eats: { plants: 1 } });
    const data = world({ grazer }, { ticks: 10, plants: { regrowth: 'tick + x' }, output: { stats: 'energy' } });
    expect(column(run(data), 'grazer_energy_mean')).toEqual([10, 11, 11, 11, 12, 12, 12, 12, 12, 12, 13]);
  });
});

describe('move', () => {
  const hunter = { size: 2, eats: { smaller: 5 } };
  const seer = { speed: 1, sense: 3 };

  test('it flees to the farthest neighbor, even from a hunter that is full', () => {
    expect(outcomes(world({ a: one(5, 5, seer), b: one(3, 4, { ...hunter, full: 1 }) }), 'a')).toEqual(['6,6']);
    expect(outcomes(world({ a: one(5, 5, seer), b: one(3, 5, hunter) }), 'a')).toEqual(['6,4', '6,6']);
  });

  test('it flees the nearest, and does so before it chases', () => {
    const species = { a: one(5, 5, { ...seer, eats: { d: 1 } }), b: one(2, 2, hunter), c: one(7, 7, hunter) };
    expect(outcomes(world({ ...species, d: one(6, 6) }), 'a')).toEqual(['4,4']);
  });

  test('it steps even when cornered', () => {
    const data = world({ a: one(0, 0, seer), b: one(2, 2, hunter) }, {}, { edges: 'wall' });
    expect(outcomes(data, 'a')).toEqual(['0,1', '1,0']);
  });

  test('it chases across the edge, and stops at its prey', () => {
    const result = run(world({ a: one(10, 5), b: one(1, 5, { ...hunter, speed: 5, sense: 2 }) }));
    expect(cellsOf(result, 'b')).toEqual([[10, 5]]);
    expect(result.rows[1].eaten).toBe(1);
  });

  test('a pounce that holds keeps everyone in the cell, and one that fails does not', () => {
    const chase = (pounce) =>
      run(world({ a: one(5, 5, { ...seer, count: 3 }), b: one(4, 4, { ...hunter, ...seer, pounce }) }));
    expect(cellsOf(chase(1), 'a')).toEqual([
      [5, 5],
      [5, 5],
    ]);
    expect(cellsOf(chase(0), 'a')).toEqual([
      [6, 6],
      [6, 6],
      [6, 6],
    ]);
  });

  test('it walks to the nearest plant, and stays on one', () => {
    const meadow = (x) => ({
      ticks: 1,
      world: { map: 'bbbbb.bbb', edges: 'wall' },
      terrain: { b: { plants: false } },
      plants: {},
      species: { a: one(x, 0, { ...seer, eats: { plants: 1 } }) },
    });
    expect(outcomes(meadow(2), 'a')).toEqual(['3,0']);
    expect(outcomes(meadow(5), 'a')).toEqual(['5,0']);
  });

  test('it wanders when full, or blind even to its own cell', () => {
    const sated = world({ a: one(5, 5, { ...seer, full: 10, eats: { plants: 1 } }) }, { plants: {} });
    expect(outcomes(sated, 'a')).toHaveLength(8);
    expect(outcomes(world({ a: one(5, 5, { speed: 1, eats: { plants: 1 } }) }, { plants: {} }), 'a')).toHaveLength(8);
  });

  test('with 4 neighbors a diagonal is two steps away', () => {
    const data = world({ a: one(5, 5, { speed: 1, sense: 1 }), b: one(4, 4, hunter) }, {}, { neighbors: 4 });
    expect(outcomes(data, 'a')).toEqual(['4,5', '5,4', '5,6', '6,5']);
  });

  test('a step into a wall is not taken', () => {
    const data = world({ a: one(0, 0, { speed: 1 }) }, {}, { edges: 'wall', neighbors: 4 });
    expect(outcomes(data, 'a')).toEqual(['0,0', '0,1', '1,0']);
  });

  test('speed 1.2 is a second step one time in five', () => {
    const result = run(world({ a: one(5, 5, { count: 5000, speed: 1.2, sense: 1 }), b: one(4, 4, hunter) }));
    expect(Math.abs(cellsOf(result, 'a').filter(([x]) => x === 7).length - 1000)).toBeLessThan(4 * 28.3);
  });

  test('a creature never sees or eats itself, even all round a world of one cell', () => {
    const cannibal = { count: 1, sense: 3, upkeep: 0, eats: { a: 5 } };
    expect(named(run(world({ a: cannibal }, { ticks: 3 }, { width: 1, height: 1 })), 'a').energy).toBe(10);
  });
});

describe('meet', () => {
  test('ten upkeeps of 0.1 cost exactly 1, and it starves only below 0', () => {
    const result = run(world({ a: one(0, 0, { energy: 1, upkeep: 0.1 }) }, { ticks: 11, output: { stats: 'energy' } }));
    expect(result.rows[10]).toMatchObject({ a: 1, a_energy_mean: 0 });
    expect(result.rows[11]).toMatchObject({ a: 0, starved: 1, a_energy_mean: null });
  });

  test('the smallest has the plant, unless turns are random', () => {
    const species = { large: one(0, 0, { size: 2, eats: { plants: 1 } }), small: one(0, 0, { eats: { plants: 1 } }) };
    const winners = (turns) =>
      new Set(
        Array.from({ length: 30 }, (_, seed) => run(world(species, { seed, plants: {} }, { turns }))).map(
          ({ creatures }) => creatures.find(({ energy }) => energy === 11).species,
        ),
      );
    expect(winners('size')).toEqual(new Set(['small']));
    expect(winners('random')).toEqual(new Set(['small', 'large']));
  });

  test('one meal a turn, a creature before the plant, and a name wins over smaller', () => {
    const b = one(0, 0, { size: 2, eats: { plants: 1, smaller: 3, a: 7 } });
    const result = run(world({ a: one(0, 0, { count: 2 }), b }, { plants: {} }));
    expect(result.rows[1]).toMatchObject({ a: 1, eaten: 1, plants: 121 });
    expect(named(result, 'b').energy).toBe(17);
  });

  test('one that was eaten gets no turn, and a named species is eaten whatever its size', () => {
    const whale = one(0, 0, { size: 9, breed: { throw: 0 } });
    expect(run(world({ whale, b: one(0, 0, { eats: { whale: 1 } }) })).rows[1]).toMatchObject({ whale: 0, born: 0 });
  });

  test('smaller is strictly below preySize times its own size', () => {
    const b = one(0, 0, { size: 3, preySize: 0.1, eats: { smaller: 1 } });
    const eaten = (size) => run(world({ a: one(0, 0, { size }), b })).rows[1].eaten;
    expect([eaten(0.3), eaten(0.299)]).toEqual([0, 1]);
  });

  test('hunger is judged after upkeep, and energy stops at 2,000,000', () => {
    const energy = (rules) =>
      named(run(world({ a: one(0, 0, { eats: { plants: 5 }, ...rules }) }, { plants: {} })), 'a').energy;
    expect(energy({ full: 10 })).toBe(10);
    expect(energy({ full: 10, upkeep: 1 })).toBe(14);
    expect(energy({ energy: 2e6, eats: { plants: 2e6 } })).toBe(2e6);
  });

  test('it dies in the tick in which its age passes its lifespan', () => {
    expect(column(run(world({ a: one(0, 0, { lifespan: 2 }) }, { ticks: 3 })), 'expired')).toEqual([0, 0, 0, 1]);
  });

  test('a parent keeps exactly what its young does not get', () => {
    const { creatures } = run(world({ a: one(0, 0, { energy: 0.003, breed: { throw: 0 } }) }));
    expect(creatures.map(({ energy, age }) => [energy, age])).toEqual([
      [0.001, 1],
      [0.002, 0],
    ]);
  });

  test('it breeds only with the energy and the age', () => {
    const a = one(0, 0, { breed: { energy: 10, age: 2, throw: 0 } });
    expect(column(run(world({ a }, { ticks: 4 })), 'born')).toEqual([0, 0, 1, 0, 0]);
  });

  test('one born alive can be eaten at once', () => {
    const b = one(0, 0, { size: 2, count: 2, eats: { a: 'prey.energy' } });
    const result = run(world({ a: one(0, 0, { breed: { throw: 0, share: 0.2 } }), b }));
    expect(result.rows[1]).toMatchObject({ a: 0, born: 1, eaten: 2 });
    expect(result.creatures.map(({ energy }) => energy).sort()).toEqual([12, 18]);
  });

  test('a formula that gives no finite number fails the run, by name', () => {
    const data = world({ a: one(0, 0, { upkeep: '1 / (3 - tick)' }) }, { ticks: 5 });
    expect(() => run(data)).toThrow('species.a.upkeep: the formula "1 / (3 - tick)" gave Infinity in tick 3');
  });
});

describe('land', () => {
  const layer = (rules = {}) => one(5, 5, { breed: { throw: 1 }, ...rules });

  test('an egg falls on any other cell within throw', () => {
    expect(outcomes(world({ a: layer() }), 'a')).toHaveLength(9);
    expect(outcomes(world({ a: layer({ breed: { throw: 2 } }) }, {}, { neighbors: 4 }), 'a')).toHaveLength(13);
    expect(column(run(world({ a: layer() })), 'eggs_lost')).toEqual([0, 0]);
  });

  test('of several on one empty cell, one hatches', () => {
    expect(run(world({ a: layer({ count: 200 }) })).rows[1]).toMatchObject({ born: 8, eggs_lost: 192 });
  });

  test.each(['wrap', 'wall'])('on a creature or beyond a wall it is lost, and still paid for (%s)', (edges) => {
    const result = run(world({ a: layer({ at: [[0, 0]] }) }, {}, { width: 1, height: 1, edges }));
    expect(result.rows[1]).toMatchObject({ born: 0, eggs_lost: 1 });
    expect(named(result, 'a').energy).toBe(5);
  });

  test('it flies over a wall, and does not hatch in one', () => {
    const a = layer({ at: [[0, 0]], count: 300, breed: { throw: 2 } });
    const { creatures } = run({ ticks: 1, world: { map: '.#.', edges: 'wall' }, species: { a } });
    expect(creatures.filter(({ age }) => age === 0).map(({ x }) => x)).toEqual([2]);
  });

  test('a mutation stays within its bounds, and lineage names the parent', () => {
    const a = layer({ count: 300, breed: { throw: 0 }, mutation: { size: { sd: 5, min: 0.5, max: 2 } } });
    const young = run(world({ a }), { lineage: true }).creatures.filter(({ age }) => age === 0);
    const sizes = young.map(({ size }) => size);
    expect([Math.min(...sizes), Math.max(...sizes)]).toEqual([0.5, 2]);
    expect(young.every(({ id, parent, generation }) => id > 300 && parent <= 300 && generation === 1)).toBe(true);
    expect(new Set(young.map(({ parent }) => parent)).size).toBe(300);
  });
});

describe('count and stop', () => {
  const species = { a: one(0, 0, { lifespan: 2 }), b: one(1, 1, { lifespan: 4 }), never: { count: 0 } };
  const end = (stop, more = {}) => {
    const { ended, rows } = run(world(species, { ticks: 9, stop, output: { every: 100 }, ...more }));
    return [ended, rows.at(-1).tick];
  };

  test('extinct waits for a species to have lived', () => {
    expect(end({ extinct: 'any' })).toEqual(['extinct', 3]);
    expect(end({ extinct: ['b', 'never'] })).toEqual(['extinct', 5]);
    expect(end({ extinct: 'all' })).toEqual(['extinct', 5]);
    expect(end({ extinct: ['never'] })).toEqual(['ticks', 9]);
  });

  test('above and when are checked in ticks without a row too', () => {
    expect(end({ above: 4 }, { species: { a: one(0, 0, { breed: { throw: 0 } }) } })).toEqual(['above', 3]);
    expect(end({ when: 'a < b and tick > 3' })).toEqual(['when', 4]);
  });

  test('events come first in their tick, in file order, until included', () => {
    const events = [
      { at: 2, every: 2, until: 4, add: { species: 'a', count: 10 } },
      { at: 2, remove: { species: 'a', count: 3 } },
      { at: 5, set: { 'species.a.upkeep': 100 } },
    ];
    const result = run(world({ a: one(0, 0) }, { ticks: 6, events }));
    expect(column(result, 'a')).toEqual([1, 1, 8, 8, 18, 0, 0]);
    expect(result.rows[2]).toMatchObject({ added: 10, removed: 3 });
  });

  test('a population over the limit fails the run', () => {
    const data = world({ a: one(0, 0, { breed: { throw: 0 } }) }, { ticks: 9 });
    expect(() => run(data, { maxPopulation: 16 })).toThrow('reached 32 in tick 5');
  });

  test('a crowd of 200,000 in one cell takes its turns', () => {
    const crowd = {
      a: { count: 100000, sense: 1, size: [1, 2] },
      b: { count: 100000, size: 3, sense: 1, eats: { a: 1 } },
    };
    expect(run(world(crowd, {}, { width: 1, height: 1 })).rows[1]).toMatchObject({ a: 0, b: 100000, eaten: 100000 });
  });
});
