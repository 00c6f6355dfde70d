// Formulas that fail in a run, and founders who find no cell.
import { describe, expect, test } from 'vitest';
import { InputError, RunError } from '../../../src/errors.js';
import { run } from '../play.js';
import { one, scene, start } from './scenes.js';

/** It fails from tick 2 on, and `AT_START` at once, in the cells of one column. */
const BAD = 'x == 3 and tick > 1 ? log(0) : 1';
const AT_START = 'x == 3 ? log(0) : 1';
const SEEN = 'y == 4 and (x == 3 or x == 7) and tick > 1 ? log(0) : 1';

const message = (key, formula, tick, cell = '') =>
  `${key}: the formula "${formula}" gave -Infinity in tick ${tick}, not a finite number.${cell && ` The cell is ${cell}.`}`;

/** Those of both engines, which are the same if there is only one. */
function failuresOf(data, kind = RunError) {
  const messages = ['wasm', 'js'].map((engine) => {
    try {
      run({ ...data, ticks: 3 }, { engine });
    } catch (error) {
      expect(error).toBeInstanceOf(kind);
      return error.message;
    }
    return 'It ran.';
  });
  return [...new Set(messages)];
}

const nested = (key, value, base = {}) => {
  const [first, ...rest] = key.split('.');
  return { ...base, [first]: rest.length > 0 ? nested(rest.join('.'), value, base[first]) : value };
};

describe('a formula that fails names its key, the tick and the cell', () => {
  const breeds = { breed: { age: 2, throw: 0 } };
  const others = { layers: { moss: 100 }, plants: { regrowth: 1 } };
  const hare = one(3, 4, { count: 5, size: 9 });

  test.each([
    ['traits.bold.next', {}],
    ['traits.size.next', {}],
    ['wander.best', {}],
    ['wander.weight', {}],
    ['wander.turn', {}],
    ['eats.hare.chance', { eats: { hare: { energy: 1 } } }],
    ['eats.hare.energy', { eats: { hare: { chance: 0.999 } } }],
    ['eats.plants.chance', { eats: { plants: { energy: 1 } } }],
    ['eats.moss', {}],
    ['eats.moss.chance', { eats: { moss: { take: 1 } } }],
    ['eats.moss.energy', { eats: { moss: { take: 1 } } }],
    ['deposits.moss', {}],
    ['traits.bold.young', breeds],
    ...['litter', 'cost', 'gift', 'hatch'].map((key) => [`breed.${key}`, breeds]),
    ['breed.distance', { breed: { age: 2 } }],
    ['breed.mate.accept', { breed: { age: 2, mate: { species: 'hare' } } }],
  ])('%s', (key, rules) => {
    const data = scene({ hare, a: nested(key, BAD, one(3, 4, rules)) }, others);
    expect(failuresOf(data)).toEqual([message(`species.a.${key}`, BAD, 2, '[3, 4]')]);
  });

  test.each([
    ['layers.moss.next', SEEN, 2, '[3, 4]'],
    ['layers.moss.start', AT_START, 0, '[3, 0]'],
    ['terrain.bog.where', AT_START, 0, '[3, 0]'],
    ['species.b.where', AT_START, 0, '[3, 0]'],
    ['species.a.traits.bold.start', AT_START, 0, '[3, 4]'],
    ['species.a.heading', AT_START, 0, '[3, 4]'],
    ['species.a.becomes.b', 'tick > 1 ? log(0) : 0', 2, '[3, 4]'],
    ['params.rain.start', 'log(tick)', 0, ''],
    ['params.rain.next', 'log(2 - tick)', 2, ''],
  ])('%s', (key, formula, tick, cell) => {
    const data = nested(key, formula, scene({ a: one(3, 4, { wander: { turn: 0 } }), b: { count: 0 } }));
    expect(failuresOf(data)).toEqual([message(key, formula, tick, cell)]);
  });

  test.each([
    ['add', { count: 1 }, '[3, 0]'],
    ['remove', { share: 1 }, '[3, 4]'],
  ])('the where of an %s', (action, keys, cell) => {
    const events = [{ at: 2, [action]: { species: 'a', where: BAD, ...keys } }];
    expect(failuresOf(scene({ a: one(3, 4) }, { events }))).toEqual([
      message(`events.0.${action}.where`, BAD, 2, cell),
    ]);
  });

  test('and the same one on any number of threads', () => {
    const data = scene({}, { ticks: 2, layers: { moss: { next: 'y > 3 and x > 2 ? log(2 - tick) : 1' } } });
    expect(() => run(data, { threads: 3 })).toThrow('The cell is [3, 4].');
  });
});

test('a branch that is not taken, and a measure, never fail a run', () => {
  const layers = { a: { next: 'ifelse(x > 0, 1 / x, 0) + (x < 0 ? poisson(-1) + near(1 / x, 1) : 0)' } };
  const measures = { none: 'mean(1 / x)', empty: 'mean(a where x < 0)', after: 'none + empty + 1', top: 'max(a)' };
  expect(run(scene({}, { layers, measures })).rows[1]).toMatchObject({ none: null, empty: null, after: 1, top: 1 });
});

describe('at the start', () => {
  const rock = { wall: true, where: 'x > 1' };
  const tooFew = (found, count) =>
    `species.a: only ${found} of its ${count} creatures find an open cell with room. Use fewer, or give them more cells.`;

  test.each([
    [tooFew(0, 3), scene({ a: { count: 3, where: 'x > 99' } })],
    [tooFew(11, 12), scene({ a: { count: 12, where: 'x == 0' } }, {}, { capacity: 1 })],
    [tooFew(44, 45), scene({ a: { count: 45 } }, { terrain: { rock } }, { capacity: 2 })],
    [tooFew(0, 1), scene({ b: { count: 11, where: 'x == 3' }, a: one(3, 4) }, {}, { capacity: 1 })],
    ["species.a: [3, 4] is closed to it by a terrain's where.", scene({ a: one(3, 4) }, { terrain: { rock } })],
  ])('%s', (expected, data) => {
    expect(failuresOf(data, InputError)).toEqual([expected]);
  });

  test('a cell without data must turn out to be a wall', () => {
    const data = (where) => scene({}, { layers: { a: { map: '1 NA' } }, terrain: { rock: { wall: true, where } } });
    expect(start(data('x > 5')).layer('a')[10]).toBe(0);
    expect(() => start(data('x > 6'))).toThrow(
      'layers.a: row 1, column 2 of its grid has no data, and the cell [6, 0]',
    );
  });

  test('an add, though, adds as many as fit', () => {
    const events = [{ at: 1, add: { species: 'a', count: 1e6 } }];
    const { rows } = run(scene({ a: one(0, 0) }, { events, terrain: { rock } }, { capacity: 2 }));
    expect(rows[1]).toMatchObject({ added: 43, a: 44 });
  });
});
