import fc from 'fast-check';
import { checkWorld } from '../../src/config/check/check-world.js';
import { InputError } from '../../src/errors.js';
import { holdingWarnings } from '../../src/warn.js';
import { NoRoom } from '../reference/steps/founders.js';
import { start } from '../reference/steps/start.js';
import { anyClosedWorld } from './generated/closed.js';
import { opened } from './generated/open.js';

// Worlds that between them use every rule.

const anySeed = fc.noBias(fc.nat());

/** Null for one whose listed cells are plainly too full. Any other fault is the generator's. */
function checked(data) {
  try {
    return holdingWarnings(() => checkWorld(data))[0];
  } catch (error) {
    if (error instanceof InputError && /but world.capacity is|do not fit|creatures in all/.test(error.message))
      return null;
    throw error;
  }
}

/** Whether all founders find a cell in the reference model. */
export function canStart(world) {
  try {
    return Boolean(start(world));
  } catch (error) {
    if (error instanceof NoRoom) return false;
    throw error;
  }
}

const anyOpened = (anyData, groups?) =>
  fc
    .tuple(anyData, anySeed)
    .map(([data, seed]) => checked(opened(data, seed, groups)))
    .filter(Boolean);

/** The same rules in another shape, with each species placed anew. */
function reshaped(data, shape, placement, ticks) {
  const species = Object.entries(data.species).map(([name, keys]) => [
    name,
    { ...keys, count: undefined, density: undefined, at: undefined, ...placement },
  ]);
  const world = { ...data.world, ...shape };
  return { ...data, ticks, world, species: Object.fromEntries(species), stop: { above: 3000 } };
}

/** More than a batch of 512: of creatures, of cells in a line, or of creatures in a cell. */
const anyLargeData = fc
  .tuple(anyClosedWorld, fc.constantFrom('many', 'many', 'long', 'long', 'crowd'))
  .map(([data, kind]) => {
    const { width, height, map } = data.world;
    const count = Math.ceil(900 / Object.keys(data.species).length);
    if (kind === 'long') return reshaped(data, { width: 530 + width, height }, { count }, 3);
    return reshaped(data, { width: 30, height: 30 }, kind === 'crowd' && !map ? { count, at: [[0, 0]] } : { count }, 3);
  })
  .filter(({ world }) => world.width * world.height < 5500);

/** A colony in the last corner of more than a billion cells, or of more than 32 bits can number. */
const anyHugeData = fc.tuple(anyClosedWorld, fc.constantFrom(40_000, 9_000_000)).map(([data, side]) => {
  const area = { x: side - 9, y: side - 9, width: 9, height: 9 };
  const events = data.events.map(({ add, remove, ...rest }) => ({
    ...rest,
    add: add && { ...add, area },
    remove: remove && { ...remove, area: undefined },
  }));
  const rules = { ...data, events, terrain: undefined, plants: data.plants && { ...data.plants, cover: 1 } };
  return reshaped(rules, { width: side, height: side, map: undefined }, { count: 25, area }, 8);
});

/** Crowds in which young are born alive, and may be eaten at once. */
const anyNurseryData = anyClosedWorld.map((data) => {
  const crowded = reshaped({ ...data, events: [], terrain: undefined }, { width: 2, height: 1, map: undefined }, {}, 4);
  for (const species of Object.values(crowded.species)) {
    const eats = { ...species.eats, smaller: 2 };
    Object.assign(species, { count: 40, size: [1, 2], full: 11, eats, breed: { chance: 0.6, throw: 0 } });
  }
  return crowded;
});
const NURSERY = { needed: ['traits', 'body', 'meals'], barred: ['capacity', 'broods', 'mates', 'flights', 'from'] };

/** Small, and perhaps with founders who turn out to find no cell. A third use no numbers of their own. */
export const anyAttempt = fc.oneof(
  { arbitrary: anyClosedWorld.map(checked), weight: 4 },
  { arbitrary: anyOpened(anyClosedWorld), weight: 7 },
  { arbitrary: anyOpened(anyNurseryData, NURSERY), weight: 1 },
);

export const anyWorld = anyAttempt.filter(canStart);
export const anyLargeWorld = anyOpened(anyLargeData).filter(canStart);
export const anyHugeWorld = anyOpened(anyHugeData, {
  needed: ['traits', 'rules'],
  barred: ['layers', 'grazing', 'places'],
}).filter(canStart);
