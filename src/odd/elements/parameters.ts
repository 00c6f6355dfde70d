import { mealOf } from '../../config/numbers.js';
import { formatPath, isMapping, own } from '../../config/problem.js';
import type { Key } from '../../config/schema/fields.js';
import { WORLD_FIELD } from '../../config/schema/keys.js';
import type { Species, World } from '../../config/world.js';
import { chases, formulasOf, namesIn } from '../facts.js';
import { code, forAuthor, type Maybe, series, table, text } from '../markdown.js';
import { drawn } from '../phrases.js';
import { shownValue } from '../submodels/submodels.js';

const SPECIES_IN_A_TABLE = 4;
/** Data and looks are no parameters. */
const LEFT_OUT = ['map', 'extent', 'from', 'at', 'color', 'values', 'ticks', 'source'];

interface Parameter {
  path: string;
  value: string;
  meaning: string;
}

/** The values below a key, each with the first sentence of what the schema says of it. */
function parametersOf(value: unknown, { field, about }: Key, path: string[]): Parameter[] {
  if (value === undefined) return [];
  if (!isMapping(value) || field.kind === 'leaf') {
    const shown = Array.isArray(value) ? drawn(value as [number, number]) : shownValue(value);
    return [
      {
        path: formatPath(path),
        value: shown,
        meaning: text(about.split(/(?<=\.) |: a number/)[0].replace(/\.?$/, '.')),
      },
    ];
  }
  return Object.entries(value).flatMap(([name, part]) => {
    if (field.kind !== 'section') return parametersOf(part, { field: field.item, about }, [...path, name]);
    const key = own(field.keys, name);
    if (path[0] === 'terrain' && part === key?.fallback) return [];
    const inner = key && LEFT_OUT.includes(name) ? undefined : (key ?? field.others);
    return inner ? parametersOf(part, inner, [...path, name]) : [];
  });
}

/** Without the defaults that have no effect on this species. */
function inEffect(name: string, species: Species, world: World): object {
  return {
    ...species,
    eats: Object.fromEntries(Object.entries(species.eats).map(([food, entry]) => [food, mealOf(world, food, entry)])),
    preySize: own(species.eats, 'smaller') === undefined ? undefined : species.preySize,
    pounce: chases(species, name, world) ? species.pounce : undefined,
    mortality: species.mortality || undefined,
  };
}

function speciesTable(names: readonly string[], world: World): string {
  const columns = names.map((name) => {
    const all = { [name]: inEffect(name, world.species[name], world) };
    const found = parametersOf(all, WORLD_FIELD.keys.species, ['species']);
    return new Map(found.map((each) => [each.path.slice(`species.${name}.`.length), each]));
  });
  const { field } = WORLD_FIELD.keys.species;
  const order = field.kind === 'named' && field.item.kind === 'section' ? Object.keys(field.item.keys) : [];
  const place = (path: string): number => order.indexOf(path.split('.')[0]);
  const rows = [...new Map(columns.flatMap((column) => [...column]))].sort(([a], [b]) => place(a) - place(b));
  return table(
    ['Parameter', ...names.map(text), 'Meaning'],
    rows.map(([path, { meaning }]) => [
      code(path),
      ...columns.map((column) => column.get(path)?.value ?? '–'),
      meaning,
    ]),
  );
}

export function parameters(world: World): Maybe[] {
  const constants = Object.entries(world.params).flatMap(([name, value]) => {
    if (typeof value !== 'number') return [];
    const users = formulasOf(world).filter(({ formula }) => namesIn(formula).includes(name));
    const use = users.length > 0 ? `Used in ${series(users.map(({ path }) => code(path.join('.'))))}. ` : '';
    return { path: `params.${name}`, value: shownValue(value), meaning: use + forAuthor('meaning.') };
  });
  const shared = (['world', 'plants', 'terrain'] as const).flatMap((key) =>
    parametersOf(world[key], WORLD_FIELD.keys[key], [key]),
  );
  const names = Object.keys(world.species);
  const groups = names.flatMap((_, i) =>
    i % SPECIES_IN_A_TABLE === 0 ? [names.slice(i, i + SPECIES_IN_A_TABLE)] : [],
  );
  return [
    `Parameters are named as in the world file. ${forAuthor('the unit and the source of each value, or how it was calibrated.')}`,
    table(
      ['Parameter', 'Value', 'Meaning'],
      [...constants, ...shared].map(({ path, value, meaning }) => [code(path), value, meaning]),
    ),
    ...groups.map((group) => speciesTable(group, world)),
  ];
}
