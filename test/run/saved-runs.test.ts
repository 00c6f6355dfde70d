import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createSimulation, InputError, loadCheckpoint, loadWorld, type Row, simulate, sweep } from '../../src/index.js';
import { folderWithWorld } from '../cli/small-world.js';

function rowsIn(ndjson: string): Row[] {
  return ndjson
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function lab() {
  const folder = folderWithWorld();
  const path = (name: string): string => join(folder.cwd, name);
  return { ...folder, path, rows: (line: string) => rowsIn(folder.run(`${line} --format ndjson`)) };
}

function saveAt(tick: number, file: string, ...args: Parameters<typeof createSimulation>): void {
  const simulation = createSimulation(...args);
  while (simulation.tick < tick) simulation.step();
  simulation.save(file);
  simulation.close();
}

test.each([0, 12, 15])('a run that is saved at tick %i goes on with the rows of an unbroken one', (tick) => {
  const { path } = lab();
  const world = loadWorld(path('w.yaml'), { output: { every: 5, long: true, stats: 'all' } });
  saveAt(tick, path('a.ckpt'), world);
  const saved = loadCheckpoint(path('a.ckpt'));
  const later = [...simulate(world)].filter((row) => Number(row.tick) > tick);
  expect([saved.tick, later.at(-1)?.tick]).toEqual([tick, 40]);
  expect([...simulate(saved)]).toEqual(later);
  expect([...simulate(saved, { index: 'sparse' })]).toEqual(later);
});

test('a restored simulation steps as the saved one does, and keeps its lineage', () => {
  const { path } = lab();
  const first = createSimulation(loadWorld(path('w.yaml')), { lineage: true });
  first.step();
  first.save(path('a.ckpt'));
  const second = createSimulation(loadCheckpoint(path('a.ckpt')));
  expect([second.step(), second.step()]).toEqual([first.step(), first.step()]);
  const [mine, theirs] = [first, second].map((one) =>
    Array.from({ length: 20 }, (_, x) => one.at(x, 3).creatures).flat(),
  );
  expect(mine[0].id).toBeGreaterThan(0);
  expect(theirs).toEqual(mine);
});

test("checkpoints pass both ways between the library and the command, with a branch's past", () => {
  const { path, run, rows, read } = lab();
  run('run w.yaml --every 5 --ticks 12 --checkpoint a.ckpt');
  const branch = loadCheckpoint(path('a.ckpt'), { ticks: 40, seed: 7, 'plants.regrowth': 3 });
  const expected = rows('resume a.ckpt --ticks 40 --seed 7 --set plants.regrowth=3');
  expect([...simulate(branch)]).toEqual(expected);

  saveAt(22, path('b.ckpt'), branch);
  run('resume b.ckpt -o b.ndjson');
  expect(rowsIn(read('b.ndjson'))).toEqual(expected.slice(2));
  expect(rows('run b.ndjson.meta.json')).toEqual(expected.slice(2));
});

test("the library follows a meta file's branches", () => {
  const { path, run, read } = lab();
  run('run w.yaml --ticks 12 -o a.ndjson --checkpoint a.ckpt');
  run('resume a.ckpt --ticks 30 --set species.lynx.size=1 -o b.ndjson');
  const world = loadWorld(path('b.ndjson.meta.json'));
  const written = rowsIn(read('b.ndjson'));
  expect(written).toHaveLength(18);
  expect([...simulate(world)]).toEqual(written);
  expect([...simulate({ ...world, ticks: 20 })]).toEqual(written.slice(0, 8));
  const simulation = createSimulation(world);
  expect(Array.from({ length: 30 }, simulation.step).slice(12)).toEqual(written);
});

test('a sweep from a checkpoint has the rows of --from, and so has one of its meta file', async () => {
  const { path, run, read } = lab();
  run('run w.yaml --ticks 12 --checkpoint a.ckpt');
  run('sweep --from a.ckpt --ticks 20 --vary plants.regrowth=2,9 --final --jobs 1 -o s.ndjson');
  const plan = { vary: { 'plants.regrowth': [2, 9] }, final: true };
  for (const rows of [
    sweep(loadCheckpoint(path('a.ckpt'), { ticks: 20 }), plan, { jobs: 1, index: 'sparse' }),
    sweep(loadWorld(path('s.ndjson.meta.json')), undefined, { jobs: 1 }),
  ]) {
    const found: Row[] = [];
    for await (const row of rows) found.push(row);
    expect(found).toEqual(rowsIn(read('s.ndjson')));
  }
});

test('what cannot be saved or restored is refused', () => {
  const { path, cwd } = lab();
  const world = loadWorld(path('w.yaml'));
  saveAt(5, path('a.ckpt'), world);
  expect(() => loadCheckpoint(path('w.yaml'))).toThrow('not a Trophic checkpoint');
  expect(() => loadWorld(path('a.ckpt'))).toThrow('Open it with loadCheckpoint');
  expect(() => loadCheckpoint(path('a.ckpt'), { ticks: 2 })).toThrow(/^ticks 2: .* is at tick 5 already/);
  expect(() => loadCheckpoint(path('a.ckpt'), { 'world.width': 9 })).toThrow(InputError);
  expect(() => createSimulation(loadCheckpoint(path('a.ckpt')), { lineage: true })).toThrow('not started with lineage');
  expect(() => createSimulation(world).save(cwd)).toThrow('has to be a file');
  const failing = createSimulation(loadWorld(path('w.yaml'), { 'species.hare.upkeep': 'abs(1 / (tick - 1))' }));
  expect(failing.step).toThrow('tick 1');
  expect(() => failing.save(path('a.ckpt'))).toThrow('did not finish');
  expect(loadCheckpoint(path('a.ckpt')).tick).toBe(5);
});
