import { deepStrictEqual } from 'node:assert';
import { expect } from 'vitest';
import { Simulation } from '../../src/engine/simulation.js';
import { birthColumns, birthRows } from '../../src/run/rows/creatures.js';
import { Recorder } from '../../src/run/rows/recorder.js';
import { toRow } from '../../src/tables/row.js';
import { ticksOf } from '../reference/model.js';
import { takeRow } from '../reference/steps/count.js';
import { canStart } from './any-world.js';
import { creaturesOf } from './play.js';

// Holds the engine to the reference model, tick by tick.

/** Empty cells are left out, and -0 is 0. */
function filled(row) {
  const kept = {};
  for (const name in row) if (row[name] !== null && row[name] !== undefined) kept[name] = row[name] || 0;
  return kept;
}

const withoutLineage = ({ id: _, parent: __, generation: ___, ...rest }) => rest;

/** Births come in no order. */
const sorted = (rows) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();

function stateOfModel({ tick, creatures, births, layers, params, ended }) {
  const common = ({ species, x, y, id, parent, generation, size, speed, sense, traits }) => {
    const body = { size: size / 1000, speed: speed / 1000, sense: sense / 1000 };
    return { tick, species, x, y, id, parent, generation, ...body, ...traits };
  };
  return {
    params: filled(params),
    layers: Object.values(layers).map((cells) => cells.map((value) => value + 0)),
    creatures: creatures.map((one) => filled({ ...common(one), age: one.age, energy: one.energy / 1000 })),
    places: creatures.map(({ place }) => [(place?.x ?? 0) + 0, (place?.y ?? 0) + 0]),
    births: sorted(births.map((one) => filled({ ...common(one), mate: one.mate }))),
    ended,
  };
}

function stateOf(simulation, hasBirths) {
  const { world, ended } = simulation;
  const { own, count } = simulation.creatures();
  const columns = birthColumns(world);
  return {
    params: filled(Object.fromEntries(Object.keys(world.params).map((name) => [name, simulation.param(name)]))),
    layers: Object.keys(world.layers ?? {}).map((name) => Array.from(simulation.layer(name), (value) => value + 0)),
    creatures: creaturesOf(simulation).map(filled),
    places: Array.from({ length: count }, (_, row) => [
      (own['place.x']?.[row] ?? 0) + 0,
      (own['place.y']?.[row] ?? 0) + 0,
    ]),
    ...(hasBirths && { births: sorted(Array.from(birthRows(simulation), (row) => filled(toRow(columns, row)))) }),
    ended,
  };
}

/** The model's means and measures are not rounded. All else must be equal. */
function expectSameRow(row, expected, measures) {
  const rounded = filled(expected);
  for (const name in rounded) {
    const slack = 6e-7 + Math.abs(rounded[name]) * 1e-12;
    const isRounded = /_(mean|sd)$/.test(name) || name in measures;
    if (isRounded && row[name] !== null && Math.abs(row[name] - rounded[name]) < slack) rounded[name] = row[name] + 0;
  }
  expectSame(filled(row), rounded, 'the row');
}

/** Node compares far faster, and vitest shows the difference better. */
export function expectSame(actual, expected, message?) {
  try {
    deepStrictEqual(actual, expected);
  } catch {
    expect(actual, message).toEqual(expected);
  }
}

const WAYS = [
  { engine: 'js', index: 'dense', births: true },
  { engine: 'js', index: 'sparse' },
  { engine: 'wasm', index: 'dense', lineage: false },
  { engine: 'wasm', index: 'sparse', births: true },
];

function expectSameTicks(world, way, ticks) {
  const simulation = Simulation.start(world, { threads: 1, lineage: true, ...way });
  const recorder = new Recorder(simulation);
  for (const [tick, { state, row, measures }] of ticks.entries()) {
    if (tick > 0) simulation.step();
    // A fault lasts, so in most ways the end is enough.
    const isCompared = way === WAYS[0] || tick === 1 || tick === ticks.length - 1;
    for (const [part, value] of Object.entries(isCompared ? stateOf(simulation, way.births) : {})) {
      const expected = part === 'creatures' && way.lineage === false ? state[part].map(withoutLineage) : state[part];
      expectSame(value, expected, `${part} of tick ${tick} with ${JSON.stringify(way)}`);
    }
    // The engine takes measures only when asked, so asking in every tick could hide a fault.
    if (!row) continue;
    expectSameRow(toRow(recorder.columns, recorder.rows()[0]), row, measures);
    expectSame(simulation.measures(), Object.values(measures), `measures of tick ${tick}`);
  }
  // The next gets this one's memory, with all that is left in it.
  simulation.discard();
}

export function expectSameRun(world) {
  if (!canStart(world)) {
    expect(() => Simulation.start(world, { threads: 1 })).toThrow(/find an open cell with room|is closed to it/);
    return;
  }
  const ticks = Array.from(ticksOf(world), (model) => ({
    state: stateOfModel(model),
    row: model.ended || model.tick % world.output.every === 0 ? takeRow(model) : null,
    measures: { ...model.measures },
  }));
  const isHuge = world.world.width * world.world.height > 1e9;
  for (const way of WAYS) if (!isHuge || way.index === 'sparse') expectSameTicks(world, way, ticks);
}
