import { terrainMap } from '../../config/landscape/terrain-map.js';
import { isChanging, ownTraitsOf } from '../../config/numbers.js';
import { own } from '../../config/problem.js';
import { type Layer, type Species, type TimeSeries, TRAITS, type World } from '../../config/world.js';
import { any, hasHeading } from '../facts.js';
import { about, amount, amountOf, code, codeBlock, forAuthor, type Maybe, series } from '../markdown.js';
import { drawn, extremes, forSpecies, placed } from '../phrases.js';

/** A larger map is summed up, and left to the world file. */
const MOST_MAP_CELLS = { across: 40, down: 40 };
const MOST_VALUES = 12;

function stretched(width: number, height: number, { world }: World): string {
  const fits = width === world.width && height === world.height;
  return `${amount(width)} × ${amount(height)} cells${fits ? '' : ', stretched over the grid'}`;
}

function layerStart(name: string, { start = 0, map, missing }: Layer, world: World): string {
  if (!map) return `${code(name)} starts at ${amount(start)}.`;
  const values = map.flat();
  const gaps = values.includes(null) ? ` A cell without data takes ${amount(missing ?? 0)}.` : '';
  const size = stretched(map[0].length, map.length, world);
  return `${code(name)} is read from a raster of ${size} (values: ${extremes(values)}).${gaps} ${forAuthor('its source.')}`;
}

function terrain(world: World): Maybe[] {
  const map = terrainMap(world);
  const placedOnes = Object.entries(world.terrain).map(
    ([symbol, { where }]) =>
      where !== undefined &&
      `Terrain ${code(symbol)} is laid on the cells where ${code(`${where}`)} holds, over any other.`,
  );
  if (!map) return [about('Terrain', ...placedOnes)];
  const counts = map.symbols.map(() => 0);
  for (const cell of map.cells) counts[cell]++;
  const shares = map.symbols.map(
    (symbol, i) => `${code(symbol)} covers ${Number(((100 * counts[i]) / map.cells.length).toPrecision(3))}%`,
  );
  const isSmall = map.width <= MOST_MAP_CELLS.across && map.height <= MOST_MAP_CELLS.down;
  return [
    about(
      'Terrain',
      `The map has ${stretched(map.width, map.height, world)}. Of it, ${series(shares)}.`,
      ...placedOnes,
      forAuthor('its source.'),
    ),
    isSmall && codeBlock((world.world.map ?? []).join('\n')),
  ];
}

function founders(species: Species): Maybe[] {
  const { from, traits, heading, count, density, at } = species;
  const { traits: ownColumns, ...columns } = from ?? {};
  const listed: Record<string, number[] | undefined> = { ...columns, ...ownColumns };
  const value = (name: string, otherwise: string): string => {
    const column = own(listed, name);
    if (column?.length) return `${code(name)} as in the table (${extremes(column)})`;
    return `${code(name)} ${/^[a-z]/.test(otherwise) ? '' : '= '}${otherwise}`;
  };
  const values = [
    ...(['energy', 'age', ...TRAITS] as const).map((name) => value(name, drawn(species[name]))),
    ...ownTraitsOf(species).map((name) => value(name, drawn(traits?.[name].start ?? 0))),
    hasHeading(species) && value('heading', heading === undefined ? 'at random' : amount(heading)),
  ];
  let who = `It starts with ${placed(species)}.`;
  if (from) {
    const cells = from.x.length > 0 ? ` (x: ${extremes(from.x)}; y: ${extremes(from.y)})` : '';
    who = `It starts with ${amountOf(from.x.length, 'individual')}, on cells that a table gives${cells}. ${forAuthor('its source.')}`;
  } else if (!(count ?? density ?? at)) who = 'It is absent at the start.';
  return [who, `A founder has ${series(values)}.`];
}

export function initialization(world: World): Maybe[] {
  const { plants, params, layers = {} } = world;
  const globals = Object.entries(params).map(
    ([name, param]) =>
      typeof param !== 'number' && isChanging(param) && `${code(name)} starts at ${amount(param.start ?? 0)}.`,
  );
  return [
    'The state at tick 0 is made in the order below. Whatever is random in it is drawn anew for each seed.',
    about('Global variables', ...globals),
    about('Cell variables', ...Object.entries(layers).map(([name, layer]) => layerStart(name, layer, world))),
    ...terrain(world),
    plants &&
      about(
        'Plants',
        plants.cover === 1
          ? 'Every cell that can have a plant starts with one.'
          : `A cell that can have a plant starts with one with probability ${plants.cover}. A bare cell gets its plant at a tick drawn uniformly from 1 to its time of regrowth.`,
      ),
    ...forSpecies(world, founders),
    any(world) && world.world.capacity !== undefined && 'Founders go only where there is room.',
  ];
}

function timeSeries(name: string, { values, ticks, repeat, source }: TimeSeries): string {
  const column = source?.column === undefined ? '' : `the column ${code(source.column)} of `;
  const shown = values.length > MOST_VALUES ? extremes(values) : values.map(amount).join(', ');
  let timing = `The first is that of tick 0, and each holds for one tick${repeat ? '. After the last, the series starts again' : ''}.`;
  if (ticks) {
    const starts = ticks.length > MOST_VALUES ? extremes(ticks) : ticks.map(amount).join(', ');
    timing = `Each holds from its tick (${starts}) until the next. The first also holds before, and the last for good.`;
  }
  const origin = source ? `, read from ${column}${code(source.file)}` : '';
  return `${code(name)} is a time series of ${amountOf(values.length, 'value')} (${shown})${origin}. ${timing} ${forAuthor('its source and unit.')}`;
}

export function inputData(stages: readonly World[]): Maybe[] {
  const all = stages.flatMap(({ params }) =>
    Object.entries(params).flatMap(([name, param]) =>
      typeof param === 'number' || isChanging(param) ? [] : timeSeries(name, param),
    ),
  );
  return all.length > 0
    ? [...new Set(all)]
    : ['The model does not use input data to represent time-varying processes.'];
}
