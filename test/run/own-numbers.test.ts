import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deviation, mean, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { createSimulation, loadCheckpoint, type Row, simulate, sweep } from '../../src/index.js';
import { packageFile } from '../../src/package.js';
import { BlockReader, packBlocks } from '../../src/run/checkpoint/container.js';
import { performRun } from '../../src/run/output/perform.js';
import type { RunRequest } from '../../src/run/plan/request.js';
import { planResumption } from '../../src/run/plan/resume.js';
import { planRun } from '../../src/run/plan/start.js';
import { openRunnable } from '../../src/sweep/runnable.js';
import { withFile } from '../../src/tables/files/files.js';
import { tempDir } from '../command.js';
import { problemOf } from '../config/worlds.js';

const OPEN = packageFile('test', 'config', 'fixtures', 'open.yaml');
const SPECIES = ['vole', 'elder', 'lynx'];
const open = (overrides = {}) => loadWorld(OPEN, { 'output.stats': 'all', ...overrides });
const numbers = (rows: Row[], name: string) => rows.map((row) => row[name] as number);

/** A folder in which to `run` and `resume` without a process. Files are named without the folder. */
function workshop() {
  const folder = tempDir();
  const at = (name: string) => join(folder, name);
  const text = (name: string) => readFileSync(at(name), 'utf8');
  async function perform(source: string, given: Partial<RunRequest>, stopAt = -1) {
    const request: RunRequest = { engine: { threads: 1 }, pictures: [], ...given };
    for (const key of ['output', 'creatures', 'births', 'checkpoint'] as const) request[key] &&= at(request[key]);
    const plan = source.endsWith('.ckpt') ? await planResumption(at(source), request) : planRun(source, request);
    const signal = new AbortController();
    await performRun(plan, {
      interrupt: { signal: signal.signal, wait: (work) => work.then(() => true) },
      observers: async () => [{ afterTick: ({ tick }) => void (tick === stopAt && signal.abort()) }],
      onEnd() {},
    });
  }
  const rows = (name: string): Row[] =>
    text(name)
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  return { at, text, perform, rows };
}

describe('rows', () => {
  test("have own traits after today's columns, and then the measures", () => {
    const [row] = simulate(open());
    const own = SPECIES.flatMap((name) =>
      ['bold', 'fat', 'heading'].flatMap((t) => [`${name}_${t}_mean`, `${name}_${t}_sd`]),
    );
    expect(Object.keys(row).slice(-22)).toEqual(['lynx_cells', ...own, 'boldness', 'rare', 'old']);
    expect(row).toMatchObject({
      lynx_bold_mean: null,
      elder_bold_mean: null,
      old: null,
      lynx_heading_mean: 90,
      lynx_heading_sd: 0,
    });
  });

  test('account for every creature of each species, with those that become another', () => {
    const rows = [...simulate(open({ 'output.every': 5 }))];
    for (const [i, row] of rows.slice(1).entries()) {
      for (const name of SPECIES) {
        const flows = (...all: string[]) => sum(all, (flow) => row[`${name}_${flow}`] as number);
        const change = flows('born', 'added', 'entered') - flows('eaten', 'starved', 'expired', 'removed', 'left');
        expect(row[name], `${name} at ${row.tick}`).toBe((rows[i][name] as number) + change);
      }
    }
    expect(sum(numbers(rows, 'elder_entered'))).toBeGreaterThan(10);
    expect(numbers(rows, 'vole_left')).toEqual(numbers(rows, 'elder_entered'));
  });

  test('say the same when they are long', () => {
    const wide = [...simulate(open())];
    const long = [...simulate(open({ 'output.long': true }))];
    expect(long).toHaveLength(3 * wide.length);
    for (const { tick, species, count, plants, boldness, rare, old, ...rest } of long) {
      const own = Object.entries(rest).map(([name, value]) => [`${species}_${name}`, value]);
      expect(wide[tick as number]).toMatchObject({
        [`${species}`]: count,
        plants,
        boldness,
        rare,
        old,
        ...Object.fromEntries(own),
      });
    }
  });

  test('keep six significant digits of a small measure, and show no spread where all are alike', () => {
    const species = { fish: { count: 1000, traits: { bold: 0.1 } } };
    const world = {
      world: { width: 3, height: 3 },
      species,
      measures: { rare: '1 / 3e9' },
      output: { stats: 'traits' },
    };
    const [row] = simulate(checkWorld(world));
    expect(row).toMatchObject({ rare: 3.33333e-10, fish_bold_mean: 0.1, fish_bold_sd: 0 });
  });

  test('of a sweep give a measure its mean over the ticks in which it has a value', async () => {
    const rows = [...simulate(open())].slice(2);
    expect(rows[0].old).toBeNull();
    const { value: row } = await sweep(open(), { replicates: 1, meanFrom: 2 }, { jobs: 1 }).next();
    expect(row?.old).toBeCloseTo(mean(numbers(rows, 'old')) as number, 5);
    expect(row?.rare).toBe(Number(mean(numbers(rows, 'rare'))?.toPrecision(6)));
  });
});

test('--creatures has own traits in full, which --stats sums up and from reads back', async () => {
  const { at, perform, rows } = workshop();
  await perform(OPEN, { ticks: 8, stats: ['traits'], output: 'a.ndjson', creatures: 'b.ndjson' });
  const all = rows('b.ndjson');
  const voles = all.filter(({ species }) => species === 'vole');
  expect(Object.keys(all[0]).slice(-4)).toEqual(['sense', 'bold', 'fat', 'heading']);
  expect(all.find(({ species }) => species === 'lynx')).toMatchObject({ bold: null, heading: expect.any(Number) });
  const bold = numbers(voles, 'bold');
  const last = rows('a.ndjson').at(-1);
  expect(last?.vole_bold_mean).toBeCloseTo(mean(bold) as number, 6);
  expect(last?.vole_bold_sd).toBeCloseTo((deviation(bold) as number) * Math.sqrt(1 - 1 / bold.length), 6);

  const set = [...['vole', 'lynx'].map((name) => `species.${name}.from=${at('b.ndjson')}`), 'world.capacity=9'];
  await perform(OPEN, { ticks: 0, set, output: 'c.csv', creatures: 'd.ndjson' });
  const sorted = (list: Row[]) => list.map(({ tick, ...rest }) => JSON.stringify(rest)).sort();
  expect(sorted(rows('d.ndjson'))).toEqual(sorted(all));
});

test("the library's at gives layers and traits, in worlds that have them", () => {
  const simulation = createSimulation(open());
  const cells = Array.from({ length: 24 * 16 }, (_, i) => simulation.at(i % 24, Math.floor(i / 24)));
  const of = (name: string) => cells.flatMap(({ creatures }) => creatures).filter(({ species }) => species === name);
  expect(cells[23].layers).toEqual({
    forest: expect.any(Number),
    leaves: 5 * (cells[23].layers?.forest ?? Number.NaN),
    height: 2,
    scent: 0,
  });
  expect(mean(of('vole'), ({ traits }) => traits?.bold)).toBeCloseTo(
    simulate(open()).next().value?.boldness as number,
    6,
  );
  expect(Object.keys(of('vole')[0]).slice(-2)).toEqual(['sense', 'traits']);
  expect(Object.entries(of('lynx')[0]).slice(-2)).toEqual([
    ['sense', 1],
    ['heading', 90],
  ]);
  expect(Object.keys(createSimulation(loadWorld('pond')).at(0, 0))).toEqual(['plant', 'creatures']);
});

describe('--births', () => {
  const FILES = { output: 'a.ndjson', births: 'b.ndjson', creatures: 'c.ndjson', creaturesEvery: 1 };

  test.each([OPEN, 'wolf-sheep'])('has each birth, and so the whole family tree of %s', async (world) => {
    const { perform, rows } = workshop();
    await perform(world, { ...FILES, ticks: 8 });
    const [table, births, listed] = ['a', 'b', 'c'].map((name) => rows(`${name}.ndjson`));
    expect(births.length).toBeGreaterThan(50);
    expect(Object.keys(births[0]).slice(0, 11).join()).toBe(
      'tick,id,parent,mate,generation,species,x,y,size,speed,sense',
    );
    expect(table.map(({ tick }) => births.filter((birth) => birth.tick === tick).length)).toEqual(
      numbers(table, 'born'),
    );
    const known = new Map([...listed.filter(({ parent }) => parent === null), ...births].map((row) => [row.id, row]));
    for (const { parent, generation } of births) expect(known.get(parent)?.generation).toBe((generation as number) - 1);
    for (const { energy, age, ...young } of listed.filter(({ age, parent }) => age === 0 && parent)) {
      expect(known.get(young.id)).toMatchObject(young);
    }
    const mates = births.filter(({ mate }) => mate !== null);
    expect(mates.length > 0).toBe(world === OPEN);
    for (const { mate, parent } of mates) expect(known.has(mate) && mate !== parent).toBe(true);
  });

  test('is the same on threads, and after a signal and a resumption', async () => {
    const [whole, broken] = [workshop(), workshop()];
    const files = { output: 'a.csv', births: 'b.csv', stats: ['traits' as const] };
    await whole.perform(OPEN, files);
    await broken.perform(OPEN, { ...files, checkpoint: 'a.ckpt', engine: { threads: 3 } }, 7);
    expect(broken.text('b.csv').trimEnd().split('\n').at(-1)).toMatch(/^7,/);
    // As after a kill, the files go further than the checkpoint.
    await broken.perform('a.ckpt', files, 12);
    await broken.perform('a.ckpt', { ...files, engine: { threads: 2, engine: 'js' } });
    for (const name of ['a.csv', 'b.csv']) expect(broken.text(name)).toBe(whole.text(name));
  });

  test('cannot begin where nobody knows their parents', async () => {
    const { perform } = workshop();
    await perform(OPEN, { ticks: 1, output: 'a.csv', checkpoint: 'a.ckpt' });
    await expect(perform('a.ckpt', { ticks: 2, births: 'b.csv' })).rejects.toThrow(
      /^--births: .* not started with --lineage/,
    );
  });
});

describe('a checkpoint', () => {
  const versionOf = (file: string) => readFileSync(file).readUInt32LE(8);

  test('of any tick gives the rows of an unbroken run', () => {
    const file = join(tempDir(), 'a.ckpt');
    const whole = [...simulate(open())];
    const simulation = createSimulation(open());
    for (; !simulation.ended; simulation.step()) {
      simulation.save(file);
      expect([...simulate(loadCheckpoint(file))]).toEqual(whole.slice(simulation.tick + 1));
    }
    expect(simulation.tick).toBe(24);
  });

  test.each([
    [1, {}],
    [1, { 'species.wolf.breed.litter': 2, 'world.capacity': 9 }],
    [2, { layers: { scent: 0 } }],
    [2, { 'measures.one': 1 }],
    [2, { 'species.wolf.becomes.sheep': 0 }],
    [2, { 'species.wolf.wander.turn': 0 }],
    [2, { 'terrain.marsh': { where: 'x < 3' } }],
  ])('has version %i with %j', (version, overrides) => {
    const file = join(tempDir(), 'a.ckpt');
    createSimulation(loadWorld('wolf-sheep', overrides)).save(file);
    expect([versionOf(file), loadCheckpoint(file).tick]).toEqual([version, 0]);
  });

  test('with nonsense in its own numbers is refused', () => {
    const file = join(tempDir(), 'a.ckpt');
    createSimulation(open({ ticks: 1 })).save(file);
    const blocks = withFile(file, 'r', (fd) => {
      const reader = new BlockReader(fd);
      const all: Buffer[] = [];
      while (reader.capacity > 0) all.push(reader.next(1 << 20));
      return all;
    });
    const rowsWith = (at: number, block: Buffer) => {
      writeFileSync(file, Buffer.concat([...packBlocks(blocks.with(at, block), 2)]));
      return [...simulate(loadCheckpoint(file))];
    };
    const header = JSON.parse(blocks[0].toString());
    const withOwn = (own: object) => Buffer.from(JSON.stringify({ ...header, own: { ...header.own, ...own } }));
    const notNumbers = (at: number) => Buffer.alloc(blocks.at(at)?.length ?? 0, 255);
    expect(rowsWith(0, withOwn({}))).toHaveLength(1);
    for (const [at, block] of [
      ...['params', 'measures', 'traits', 'layers'].map((key) => [
        0,
        withOwn({ [key]: header.own[key].map((name: string) => `other ${name}`) }),
      ]),
      [0, withOwn({ terrain: false })],
      [-1, Buffer.alloc(24 * 16, 100)],
      [-2, notNumbers(-2)],
      [-2, Buffer.alloc(8)],
      [-6, notNumbers(-6)],
    ] as [number, Buffer][]) {
      expect(problemOf(() => rowsWith(at, block))).toContain('a.ckpt: ');
    }
  });

  test('keeps an empty measure empty in the extra last row', async () => {
    const { perform, text } = workshop();
    await perform(OPEN, { ticks: 3, every: 2, output: 'a.csv', checkpoint: 'a.ckpt' });
    const before = text('a.csv');
    await perform('a.ckpt', { output: 'a.csv' });
    expect(text('a.csv')).toBe(before);
    expect(before).toMatch(/\n3,.*,\n$/);
  });

  test('branches, and the meta file repeats the branch', async () => {
    const { at, perform, text } = workshop();
    await perform(OPEN, { ticks: 10, output: 'a.csv', checkpoint: 'a.ckpt' });
    const set = [
      'layers.leaves.next=0',
      'params.rain.next=rain/2',
      'species.vole.traits.bold.next=0.25',
      'measures.rare=rain',
    ];
    await perform('a.ckpt', { ticks: 14, set, output: 'b.csv' });
    await perform(at('b.csv.meta.json'), { output: 'c.csv' });
    expect(text('c.csv')).toBe(text('b.csv'));
    const [first, second] = simulate(
      loadCheckpoint(at('a.ckpt'), { ticks: 12, 'params.rain.next': 'rain / 2', 'measures.rare': 'rain' }),
    );
    expect(second.rare).toBeCloseTo((first.rare as number) / 2, 5);
  });

  test('does not go on past the end of a time series, unless the branch replaces that', async () => {
    const { at, perform, text } = workshop();
    await perform(OPEN, { ticks: 2, set: ['params.warmth.repeat=false'], output: 'a.csv', checkpoint: 'a.ckpt' });
    await expect(perform('a.ckpt', { ticks: 3, output: 'b.csv' })).rejects.toThrow(
      'params.warmth: this time series ends at tick 2',
    );
    expect(problemOf(() => sweep(loadCheckpoint(at('a.ckpt')), { vary: { ticks: [3] } }))).toContain('ends at tick 2');
    await perform('a.ckpt', { ticks: 5, set: ['params.warmth=1'], output: 'b.csv' });
    await perform(at('b.csv.meta.json'), { output: 'c.csv' });
    expect(text('c.csv')).toBe(text('b.csv'));
  });
});

test('validate and sweep refuse what only the start shows', () => {
  const file = join(tempDir(), 'w.yaml');
  writeFileSync(
    file,
    'params: { edge: 3 }\nworld: { width: 6, height: 4, capacity: 1 }\nspecies: { fish: { count: 9, where: x < edge } }',
  );
  expect(openRunnable(file, {}).species.fish.count).toBe(9);
  expect(problemOf(() => openRunnable(file, { 'params.edge': 2 }))).toContain('species.fish');
  expect(problemOf(() => sweep(loadWorld(file), { vary: { 'params.edge': [4, 3, 2] } }))).toMatch(
    /^vary\['params.edge'\]=2: species.fish/,
  );
});

test('a world without species runs, is saved and goes on', async () => {
  const { at, perform, text } = workshop();
  writeFileSync(at('w.yaml'), 'layers: { a: { map: [[1, 2]], next: 2 * a } }\nmeasures: { total: sum(a) }');
  const files = { output: 'a.csv', creatures: 'b.csv', births: 'c.csv' };
  await perform(at('w.yaml'), {
    ...files,
    ticks: 1,
    stats: ['flows', 'energy', 'traits', 'space'],
    checkpoint: 'a.ckpt',
  });
  await perform('a.ckpt', { ...files, ticks: 2 });
  expect(
    text('a.csv')
      .split('\n')
      .map((line) => line.split(',').slice(8).join()),
  ).toEqual(['total', '3', '6', '12', '']);
  for (const name of ['b.csv', 'c.csv']) expect(text(name)).toMatch(/^tick,.*\n$/);
});
