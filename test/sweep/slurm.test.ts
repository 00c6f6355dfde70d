import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packageFile } from '../../src/package.js';
import { readProgress } from '../../src/sweep/output/progress-file.js';
import { parseJob } from '../../src/sweep/slurm/client.js';
import { trophic, until } from '../command.js';
import { FRAGILE, lab, logged } from './setup.js';

const WANTED = process.env.TROPHIC_TEST_SLURM === '1';
if (!WANTED) process.stderr.write('Skipped the tests on a real Slurm. TROPHIC_TEST_SLURM=1 runs them, as root.\n');

test('--dry-run prints both scripts and writes nothing, and a long array is split', () => {
  const { cwd } = lab();
  const args = ['--replicates', '5000', '--slurm', '1500', '--sbatch', '-p "a b"', '-o', 'out.csv', '--dry-run'];
  const { status, stdout: printed } = trophic(['sweep', 'world.json', ...args], { cwd, env: { PATH: cwd } });
  expect(status).toBe(0);
  expect(printed).toMatch(/ -p 'a b' --array=1-1000 \S+shard.sh\n.* --array=1-500 \S+shard.sh 1000\n#!\/bin\/sh\n/);
  expect(printed).toMatch(/^exec .* sweep .* --shard "\$shard\/1500" [\s\S]*afterany[\s\S]*^exec .* merge /m);
  expect(readdirSync(cwd)).toEqual(['world.json']);
});

test.each(['0', '5%0', '5%2%1', '%2', '5%x'])('--slurm %s is refused', (value) => {
  expect(lab().run(['sweep', '--slurm', value])).toMatchObject({ status: 2, stderr: expect.stringContaining('N%M') });
});

test('without Slurm, --slurm says so and writes nothing', () => {
  const { cwd } = lab();
  const outcome = trophic(['sweep', 'world.json', '--replicates', '2', '--slurm', '2', '-o', 'out.csv'], {
    cwd,
    env: { PATH: cwd },
  });
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('there is no sbatch') });
  expect(readdirSync(cwd)).toEqual(['world.json']);
});

test("sbatch's answer may name a cluster", () => {
  expect(parseJob('12\n')).toEqual({ id: '12' });
  expect(parseJob('Welcome!\n12;north\n')).toEqual({ id: '12', cluster: 'north' });
});

describe.runIf(WANTED)('on a real Slurm', () => {
  const slurm = (program: string, ...args: string[]): string => execFileSync(program, args, { encoding: 'utf8' });
  const queueIsEmpty = (): boolean => slurm('squeue', '--noheader') === '';
  const localSlurm = packageFile('test', 'local-slurm');
  let state: string;

  beforeAll(() => {
    state = mkdtempSync('/tmp/slurm-');
    process.env.SLURM_CONF = `${state}/slurm.conf`;
    slurm(localSlurm, 'start', state);
  });

  afterAll(() => {
    slurm(localSlurm, 'stop', state);
    rmSync(state, { recursive: true });
  });

  test.each([
    [`it's "50%j" $HOME *`, 3],
    ['back\\slash %a', 2],
  ])('the folder %s gets the bytes of a local sweep', (folder, logs) => {
    const { ok, path, bytes } = lab();
    mkdirSync(path(folder));
    const args = ['sweep', 'world.json', '--vary', `description="$(id) %a 'x'",b`, '--replicates', '3', '-o'];
    ok([...args, 'local.parquet']);
    const file = `${folder}/out %A.parquet`;
    expect(ok([...args, file, '--slurm', '2', '--wait'])).toMatch(/^\d+\n\d+\n$/);
    expect(bytes(file) === bytes('local.parquet')).toBe(true);
    expect(readdirSync(path(`${file}.slurm`)).filter((name) => name.endsWith('.log'))).toHaveLength(logs);
    expect(ok([...args, file, '--slurm', '2', '--wait', '--resume'])).toBe('');
  });

  test('jobs run from frozen copies, and cannot be submitted twice', async () => {
    const { ok, run, path, text, write } = lab();
    write('t.csv', 'plants.regrowth,site\n3,north\n9,south\n');
    write('lake.txt', '..\n.#\n');
    write('food.csv', '0.5,2\n');
    write('cost.csv', 'low,high\n0.1,3\n');
    ok(['run', 'world.json', '--checkpoint', 'burnt.ckpt']);
    const layer = ['--set', 'layers.food={start: 0}', '--set', 'species.hare.upkeep=cost + food'];
    const series = ['--set', 'params.cost={file: cost.csv, column: low, repeat: true}'];
    const varied = ['--table', 't.csv', '--keep', 'site', '--vary', 'params.cost.column=low,high'];
    const sweeps = {
      'layers.csv': ['sweep', 'world.json', ...layer, ...series, ...varied, '--vary', 'layers.food.file=food.csv'],
      'series.csv': ['sweep', '--from', 'burnt.ckpt', ...series, ...varied, '--ticks', '20'],
      'maps.csv': ['sweep', 'world.json', '--table', 't.csv', '--keep', 'site', '--vary', 'world.map.file=lake.txt'],
      'branches.csv': ['sweep', '--from', 'burnt.ckpt', '--table', 't.csv', '--keep', 'site', '--ticks', '20'],
    };
    const expected = Object.values(sweeps).map((args) => ok(args));
    for (const table of expected) expect(table).toContain(',south,');
    const held = Object.entries(sweeps).map(([file, args]) =>
      ok([...args, '-o', file, '--slurm', '2', '--sbatch', '--hold']),
    );
    expect(run([...sweeps['maps.csv'], '-o', 'maps.csv', '--slurm', '2', '--force']).stderr).toMatch(
      /still in Slurm's queue/,
    );
    for (const input of ['world.json', 't.csv', 'lake.txt', 'burnt.ckpt', 'food.csv', 'cost.csv']) rmSync(path(input));
    slurm('scontrol', 'release', held.join('').trim().replaceAll('\n', ','));
    await until(queueIsEmpty);
    expect(Object.keys(sweeps).map(text)).toEqual(expected);
    expect(JSON.parse(text('branches.csv.meta.json')).from.file).toBe(path('burnt.ckpt'));
  });

  test('a cancelled shard fails --wait, and --resume submits only that one', async () => {
    const { ok, run, start, path, text } = lab();
    const args = ['sweep', 'world.json', '--replicates', '9'];
    const submit = [...args, '-o', 'out.csv', '--slurm', '3', '--wait'];
    const { seen, done } = start([...submit, '--sbatch', '--hold']);
    await until(() => seen.stdout);
    const [array, merge] = seen.stdout.split('\n');
    slurm('scancel', `${array}_2`);
    slurm('scontrol', 'release', `${array}_1,${array}_3,${merge}`);
    expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining('did not finish: 2/3.') });
    expect(text('out.csv.slurm/merge.log')).toBe('Shard 2/3 is missing.\n');
    expect(existsSync(path('out.csv'))).toBe(false);

    expect(run(submit).stderr).toMatch(/submitted before. Add --resume/);
    expect(run([...submit, '--resume', '--seed', '2']).stderr).toMatch(/another world/);
    const [again] = ok([...submit, '--resume']).split('\n');
    expect(readdirSync(path('out.csv.slurm')).filter((name) => name.startsWith(`job-${again}_`))).toEqual([
      `job-${again}_2.log`,
    ]);
    expect(text('out.csv')).toBe(ok(args));
  });

  test('a requeued shard goes on where it was', async () => {
    const { ok, path, text } = lab();
    // So few runs are handed out one at a time, so the stalled one holds no other back.
    const args = ['sweep', 'world.json', '--replicates', '3'];
    // The job inherits the sabotage, which spares it once it has been restarted.
    const [array] = ok([...args, '-o', 'out.csv', '--slurm', '1'], { stall: 3, trace: path('trace') }).split('\n');
    await until(() => readProgress(path('out.csv.slurm/shard-1.csv'))?.done === 2);
    await until(() => text('trace').endsWith('3\n'));
    slurm('scontrol', 'requeue', `${array}_1`);
    await until(() => slurm('squeue', '--noheader', '--format=%T', `--jobs=${array}`) === 'PENDING\n');
    expect(existsSync(path('out.csv.slurm/shard-1.csv.lock'))).toBe(false);
    // Slurm would hold it back for two minutes. It refuses to launch a job in the second in which it was stopped.
    await sleep(2000);
    slurm('scontrol', 'update', `JobId=${array}_1`, 'StartTime=now');
    await until(queueIsEmpty);
    expect(text('trace')).toBe('1\n2\n3\n3\n');
    expect(text('out.csv')).toBe(ok(args));
  });

  test('failed runs still give a merged table, and fail --wait', () => {
    const { run, text } = lab();
    const args = ['sweep', 'world.json', ...FRAGILE, '--vary', 'params.cost=20,5', '--final'];
    const { status, stderr } = run([...args, '-o', 'out.csv', '--slurm', '2', '--wait']);
    expect([status, logged(stderr).map(({ run }) => run)]).toEqual([1, [2]]);
    expect(text('out.csv')).toBe(run(args).stdout);
  });

  test("arrays keep to the site's size, and throttled ones take turns", async () => {
    const { ok, text } = lab();
    const args = ['sweep', 'world.json', '--replicates', '5'];
    const ids = ok([...args, '-o', 'out.csv', '--slurm', '5%1', '--sbatch', '--hold'])
      .trim()
      .split('\n');
    const [first, second] = ids.map((id) => slurm('scontrol', 'show', 'job', id));
    expect(ids).toHaveLength(3);
    expect(first).toContain('ArrayTaskId=1-3%1');
    expect(second).toMatch(new RegExp(`ArrayTaskId=1-2%1.*Dependency=afterany:${ids[0]}`, 's'));
    slurm('scontrol', 'release', ids.join());
    await until(queueIsEmpty);
    expect(text('out.csv')).toBe(ok(args));
  });

  test('a world too large for this machine is submitted, and the node judges it', () => {
    const { run, text } = lab();
    const huge = [
      '--set',
      'world={width: 40000, height: 40000}',
      '--set',
      'plants.cover=1',
      '--set',
      'species.hare.count=1e9',
    ];
    const args = ['sweep', 'world.json', ...huge, '--max-population', '1e9', '--replicates', '1', '-o', 'out.csv'];
    expect(run([...args, '--dry-run'])).toMatchObject({ status: 2, stderr: expect.stringContaining('of memory') });
    const { status, stdout } = run([...args, '--slurm', '1', '--wait']);
    expect(status).toBe(1);
    expect(text(`out.csv.slurm/job-${stdout.split('\n')[0]}_1.log`)).toContain('of memory');
  });

  test('what sbatch refuses costs nothing, even with --force', () => {
    const { run, path, write } = lab();
    write('out.csv', 'precious');
    const args = ['--replicates', '2', '-o', 'out.csv', '--force', '--slurm', '2', '--sbatch', '-p nowhere'];
    expect(run(['sweep', 'world.json', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/invalid partition/i),
    });
    expect(statSync(path('out.csv')).size).toBe(8);
  });
});
