import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { amendWorld } from '../../src/config/override/override.js';
import { runAt, runCount } from '../../src/sweep/plan/design.js';
import { inertValue } from '../../src/sweep/plan/inert.js';
import { prepareExperiment } from '../../src/sweep/plan/prepare.js';
import { duckdb } from '../command.js';
import { listen, tableFile } from '../results.js';
import { lab, records, TINY } from './setup.js';

const world = checkWorld(TINY);

function planned(plan) {
  const warnings = listen();
  const { design } = prepareExperiment(world, plan);
  const runs = Array.from({ length: runCount(design) }, (_, i) => runAt(design, i + 1));
  return { values: runs.map(({ values }) => values), seeds: runs.map(({ seed }) => seed), warnings };
}

const fromTable = (text, keep = undefined) => planned({ table: tableFile(text), keep });

describe('a column of labels', () => {
  const TABLE = 'scenario,Site,plants.regrowth\nwet,007,5\ndry,007,5\n';

  test('is refused with the flag that keeps it', () => {
    expect(() => fromTable(TABLE)).toThrow('If it is a label, add --keep scenario,Site.');
    expect(() => fromTable(TABLE, ['scenaro', 'site'])).toThrow(/--keep scenaro: .* Did you mean "scenario"/);
    expect(() => fromTable('seed2,run,ticks\n1,1,1\n', ['seed2', 'run'])).toThrow('the output uses that name itself');
  });

  test('stays text, and sets the seeds of its rows apart', () => {
    const { values, seeds, warnings } = fromTable(TABLE, ['scenario', 'site']);
    expect([values.map((row) => row.join()), warnings]).toEqual([['wet,007,5', 'dry,007,5'], []]);
    expect(seeds[0]).not.toBe(seeds[1]);
  });
});

test('a bare name is traced to its param', () => {
  expect(() => fromTable('cost\n0.5\n')).toThrow('Did you mean params.cost?');
  expect(() => planned({ vary: { cost: '1,2' } })).toThrow('Did you mean params.cost?');
});

test.each([
  '# plants.regrowth species.fox.count plants.cover\n1.21875e+01 2.5e+00 3.125e-01\n2.8999999999999996e+01 3e+00 1e+00\n',
  'plants.regrowth;species.fox.count;plants.cover\n12,1875;2,5;0,3125\n28,999999999999996;3;1\n',
])('whole numbers are rounded with one warning in %j', (text) => {
  const { values, warnings } = fromTable(text);
  expect(values.flat()).toEqual([12, 3, 0.3125, 29, 3, 1]);
  expect(warnings).toEqual([expect.stringMatching(/table.csv:2: 12.1875 is run as 12, .*"species.fox.count"/)]);
});

test('three decimals in a column of whole numbers are rounded, and thousands are read', () => {
  expect(fromTable('plants.regrowth\n12.188\n').values).toEqual([[12]]);
  expect(fromTable('ticks,plants.cover\n"1,000",1\n')).toMatchObject({ values: [[1000, 1]], warnings: [] });
});

test.each(['csv', 'json', 'parquet', 'parquet, COMPRESSION zstd'])(
  'a design in %s gives the same runs',
  async (format) => {
    const file = tableFile('');
    const rows = `SELECT * FROM (VALUES ('wet', 5::BIGINT, 0.1::DOUBLE, 'wall'), ('dry', 30, 1, 'wrap'))
    t(scenario, "plants.regrowth", "plants.cover", "world.edges")`;
    await duckdb(`COPY (${rows}) TO '${file}' (FORMAT ${format})`);
    expect(planned({ table: file, keep: ['scenario'] })).toEqual(
      fromTable('scenario,plants.regrowth,plants.cover,world.edges\nwet,5,0.1,wall\ndry,30,1,wrap', ['scenario']),
    );
  },
);

test.each([
  ['0:0.1:1', 1, 'did you mean 0:1:0.1?'],
  ['0.1:0.2:0.9', 1, 'did you mean 0.1:0.9:0.2?'],
  ['0:1:0.1', 11, undefined],
  ['0:1:0.3', 4, undefined],
  ['0.5:0.5:1', 1, 'did you mean 0.5:1:0.5?'],
])('the range %s has %i values', (range, count, warning) => {
  const { values, warnings } = planned({ vary: { 'plants.cover': range } });
  expect([values.length, warnings]).toEqual([count, warning ? [expect.stringContaining(warning)] : []]);
});

test('a range with a hyphen is doubted, where the difference could not be meant', () => {
  expect(planned({ vary: { 'plants.regrowth': '10-40' } }).warnings).toEqual([expect.stringMatching(/"10-40".* -30/)]);
  const warnings = listen();
  amendWorld(world, { 'species.hare.upkeep': '3-1' });
  expect(warnings).toEqual([]);
  amendWorld(world, { 'species.hare.upkeep': '1-3' });
  expect(warnings).toEqual([expect.stringContaining('"1-3"')]);
});

test('the output has what was run, in forms that a spreadsheet takes for text and that give the same runs', async () => {
  const { sweepTo, write, path } = lab();
  const header = 'note,plants.regrowth,species.hare.upkeep,params.cost,description';
  write('a.csv', `${header}\n+N,4.6,-age/-10,-1,=high\n@x,2,+cost,1,plain\n`);
  const rows = records(
    await sweepTo('a-out.csv', { table: path('a.csv'), keep: ['note'], seeds: 'shared', final: true }),
  );
  const written = rows.map((row) => header.split(',').map((name) => row[name]));
  expect(written).toEqual([
    ["'+N", '5', '(-age/-10)', '-1', '"=high"'],
    ["'@x", '2', '(+cost)', '1', 'plain'],
  ]);
  write('b.csv', [header, ...written.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`))].join('\n'));
  expect(
    records(await sweepTo('b-out.csv', { table: path('b.csv'), keep: ['note'], seeds: 'shared', final: true })),
  ).toEqual(rows);
});

test.each([
  ['species.hare.from', '=a.csv', './=a.csv'],
  ['world.map.file', '-a.asc', './-a.asc'],
  ['layers.h.file', '+a.tif', './+a.tif'],
  ['params.rain.column', '-5 C', '"-5 C"'],
  ['params.rain', '-0.5', '-0.5'],
  ['layers.h.map', '-1 2', '"-1 2"'],
  ['layers.column', '-x', '(-x)'],
  ['layers.file.next', '-x', '(-x)'],
])('the value of %s, %s, is written as %s', (name, given, written) => {
  expect(inertValue(name, given)).toBe(written);
});
