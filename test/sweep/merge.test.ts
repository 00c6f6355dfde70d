import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkShards } from '../../src/sweep/output/shard-files.js';
import { FRAGILE, FRAGILE_SET, lab, logged, PADDING } from './setup.js';

test('shards in any order and format merge into the bytes of the unsharded sweep', async () => {
  const { ok, bytes, cwd, sweepTo } = lab();
  const plan = { vary: { description: [`a,\n"b" ${PADDING}`, 'é'] }, replicates: 16 };
  const set = { 'output.stats': 'all' };
  for (const [i, file] of ['part-c.csv', 'part-a.ndjson.gz', 'part-b.parquet'].entries()) {
    await sweepTo(file, plan, { set, shard: { index: i + 1, count: 3 } });
  }
  // As `part-*` would give them, with their meta files.
  const parts = readdirSync(cwd).filter((name) => name.startsWith('part-'));
  for (const file of ['all.csv.gz', 'all.ndjson', 'all.parquet']) {
    ok(['merge', ...parts, '-o', `merged-${file}`]);
    expect(bytes(`merged-${file}`) === (await sweepTo(file, plan, { set }))).toBe(true);
    expect(bytes(`merged-${file}.meta.json`)).toBe(bytes(`${file}.meta.json`));
  }
});

test('failed runs are remembered by a merge, and a shard may have no runs', async () => {
  const { run, text, sweepTo } = lab();
  const plan = { vary: { 'params.cost': '5,20' }, final: true };
  const set = FRAGILE_SET;
  for (const index of [1, 2]) await sweepTo(`${index}.csv`, plan, { set, shard: { index, count: 3 } });
  run(['sweep', 'world.json', ...FRAGILE, '--vary', 'params.cost=5,20', '--final', '--shard', '3/3', '-o', '3.csv']);
  const merge = ['merge', '3.csv', '1.csv', '2.csv'];
  const merged = run(merge);
  expect(merged).toMatchObject({ status: 1, stdout: await sweepTo('all.csv', plan, { set }) });
  expect(logged(merged.stderr)).toMatchObject([{ run: 1, msg: expect.stringContaining('tick 5') }]);
  expect(run([...merge, '-o', 'world.json']).stderr).toMatch(/exists. Add --force/);
  expect(run([...merge, '-o', '1.csv', '--force']).stderr).toMatch(/overwrite the input/);
  expect(text('world.json')).toContain('hare');
});

test('a shard that is missing, unfinished, doubled, cut short or foreign is named, and nothing is written', async () => {
  const { run, path, text, write, cwd, sweepTo } = lab();
  for (const [i, file] of ['a.csv', 'b.csv', 'alien.csv'].entries()) {
    await sweepTo(file, { replicates: 6 }, { set: { seed: i === 2 ? 9 : 1 }, shard: { index: i + 1, count: 3 } });
  }
  const copy = (name: string, table: string, change: object): void => {
    write(name, table);
    write(`${name}.meta.json`, JSON.stringify({ ...JSON.parse(text('b.csv.meta.json')), ...change }));
  };
  copy('twin.csv', text('b.csv'), {});
  copy('short.csv', text('b.csv').replace(/.*\n$/, ''), {});
  copy('begun.csv', '', { ended: null, checksum: undefined });
  copy('half.csv', text('b.csv'), { shard: { index: 2, count: 2 } });
  const problems = (...files: string[]) =>
    checkShards(files.map(path)).catch(({ message }) => message.replaceAll(`${cwd}/`, ''));

  expect(await problems('alien.csv', 'a.csv', 'b.csv')).toMatch(/^alien.csv: foreign: .*seed is 9, not 1/);
  expect(await problems('a.csv', 'b.csv', 'half.csv')).toMatch(/^half.csv: foreign: it is shard 2\/2/);
  expect(await problems('a.csv', 'b.csv', 'twin.csv')).toMatch(/^twin.csv: shard 2\/3 is doubled/);
  expect(await problems('a.csv', 'short.csv')).toMatch(/^short.csv: shard 2\/3 has been cut short/);
  expect(await problems('a.csv', 'begun.csv')).toMatch(/^begun.csv: shard 2\/3 is unfinished/);
  expect(await problems('world.json', 'no.csv')).toMatch(/^world.json: not a shard.*\nno.csv: there is no such file/);
  expect(run(['merge', 'a.csv', 'b.csv', '-o', 'all.csv'])).toEqual({
    status: 2,
    stdout: '',
    stderr: 'Shard 3/3 is missing.\n',
  });
  expect(existsSync(path('all.csv'))).toBe(false);
});
