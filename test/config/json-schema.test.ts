import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { builtinWorlds } from '../../src/config/builtins.js';
import { jsonSchema } from '../../src/config/schema/json-schema.js';
import { packageFile } from '../../src/package.js';

const fits = new Ajv({ allowUnionTypes: true }).compile(jsonSchema());

/** Each key that the schema names, anywhere, with what it says of it. */
function keysIn(schema: unknown): [string, { description?: string }][] {
  if (typeof schema !== 'object' || schema === null) return [];
  const { properties = {} } = schema as { properties?: object };
  return [...Object.entries(properties), ...Object.values(schema).flatMap(keysIn)];
}

it('accepts every built-in world, and one with every kind of key', () => {
  for (const file of [
    ...builtinWorlds().values(),
    ...['world-v1.json', 'open.yaml'].map((name) => packageFile('test', 'config', 'fixtures', name)),
  ]) {
    fits(parse(readFileSync(file, 'utf8').replace(/^\/\/.*/gm, ''), { merge: true }));
    expect(fits.errors, file).toBeNull();
  }
});

it('marks unknown keys and bad values', () => {
  const verdicts = [{ count: 1 }, { cuont: 1 }, { count: -1 }, { size: [1, 2, 3] }, { mutation: { size: 'x' } }].map(
    (fish) => fits({ world: { width: 1, height: 1 }, species: { fish } }),
  );
  expect(verdicts).toEqual([true, false, false, false, false]);
});

it('describes every key, and so does the manual', () => {
  const manual = readFileSync(packageFile('docs', 'world-file.md'), 'utf8');
  const keys = keysIn(jsonSchema());
  expect(keys.length).toBeGreaterThan(80);
  expect(keys.filter(([, { description }]) => !description).map(([name]) => name)).toEqual([]);
  expect(
    keys.map(([name]) => name).filter((name) => !new RegExp(`[\`. ]${name.replace('$', '\\$')}[\`.:]`).test(manual)),
  ).toEqual([]);
});
