import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { duckdb, shell, trophic } from '../command.js';
import { column, folderWithWorld, WORLD } from './small-world.js';

describe('rows', () => {
  test('with no arguments the pond runs, and nothing but rows is printed', () => {
    const { status, stdout, stderr } = trophic(['run', '--ticks', '3']);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(/^tick,population,plants,minnow,perch,pike,born,eaten,starved,expired,eggs_lost\n0,1700,/);
    expect(column(stdout, 'tick')).toEqual(['0', '1', '2', '3']);
  });

  test('--every and --stats pick rows and columns, and change no count', () => {
    const { run } = folderWithWorld();
    const all = run('run w.yaml --ticks 12');
    const some = run('run w.yaml --ticks 12 --every 5 --stats all');
    expect(column(some, 'tick')).toEqual(['0', '5', '10', '12']);
    for (const name of ['plants', 'hare', 'lynx']) {
      expect(column(some, name)).toEqual([0, 5, 10, 12].map((tick) => column(all, name)[tick]));
    }
    const total = (csv: string) => column(csv, 'born').reduce((sum, born) => sum + Number(born), 0);
    expect(total(some)).toBe(total(all));
    expect(column(run('run w.yaml --ticks 10 --every 100'), 'tick')).toEqual(['0', '10']);
  });

  test('a flag of its own wins over every --set', () => {
    const csv = folderWithWorld().run('run w.yaml --ticks 4 --every 3 --set output.every=2 --set output={}');
    expect(column(csv, 'tick')).toEqual(['0', '3', '4']);
  });

  test('an early stop writes its last tick, and the dead keep their columns', () => {
    const { run, json } = folderWithWorld();
    const starving = '--set species.lynx.eats={} --set species.lynx.energy=2.5 --set stop.extinct=any';
    const csv = run(`run w.yaml ${starving} --every 100 --stats energy -o a.csv`, 'a.csv');
    expect(column(csv, 'tick')).toEqual(['0', '3']);
    expect(column(csv, 'lynx')).toEqual(['12', '0']);
    expect(column(csv, 'lynx_energy_mean')).toEqual(['2.5', '']);
    expect(json('a.csv.meta.json')).toMatchObject({ ended: 'extinct', tick: 3 });
  });

  test('a world from stdin, with a byte-order mark and numbers as people write them, gives the same rows', () => {
    const untidy = `\ufeff${WORLD.replace('ticks: 40', 'ticks: 4e1').replace('count: 12', 'count: "12"')}output: { long: off }`;
    expect(trophic(['run', '-'], { input: untidy }).stdout).toBe(folderWithWorld().run('run w.yaml'));
  });

  test('threads and the index change no byte', () => {
    const { run } = folderWithWorld();
    const rows = run('run w.yaml --stats all --threads 1 --index dense');
    expect(run('run w.yaml --stats all --threads 3 --index sparse')).toBe(rows);
  });
});

describe('files', () => {
  test('DuckDB finds the same typed values in every format', async () => {
    const { cwd, run } = folderWithWorld();
    const tables = [];
    for (const name of ['a.csv', 'a.jsonl', 'a.ndjson.gz', 'a.parquet']) {
      run(`run w.yaml --long --stats energy --set species.lynx.count=0 -o ${name} --creatures c${name} --lineage`);
      const types = await duckdb(`DESCRIBE SELECT tick, species, count, born, energy_mean FROM '${cwd}/${name}'`);
      expect(types.map((type) => type.column_type)).toEqual(['BIGINT', 'VARCHAR', 'BIGINT', 'BIGINT', 'DOUBLE']);
      tables.push([await duckdb(`FROM '${cwd}/${name}'`), await duckdb(`FROM '${cwd}/c${name}'`)]);
    }
    expect(tables[0][0]).toHaveLength(82);
    expect(tables[0][0][1]).toMatchObject({ tick: 0, species: 'lynx', count: 0, energy_mean: null });
    expect(tables[0][1]).toHaveLength(tables[0][0][80].count as number);
    for (const table of tables) expect(table).toEqual(tables[0]);
  });

  test('the meta file repeats the run, also into the same file', () => {
    const { cwd, run, json } = folderWithWorld();
    writeFileSync(join(cwd, 'a.ndjson.gz'), 'replace me');
    run('run w.yaml --seed 9 --every 7 --stats flows --set plants.regrowth=4 -o a.ndjson.gz');
    const bytes = readFileSync(join(cwd, 'a.ndjson.gz'));
    const meta = json('a.ndjson.gz.meta.json');
    expect(meta).toMatchObject({ formatVersion: 1, ended: 'ticks', tick: 40, world: { seed: 9 } });
    expect(run('run a.ndjson.gz.meta.json')).toBe(gunzipSync(bytes).toString());
    run('run a.ndjson.gz.meta.json -o a.ndjson.gz');
    expect(readFileSync(join(cwd, 'a.ndjson.gz'))).toEqual(bytes);
    expect(json('a.ndjson.gz.meta.json')).toEqual(meta);
  });

  test('/dev/null and a named pipe get no meta file', () => {
    const { cwd, run } = folderWithWorld();
    const script = 'trophic run w.yaml -o /dev/null && mkfifo p && { trophic run w.yaml -o p & cat p; wait $!; }';
    expect(shell(script, { cwd })).toEqual({ status: 0, stdout: run('run w.yaml'), stderr: '' });
    expect(readdirSync(cwd)).toEqual(['p', 'w.yaml']);
    expect(existsSync('/dev/null.meta.json')).toBe(false);
  });

  test('--creatures-every lists everyone whom the rows count, and --lineage changes no row', () => {
    const { run, read } = folderWithWorld();
    const rows = run('run w.yaml --ticks 12 --every 5');
    expect(run('run w.yaml --ticks 12 --every 5 --creatures c.csv --creatures-every 5 --lineage')).toBe(rows);
    expect(read('c.csv')).toMatch(/^tick,species,x,y,energy,age,size,speed,sense,id,parent,generation\n/);
    const ticks = column(read('c.csv'), 'tick');
    const listed = column(rows, 'tick').map((tick) => `${ticks.filter((other) => other === tick).length}`);
    expect(listed).toEqual(column(rows, 'population'));
    expect(new Set(ticks).size).toBe(4);
  });
});

describe('a refusal', () => {
  test.each([
    ['w.yaml --ticks -1', 'whole number'],
    ['w.yaml --stats enrgy', 'energy'],
    ['w.yaml --set species.hare.cont=3', 'count'],
    ['w.yaml --creatures-every 5', 'needs --creatures'],
    ['w.yaml --creatures --lineage', 'name is missing'],
    ['w.yaml --checkpoint -q', 'name is missing'],
    ['w.yaml --creatures w.yaml', 'would overwrite the input w.yaml'],
    ['w.yaml --set world.map={file: m.txt} --checkpoint m.txt', 'would overwrite the input'],
    ['w.yaml --creatures a.csv.meta.json', 'would overwrite the output a.csv.meta.json'],
    ['w.yaml --creatures nowhere/c.csv', 'there is no folder'],
    ['w.yaml --checkpoint /dev/null', 'has to be a file'],
  ])('of %s is exit 2, and touches no file', (args, cause) => {
    const { cwd, read } = folderWithWorld();
    writeFileSync(join(cwd, 'a.csv'), 'earlier');
    writeFileSync(join(cwd, 'm.txt'), '..\n.#\n');
    const { status, stdout, stderr } = trophic(['run', ...args.split(/(?<!:) /), '-o', 'a.csv'], { cwd });
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(cwd).map(read)).toEqual(['earlier', '..\n.#\n', WORLD]);
  });
});

describe('a failure', () => {
  test('above --max-population keeps the rows so far, and its meta file fails the same way', () => {
    const { cwd, run, read, json } = folderWithWorld();
    const failed = trophic(['run', 'w.yaml', '--max-population', '120', '-o', 'a.csv'], { cwd });
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining('--max-population') });
    const { ended, tick } = json('a.csv.meta.json');
    expect(ended).toBe('error');
    expect(read('a.csv')).toBe(run(`run w.yaml --ticks ${tick}`));
    expect(trophic(['run', 'a.csv.meta.json'], { cwd })).toEqual({ ...failed, stdout: read('a.csv') });
  });

  test.skipIf(!existsSync('/dev/full'))('of a full disk is exit 1, with a message', () => {
    for (const script of ['trophic run --ticks 1 -o /dev/full', 'trophic run --ticks 1 > /dev/full']) {
      expect(shell(script)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^\S+: .*disk is full.*\n$/) });
    }
  });

  test('in the middle of a write leaves only whole rows', () => {
    const { cwd, run, read } = folderWithWorld();
    const { status, stderr } = shell('ulimit -f 100; trophic run w.yaml --ticks 1e9 --stats all -o a.csv', { cwd });
    expect({ status, stderr }).toEqual({ status: 1, stderr: 'a.csv: cannot write: file too large.\n' });
    const last = column(read('a.csv'), 'tick').at(-1);
    expect(read('a.csv')).toBe(run(`run w.yaml --stats all --ticks ${last}`));
  });
});

test('logs that are asked for are JSON lines on stderr', () => {
  const { stdout, stderr } = trophic(['run', '--ticks', '1', '--log-level', 'info']);
  expect(column(stdout, 'tick')).toEqual(['0', '1']);
  const lines = stderr.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([{ level: 30 }, { tick: 1, ended: 'ticks' }]);
});
