import { InputError } from '../../errors.js';
import { plainText } from '../../text/decode.js';
import { suggest } from '../../text/suggest.js';
import { isMapping, isTroubled, own, type Problem } from '../problem.js';
import { type Files, readOnce } from '../read/named-files.js';
import { LIMITS, type Terrain, type World } from '../world.js';
import { withExtent } from './ground.js';
import { checkGaps } from './layers/gaps.js';
import { firstLayerMap, withLayers } from './layers/layers.js';
import { inlineProblem, Legend } from './maps/legend.js';
import { readMap, readMapFile } from './maps/read-map.js';
import { setMapOrigin, terrainMap } from './terrain-map.js';

const PATH = ['world', 'map'];
const GROUND: Terrain = { wall: false, plants: true };
const WALL: Terrain = { wall: true, plants: true };
/** Stands for cells without data where `#` is no longer a wall. */
const NO_DATA = 'nodata';

/** `lake.tif` could also be a map of one row. */
function isFileName(given: unknown, legend: Legend): given is string {
  if (typeof given !== 'string' || !/^[^\n]*\w\.[a-z]\w{1,6}$/i.test(given)) return false;
  const isSpelled = (word: string): boolean => legend.has(word) || [...word].every((symbol) => legend.has(symbol));
  return /\.(asc|tiff?|csv|tsv|txt|json|map|gz)$/i.test(given) || !given.split(/[\s,;]+/).every(isSpelled);
}

function mapRows(given: unknown, terrain: World['terrain'], files: Files, problems: Problem[]): string[] | undefined {
  const legend = new Legend(Object.keys(terrain), terrain['#'].wall ? '#' : NO_DATA);
  const name = isMapping(given) ? (given.file as string) : isFileName(given, legend) ? given : undefined;
  const file = name === undefined ? undefined : files.find(name.trim(), PATH);
  const source = typeof given === 'string' ? plainText(given) : (given as unknown[]);
  try {
    const purpose = `map of ${Object.keys(terrain).join(' ')} ${terrain['#'].wall}`;
    const { rows, faults, extent, isImage } = file
      ? readOnce(file, purpose, () => readMapFile(file, legend))
      : readMap(source, legend);
    setMapOrigin(rows, { extent, file, isImage });
    for (const fault of faults) {
      problems.push(
        file
          ? { path: PATH, place: `${file}${isImage ? ', row ' : ':'}${fault.line}`, message: fault.message }
          : inlineProblem(PATH, fault, source),
      );
    }
    return faults.length === 0 ? rows : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const message of error.problems) problems.push({ path: PATH, message });
    return undefined;
  }
}

function checkSymbols(terrain: World['terrain'], problems: Problem[]): void {
  const symbols = Object.keys(terrain);
  if (symbols.length > LIMITS.terrains) {
    const message = `has ${symbols.length} symbols with "." and "#", and the limit is ${LIMITS.terrains}.`;
    problems.push({ path: ['terrain'], inKey: true, message });
  }
  for (const symbol of symbols.filter((symbol) => /^$|\s/.test(symbol))) {
    problems.push({ path: ['terrain', symbol], inKey: true, message: 'a symbol cannot be empty or hold a space.' });
  }
  const placed = symbols.filter((symbol) => terrain[symbol].where !== undefined);
  // Whole numbers lose their place among the keys of a mapping.
  for (const symbol of placed.length > 1 ? placed.filter((name) => /^(0|[1-9]\d*)$/.test(name)) : []) {
    const message = 'of several terrains with where, the later wins, and a number keeps no order. Name it with a word.';
    problems.push({ path: ['terrain', symbol], inKey: true, message });
  }
}

/** `.` and `#` come first, unless they have a `where`: of those, the later in the file wins. */
function withUsualSymbols(given: World['terrain']): World['terrain'] {
  const usual = Object.entries({ '.': { ...GROUND }, '#': { ...WALL } });
  return { ...Object.fromEntries(usual.filter(([symbol]) => given[symbol]?.where === undefined)), ...given };
}

/** Reads the map, defines `.` and `#`, and takes the world's size from the map or a layer where none is given. */
function settleMap(draft: World, files: Files, problems: Problem[], trusted?: World): World {
  if (trusted && draft.world === trusted.world && draft.terrain === trusted.terrain) return draft;
  const terrain = withUsualSymbols(draft.terrain);
  checkSymbols(terrain, problems);
  const { map: given, ...grid } = draft.world;
  const old = trusted && given === trusted.world.map ? terrainMap(trusted) : null;
  const isSound = old?.symbols.every((symbol) => own(terrain, symbol));
  const canRead =
    given !== undefined &&
    !problems.some(({ path, inKey }) => path[0] === 'terrain' && (path.length < 2 || (path.length === 2 && inKey)));
  const map = isSound ? given : canRead ? mapRows(given, terrain, files, problems) : undefined;
  if (map && !isSound && !terrain['#'].wall && map.some((row) => row.includes(NO_DATA)))
    terrain[NO_DATA] ??= { ...WALL };
  const cells = given === undefined ? firstLayerMap(draft) : undefined;
  const size = {
    width: grid.width ?? map?.[0].split(' ').length ?? cells?.[0].length,
    height: grid.height ?? map?.length ?? cells?.length,
  };
  for (const side of ['width', 'height'] as const) {
    if (size[side] !== undefined || given !== undefined) continue;
    const isEcho = problems.some(({ path, inKey }) =>
      path.length === 1 ? suggest(`${path[0]}`, ['world']) || path[0] === 'world' : path[0] === 'world' && inKey,
    );
    const isUnread = problems.some(({ path }) => path[0] === 'layers' && ['file', 'map'].includes(`${path[2]}`));
    if (isEcho || isUnread || isTroubled(problems, ['world', side]) || isTroubled(problems, PATH)) continue;
    problems.push({ path: ['world', side], message: `is missing. Give the world's ${side} in cells, or a map.` });
  }
  return { ...draft, world: { ...size, ...grid, ...(map && { map }) }, terrain };
}

/** Reads the map and the layers' files, and settles the world's size and its place on the ground. */
export function settleLandscape(draft: World, files: Files, problems: Problem[], trusted?: World): World {
  const world = settleMap(withLayers(draft, files, problems, trusted), files, problems, trusted);
  checkGaps(world, problems, trusted);
  return withExtent(world, problems, trusted);
}
