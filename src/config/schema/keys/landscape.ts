import * as z from 'zod/mini';
import { looseKey } from '../../../text/suggest.js';
import { isMapping } from '../../problem.js';
import { LIMITS } from '../../world.js';
import { type Collection, choice, color, key, leaf, named, section, switched, whole, yesOrNo } from '../fields.js';
import { extent } from './extent.js';
import { formula, regrowth, side, size } from './values.js';

const map = leaf(
  z.union([
    z.string(),
    z.array(z.union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))])),
    z.strictObject({ file: z.string().check(z.describe('A map in a file, relative to the world file.')) }),
  ]),
  'rows of symbols after "|", a list of rows, or { file: NAME }',
  {
    tidy: (value) =>
      isMapping(value) ? Object.fromEntries(Object.entries(value).map(([k, v]) => [looseKey(k), v])) : value,
  },
);

export const grid = section({
  width: key(side, "Cells across. The map's own width if left out."),
  height: key(side, "Cells down. The map's own height if left out."),
  edges: key(choice(['wrap', 'wall']), 'Whether the edges join up as a torus, or are walls.', 'wrap'),
  neighbors: key(
    leaf(z.literal([4, 8]), '4 or 8', side),
    'The cells that one step can reach: 8 (Moore) or 4 (von Neumann).',
    8,
  ),
  turns: key(choice(['size', 'random']), 'The order of turns within a cell: smallest first, or at random.', 'size'),
  map: switched(map, 'The landscape: rows of symbols that terrain defines, or { file: NAME }.'),
  capacity: switched(whole(1, LIMITS.population), 'The most creatures that a cell takes.'),
  extent: switched(extent, 'Where the world lies on the ground. Its first raster says so if this is left out.'),
});

const terrain = section({
  wall: key(yesOrNo, 'Nobody can enter, and nothing grows.', false),
  plants: key(yesOrNo, 'Whether plants grow here.', true),
  regrowth: key(regrowth, 'Replaces plants.regrowth on these cells.'),
  maxSize: switched(size, 'Larger creatures cannot enter.'),
  where: key(formula, 'It covers the cells where this holds at the start, whatever the map has there.'),
  color: key(color, 'Its color in pictures and movies.'),
});

/** To define `#` takes its wall away, but not if that only says where it lies or how it looks. */
function keepWall(all: unknown): unknown {
  if (!isMapping(all) || !isMapping(all['#'])) return all;
  const keys = Object.keys(all['#']).map(looseKey);
  const isStillWall = keys.length > 0 && keys.every((name) => /^(where|colou?r)$/.test(name));
  return isStillWall ? { ...all, '#': { ...all['#'], wall: true } } : all;
}

export const terrains: Collection = { ...named(terrain, 'a mapping from symbols to their terrain'), tidy: keepWall };
