import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld, type Row, simulate, sweep } from '../../src/index.js';
import { duckdb, shell, until } from '../command.js';
import { FRAGILE, lab, logged, records, TINY } from './setup.js';

const SWEEP = ['sweep', 'world.json', '--jobs', '1'];

async function all(rows: AsyncIterable<Row>): Promise<Row[]> {
  const list: Row[] = [];
  for await (const row of rows) list.push(row);
  return list;
}

/** The rows of one run as `trophic run` would print them, given how many columns come before those. */
function alone(csv: string, run: number, leading: number): string {
  const own = records(csv).filter((row) => row.run === `${run}`);
  return [Object.keys(own[0]), ...own.map(Object.values)].map((cells) => `${cells.slice(leading).join()}\n`).join('');
}

describe('the command', () => {
  test('writes the same bytes for any number of jobs, and each replicate can be run alone', () => {
    const { ok } = lab();
    const args = [...SWEEP, '--vary', 'plants.cover=0.2:0.3:0.025', '--replicates', '6', '--every', '5', '--seed', '3'];
    const csv = ok(args);
    expect(ok([...args, '--jobs', '3'])).toBe(csv);
    expect(csv).toMatch(/^run,replicate,seed,plants.cover,tick,population,plants,hare,fox,born,/);
    expect([...new Set(records(csv).map((row) => row['plants.cover']))].join()).toBe('0.2,0.225,0.25,0.275,0.3');
    const replayed = ok(['run', 'world.json', '--every', '5', '--seed', '5', '--set', 'plants.cover=0.225']);
    expect(alone(csv, 9, 4)).toBe(replayed);
    expect(alone(csv, 8, 4)).not.toBe(replayed);
  });

  test("takes the world's own plan, which flags add to, and a meta file repeats it", () => {
    const { ok, text, write } = lab({ ...TINY, sweep: { vary: { ticks: '1:3:1' }, replicates: 2, meanFrom: 1 } });
    write('t.csv', 'plants.cover\n0.1\n0.9\n');
    const args = [...SWEEP, '--vary', 'ticks=4,5', '--table', 't.csv', '--final'];
    expect(ok([...args, '--dry-run'])).toMatch(/^8 runs: 4 combinations x 2 replicates, with distinct seeds\n/);
    ok([...args, '-o', 'out.ndjson']);
    expect(JSON.parse(text('out.ndjson.meta.json'))).toMatchObject({
      ended: 'complete',
      sweep: { varied: ['plants.cover', 'ticks'], sampled: ['plants.cover'], design: 'table', rows: 'final', runs: 8 },
    });
    expect(ok(['sweep', 'out.ndjson.meta.json', '--jobs', '1'])).toBe(text('out.ndjson'));
  });

  test('values with commas and quotes survive CSV, and Parquet holds the same table', async () => {
    const { ok, path } = lab();
    const vary = ['--vary', `description='say "hi", twice',"a\\nb"`, '--vary', 'species.hare.energy=[1,2],3'];
    const args = [...SWEEP, ...vary, '--vary', 'params.cost=0.1234567891', '--mean-from', '2'];
    ok([...args, '-o', 'out.csv']);
    ok([...args, '-o', 'out.parquet']);
    const rows = await duckdb(`select * from '${path('out.csv')}'`);
    expect(rows.map((row) => [row.description, row['species.hare.energy'], row['params.cost']])).toEqual([
      ['say "hi", twice', '[1,2]', 0.1234567891],
      ['say "hi", twice', '3', 0.1234567891],
      ['a\nb', '[1,2]', 0.1234567891],
      ['a\nb', '3', 0.1234567891],
    ]);
    expect(await duckdb(`select * from '${path('out.parquet')}'`)).toEqual(rows);
  });

  test('a bad value, or an output that is an input, is refused before anything is written', () => {
    const { run, text, write } = lab();
    write('out.csv', 'precious');
    const bad = run([...SWEEP, '--vary', 'world.width=10,-5', '-o', 'out.csv', '--force']);
    expect(bad).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('world.width=-5') });
    expect(text('out.csv')).toBe('precious');
    write('t.csv', 'ticks\n1\n');
    expect(run([...SWEEP, '--table', 't.csv', '-o', 't.csv', '--force']).stderr).toMatch(/overwrite the input t.csv/);
  });

  test('six million runs start at once in a small heap, and end when the reader leaves', () => {
    const { cwd } = lab();
    const command = 'trophic sweep world.json --vary params.cost=0.001:1:0.001 --vary ticks=1:1000:1 --replicates 6';
    const outcome = shell(`NODE_OPTIONS=--max-old-space-size=64 ${command} --final | head -2`, { cwd });
    expect(outcome).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/\n1,1,1,0.001,1,1,.*,ticks\n$/),
    });
  });

  test('memory stays flat over 10,000 runs', () => {
    const { ok, text } = lab();
    const args = ['--vary', 'params.cost=0.01:1:0.01', '--replicates', '100', '--ticks', '1', '--final'];
    expect(records(ok([...SWEEP, ...args], { heap: 'heap' }))).toHaveLength(10_000);
    const live = text('heap').trim().split('\n').map(Number);
    expect(live).toHaveLength(10);
    // Keeping so much as 200 bytes of each run would pass this.
    expect(live[9] - live[2]).toBeLessThan(7000 * 200);
  });

  test.each(['reader', 'run'])('work stops piling up behind a stalled %s', async (slow) => {
    const { start, text, path } = lab();
    // Each run gives 1.3 MB, and two jobs may hold 32 MB.
    const args = [...SWEEP, '--vary', `description=${'x'.repeat(100_000)}`, '--replicates', '200', '--jobs', '2'];
    const { child, done } = start(args, { trace: 'trace', stall: slow === 'run' ? 1 : undefined });
    if (slow === 'reader') child.stdout.pause();
    const begun = (): number => (existsSync(path('trace')) ? text('trace').split('\n').length : 0);
    await until(() => begun() > 20);
    for (let before = 0; begun() > before; await sleep(400)) before = begun();
    expect(begun()).toBeLessThan(35);
    child.kill('SIGTERM');
    await until(() => child.exitCode !== null);
    child.stdout.resume();
    expect((await done).status).toBe(143);
  });

  test('a failing run is named with a command that replays it, and the others are unchanged', () => {
    const { run, ok, cwd, write, text } = lab();
    write("it's a $world.json", text('world.json'));
    const args = [
      'sweep',
      "it's a $world.json",
      '--jobs',
      '1',
      ...FRAGILE,
      '--every',
      '2',
      '--vary',
      'description="a, b"',
      '--vary',
    ];
    const { status, stdout, stderr } = run([...args, 'params.cost=20,5,30']);
    expect(status).toBe(1);
    const [failure, ...others] = logged(stderr);
    expect([failure.run, others]).toEqual([2, []]);
    expect(failure.msg).toMatch(/Run 2 failed: .*tick 5/);
    const withoutTwo = (csv: string) => csv.replace(/^2,.*\n/gm, '');
    expect(withoutTwo(stdout)).toBe(withoutTwo(ok([...args, 'params.cost=20,25,30'])));
    expect(shell(failure.replay, { cwd })).toMatchObject({ status: 1, stdout: alone(stdout, 2, 5) });
  });

  test('a worker that dies takes only its own run with it', () => {
    const { run, ok } = lab();
    const args = [...SWEEP, '--replicates', '60', '--final', '--jobs', '2'];
    const { status, stdout, stderr } = run(args, { die: 40 });
    expect(status).toBe(1);
    expect(logged(stderr)).toMatchObject([
      { msg: expect.stringContaining('worker thread died'), replay: 'trophic run world.json --seed 40' },
    ]);
    expect(stdout).toBe(ok([...args, '--jobs', '1']).replace(/^40,.*/m, '40,40,40,,,,,,,,,,,error'));
  });

  test('--from sweeps the branches that `resume` gives', () => {
    const { ok, run } = lab();
    ok(['run', 'world.json', '--every', '5', '--checkpoint', 'burnt.ckpt']);
    // The sizes are drawn anew, with each run's own seed.
    const changes = ['--set', 'species.hare.size=[0.5,1.5]', '--stats', 'traits', '--ticks', '22'];
    const from = ['sweep', '--from', 'burnt.ckpt', '--replicates', '2', '--jobs', '1', '--vary'];
    expect(alone(ok([...from, 'plants.regrowth=2,9', ...changes]), 4, 4)).toBe(
      ok(['resume', 'burnt.ckpt', ...changes, '--seed', '2', '--set', 'plants.regrowth=9']),
    );
    expect(run([...from, 'world.width=9', '--ticks', '22']).stderr).toMatch(/^--vary world.width=9: /);
    expect(run([...from, 'plants.regrowth=9']).stderr).toMatch(/at tick 12 already/);
  });
});

describe('the library', () => {
  const world = checkWorld(TINY);
  const one = { jobs: 1 };
  const ticksOf = (changes: object): Row[] => [...simulate(checkWorld({ ...TINY, ...changes }))];
  const sum = (rows: Row[], name: string): number => rows.reduce((total, row) => total + Number(row[name]), 0);

  test('final is the last tick with the events of the whole run, whatever `every` is', async () => {
    const rows = ticksOf({});
    const totals = Object.fromEntries(
      ['born', 'eaten', 'starved', 'expired', 'eggs_lost'].map((name) => [name, sum(rows, name)]),
    );
    expect(totals.born).toBeGreaterThan(0);
    expect(await all(sweep(checkWorld({ ...TINY, output: { every: 5 } }), { final: true }))).toEqual([
      { run: 1, replicate: 1, seed: 1, ...rows[12], ...totals, ended: 'ticks' },
    ]);
  });

  test('meanFrom averages every tick from there on, and a run that ended before has no means', async () => {
    const rows = ticksOf({});
    const sparse = checkWorld({ ...TINY, output: { every: 5 } });
    const [early, late] = await all(sweep(sparse, { vary: { ticks: [2, 12] }, meanFrom: 3 }, one));
    expect(early).toMatchObject({ tick: 2, population: null, hare: null, born: sum(rows.slice(0, 3), 'born') });
    const mean = (name: string) => sum(rows.slice(3), name) / 10;
    expect(late).toMatchObject({ tick: 12, hare: mean('hare'), plants: mean('plants'), born: sum(rows, 'born') });
  });

  test('long means are for each species', async () => {
    const rows = ticksOf({}).slice(3);
    const means = await all(sweep(checkWorld({ ...TINY, output: { long: true } }), { meanFrom: 3 }));
    expect(means).toMatchObject(['hare', 'fox'].map((species) => ({ species, count: sum(rows, species) / 10 })));
  });

  test('ended says why each run stopped', async () => {
    const stop = [null, { extinct: 'all' }, { above: 1 }, { when: 'tick >= 3' }];
    const doomed = checkWorld({ ...TINY, species: { hare: { count: 5, lifespan: 4 } } });
    const rows = await all(sweep(doomed, { vary: { stop }, final: true }, one));
    expect(rows.map(({ ended }) => ended)).toEqual(['ticks', 'extinct', 'above', 'when']);
  });

  test('a value that is added leaves the other runs their results', async () => {
    const results = async (values: string) =>
      (await all(sweep(world, { vary: { 'params.cost': values }, seeds: 'distinct' }, one))).map((row) => ({
        ...row,
        run: 0,
      }));
    const before = await results('1,2');
    expect(before).toHaveLength(26);
    expect((await results('1,0.7,2')).filter((row) => row['params.cost'] !== 0.7)).toEqual(before);
  });

  test('a bad plan throws at once, and failed runs after the last row', async () => {
    expect(() => sweep(world, { replicate: 2 } as object)).toThrow(/Did you mean "replicates"/);
    const ended: unknown[] = [];
    const reading = async () => {
      const plan = { vary: { 'species.hare.count': [500, 1] }, final: true };
      for await (const row of sweep(world, plan, { jobs: 1, maxPopulation: 400 })) ended.push(row.ended);
    };
    await expect(reading()).rejects.toThrow(/^Run 1 failed/);
    expect(ended).toEqual(['error', 'ticks']);
  });

  test('leaving the loop, or just walking away, lets the process end', () => {
    const script = `import { loadWorld, sweep } from './dist/index.js';
      const endless = () => sweep(loadWorld('pond', { ticks: 1e9 }), { replicates: 9 }, { jobs: 1 });
      for await (const row of endless()) { console.log(row.tick); break; }
      console.log((await endless().next()).value.tick);`;
    expect(shell('"$0" --input-type=module', { input: script })).toEqual({ status: 0, stdout: '0\n0\n', stderr: '' });
  });

  test('the example shows that faster regrowth feeds more foxes, not more hares', async () => {
    const example = loadWorld('enrichment');
    const rows = await all(sweep(example, { vary: { 'plants.regrowth': [10, 30] }, replicates: 2, meanFrom: 100 }));
    const gain = (name: string) => sum(rows.slice(0, 2), name) / sum(rows.slice(2), name);
    expect(gain('fox')).toBeGreaterThan(2);
    expect(gain('hare')).toBeLessThan(1.3);
  });
});
