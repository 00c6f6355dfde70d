import { expect, test } from 'vitest';
import { loadWorld } from '../../src/config/load.js';
import { WORLD_FIELD } from '../../src/config/schema/keys.js';
import { describeWorld } from '../../src/odd/describe.js';
import { packageFile } from '../../src/package.js';

/** Keys that say nothing about the model, or that are gone from a world once it has been read. */
const NOT_DESCRIBED = [
  ...[
    '$schema',
    '$comment',
    'version',
    'output.format',
    'species.*.color',
    'terrain.*.color',
    'world.extent.projection',
  ],
  ...['params.*.file', 'params.*.column', 'layers.*.file', 'species.*.from.file'],
];

function* keysOf(field, path = []) {
  if (field.kind === 'section') {
    for (const [name, key] of Object.entries({ ...field.keys, '*': field.others })) {
      if (key) yield* keysOf(key.field, [...path, name]);
    }
  } else if (field.item?.kind === 'section') yield* keysOf(field.item, [...path, '*']);
  else yield path.join('.');
}

/** The mappings of a world that hold a key. */
function holdersOf(value, [first, ...rest]: string[]) {
  if (typeof value !== 'object' || value === null) return [];
  if (rest.length === 0) return value[first] === undefined ? [] : [value];
  return (first === '*' ? Object.values(value) : [value[first]]).flatMap((part) => holdersOf(part, rest));
}

const OTHER_WORDS = { wrap: 'wall', wall: 'wrap', size: 'random', any: 'all', shared: 'distinct', lhs: 'sobol' };

function another(value) {
  if (typeof value === 'number') return value + 1;
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'string') return { ...OTHER_WORDS, empty: 'behind', energy: 'space' }[value] ?? `${value}1`;
  if (value === null) return null;
  if (Array.isArray(value)) return value.map(another);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, another(part)]));
}

/** Without the table of parameters, which would list any key. */
const prose = (world) => describeWorld(world, { source: 'w' }).replace(/### Parameters.*(?=## Reference)/s, '');

const worlds = [
  loadWorld(packageFile('test/odd/open.yaml')),
  loadWorld(packageFile('test/odd/classic.yaml')),
  {
    ...loadWorld('pond'),
    events: [{ at: 5, set: { 'plants.regrowth': 5 } }],
    sweep: { table: 'design.csv', keep: ['site'], meanFrom: 10 },
  },
];
const texts = worlds.map(prose);

// For a new key: tell of it in src/odd/, and use it in one of the worlds above.
test('a change to any key of the schema changes the description', () => {
  const untold = [...keysOf(WORLD_FIELD)].filter((key) => {
    const path = key.split('.');
    const name = path.at(-1);
    return !worlds.some((world, i) =>
      holdersOf(world, path).some((_, place) => {
        const changed = structuredClone(world);
        const holder = holdersOf(changed, path)[place];
        holder[name] = another(holder[name]);
        return prose(changed) !== texts[i];
      }),
    );
  });
  expect(untold.filter((key) => !NOT_DESCRIBED.includes(key))).toEqual([]);
});
