// Row 0: params, layers, terrain, plants and creatures.
import * as lot from '../../../src/engine/chance.js';
import { behold, cellValue, evaluate } from '../formulas/value.js';
import { cellsOf, isFertile, numberOf, stretched } from '../space.js';
import { holds } from '../terms.js';
import { giveTraits, populate } from './founders.js';
import { regrowthAt, startParams } from './regrow.js';

function startLayers(model) {
  for (const [name, { start = 0, map, missing = 0 }] of Object.entries(model.world.layers ?? {})) {
    model.layers[name] = cellsOf(model).map((cell) =>
      map ? (stretched(model, map, cell) ?? missing) : cellValue(model, start, ['layers', name, 'start'], cell),
    );
    behold(model);
  }
}

function startTerrain(model) {
  const { terrain, world } = model.world;
  const placed = Object.entries(terrain).filter(([, { where }]) => where !== undefined);
  if (!world.map && placed.length === 0) return;
  const rows = (world.map ?? ['.']).map((row) => row.split(' '));
  model.symbols = cellsOf(model).map((cell) => {
    const isThere = ([symbol, { where }]) => holds(cellValue(model, where, ['terrain', symbol, 'where'], cell));
    return placed.findLast(isThere)?.[0] ?? stretched(model, rows, cell);
  });
}

function startPlants(model) {
  const { plants, world } = model.world;
  if (!plants) return;
  if (plants.cover === 1 && !model.symbols) {
    model.fertile = world.width * world.height;
    return;
  }
  for (const cell of cellsOf(model).filter((one) => isFertile(model, one))) {
    const number = numberOf(model, cell);
    model.fertile++;
    if (lot.happens(model.dice, number, lot.COVER, plants.cover)) continue;
    model.bare.set(number, 1 + lot.pickWide(model.dice, number, lot.SPROUT, regrowthAt(model, cell)));
  }
}

export function start(world) {
  const model = {
    world,
    tick: 0,
    dice: lot.diceFor(world.seed, 0),
    params: {},
    layers: {},
    measures: {},
    noises: new Map(),
    /** For looks and aggregates, which hold formulas in turn. */
    evaluate: (term, at) => evaluate(model, term, at),
    /** How many cells can have a plant, and for each that has none the tick at which it is back. */
    fertile: 0,
    bare: new Map(),
    creatures: [],
    births: [],
    flows: [],
    lived: new Set(),
    nextId: 1,
  };
  behold(model);
  startParams(model);
  startLayers(model);
  startTerrain(model);
  startPlants(model);
  const parties = Object.entries(world.species).map(([name, species], i) => {
    model.dice = lot.diceFor(world.seed, 0, 1 + i);
    return [model.dice, populate(model, name, species, ['species', name])];
  });
  for (const [dice, founders] of parties) {
    model.dice = dice;
    giveTraits(model, founders);
  }
  return model;
}
