import { spawnSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { planMemory } from '../../src/engine/memory/footprint.js';
import { Simulation } from '../../src/engine/simulation.js';
import { BIN, trophic } from '../command.js';
import { play } from './play.js';

// A memory of 40 MB stands in for one of 4 GB. The command has the real limit.
vi.mock('../../src/engine/wasm/module.js', async (original) => ({
  ...(await original()),
  MAX_WASM_BYTES: 610 * 65536,
}));

const boom = (ticks, events = []) =>
  checkWorld({
    ticks,
    world: { width: 300, height: 300 },
    plants: {},
    species: { a: { count: 5000, upkeep: 0, size: [1, 2], eats: { plants: 1 }, breed: { throw: 0 } } },
    output: { stats: 'all' },
    events,
  });
const rowsOf = (simulation) => {
  const rows = [];
  for (; !simulation.ended; simulation.step()) rows.push([simulation.plants, simulation.census()]);
  simulation.close();
  return rows;
};

test.each([1, 2])('JavaScript takes over when a run on %i threads outgrows WebAssembly', (threads) => {
  const simulation = Simulation.start(boom(8), { threads });
  expect(simulation.run.heap).not.toBe(null);
  expect(rowsOf(simulation)).toEqual(rowsOf(Simulation.start(boom(8), { threads: 1, engine: 'js' })));
  expect(simulation.run.heap).toBe(null);
});

test('a run that was told to use WebAssembly says when it cannot go on', () => {
  expect(() => rowsOf(Simulation.start(boom(8), { threads: 1, engine: 'wasm' }))).toThrow(
    /^In tick \d: --engine wasm: WebAssembly holds only 4 GB/,
  );
});

test('after a crash in numbers a run moves to a new memory, with the same rows', () => {
  const world = boom(9, [{ at: 7, set: { 'species.a.mortality': 0.99 } }]);
  const simulation = Simulation.start(world, { threads: 1 });
  while (simulation.tick < 6) simulation.step();
  const { heap } = simulation.run;
  const { creatures } = play(simulation);
  expect(heap.touched).toBeGreaterThan(12e6);
  expect(simulation.run.heap.touched).toBeLessThan(2e6);
  expect(creatures).toEqual(play(Simulation.start(world, { threads: 1, engine: 'js' })).creatures);
});

test('one run after another uses the same memory, and two at once do not', () => {
  const start = () => Simulation.start(loadWorld('pond'), { threads: 1 });
  const first = start();
  const { memory } = first.run.heap.wasm;
  expect(start().run.heap.wasm.memory).not.toBe(memory);
  first.discard();
  expect(start().run.heap.wasm.memory).toBe(memory);
  expect(() => first.step()).toThrow('cannot go on');
});

test('inspect says which engine would run', () => {
  const engineOf = (...flags) => JSON.parse(trophic(['inspect', 'pond', '--json', ...flags]).stdout).engine;
  const huge = ['--set', 'species.minnow.count=2e8'];
  expect([engineOf(), engineOf('--engine', 'js'), engineOf(...huge)]).toEqual(['wasm', 'js', 'js']);
  expect(trophic(['inspect', 'pond', ...huge]).stdout).toContain('Engine: js, since WebAssembly holds only 4 GB.');
  expect(planMemory(loadWorld('pond'), { engine: 'wasm' }).engineReason).toBe('it was asked for');
});

test.runIf(process.platform === 'linux')('under ulimit -v the same rows come from JavaScript', () => {
  const limited = (...args) =>
    spawnSync('sh', ['-c', 'ulimit -v 4000000; exec "$@"', 'sh', process.execPath, BIN, ...args], { encoding: 'utf8' });
  for (const command of [['run'], ['sweep', '--replicates', '3']]) {
    expect(limited(...command, '--ticks', '20')).toMatchObject(trophic([...command, '--ticks', '20']));
    const { status, stdout, stderr } = limited(...command, '--engine', 'wasm');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('--engine wasm: WebAssembly cannot start here');
  }
});

test('a Node without WebAssembly gives the same rows', () => {
  const env = { ...process.env, NODE_OPTIONS: '--jitless' };
  expect(trophic(['run', '--ticks', '5'], { env }).stdout).toBe(trophic(['run', '--ticks', '5']).stdout);
});
