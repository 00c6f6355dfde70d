import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import { Simulation } from '../../src/engine/simulation.js';
import { resumeRun, startRun } from '../../src/engine/start/start.js';
import { Crew } from '../../src/engine/threads/crew.js';
import { cutByPace, cutEvenly } from '../../src/engine/threads/cuts.js';
import { packageFile } from '../../src/package.js';
import { tempDir, trophic } from '../command.js';
import { anyHugeWorld, anyLargeWorld, anyWorld } from './any-world.js';
import { play } from './play.js';
import { expectSame } from './same-run.js';

// Starting threads takes far longer than a small world does, so the properties share one real crew.
const crew = new Crew(8);
afterAll(() => crew.close());

function withCrew(run) {
  run.team.crew?.close();
  run.team.crew = crew;
  run.team.dismiss = () => {};
  return new Simulation(run);
}

const anyOptions = fc.record({
  threads: fc.constantFrom(2, 3, 8),
  index: fc.constantFrom('dense', 'sparse', 'auto'),
  engine: fc.constantFrom('wasm', 'js'),
});
const { WORLDS = 60, SEED = 1 } = process.env;

describe.each([
  ['small', anyWorld, 1],
  ['large', anyLargeWorld, 0.04],
  ['huge', anyHugeWorld, 0.1],
])('any %s world', (size, anyOfSize, share) => {
  const settings = { seed: Number(SEED), numRuns: Math.ceil(share * Number(WORLDS)), endOnFailure: true };
  const optionsFor = (births, options = { threads: 1, index: 'dense' }) => ({
    ...options,
    ...(size === 'huge' && { index: 'auto' }),
    lineage: true,
    births,
  });

  test('gives the same rows, creatures, layers and births on any threads, index and engine', () => {
    const property = fc.property(anyOfSize, fc.boolean(), anyOptions, (world, births, options) => {
      const expected = play(Simulation.start(world, optionsFor(births)));
      expectSame(play(withCrew(startRun(world, optionsFor(births, options)))), expected);
    });
    fc.assert(property, settings);
  });

  test('can be saved at any tick and resumed on other threads and another index', () => {
    const anyCase = [anyOfSize, fc.boolean(), anyOptions, anyOptions, fc.nat(9)];
    const property = fc.property(...anyCase, (world, births, first, second, stop) => {
      const tick = stop % (world.ticks + 1);
      const whole = play(Simulation.start(world, optionsFor(births)));
      const alone = Simulation.start(world, optionsFor(births));
      play(alone, tick);
      const simulation = withCrew(startRun(world, optionsFor(births, first)));
      const { since } = play(simulation, tick);
      expectSame(simulation.snapshot(), alone.snapshot());

      const rest = play(withCrew(resumeRun(simulation.snapshot(), optionsFor(births, second))), Infinity, since);
      const later = (result) => ({
        ...result,
        rows: result.rows.filter((row) => row.tick > simulation.tick),
        births: result.births.filter(([born]) => born > simulation.tick),
      });
      expectSame(later(rest), later(whole));
    });
    fc.assert(property, settings);
  });
});

test('a boom and a crash give the same rows while the pool, the index and the threads all change', () => {
  const a = { count: 50, sense: 1, upkeep: 0.1, eats: { plants: 3, smaller: 1 }, breed: { energy: 4, throw: 9 } };
  const input = JSON.stringify({
    ticks: 5000,
    world: { width: 400, height: 400 },
    plants: { cover: 0.8, regrowth: 30 },
    species: { a },
    events: [{ at: 70, remove: { share: 0.999 } }],
    stop: { when: 'tick == 100' },
  });
  const outcome = (...flags) => trophic(['run', '-', '--stats', 'all', ...flags], { input });
  const expected = outcome('--threads', '1', '--index', 'dense');
  const populationAt = (tick) => Number(expected.stdout.split('\n')[tick + 1].split(',')[1]);
  expect(populationAt(69)).toBeGreaterThan(50000);
  expect(populationAt(70)).toBeLessThan(1000);
  expect(outcome('--threads', '3')).toEqual(expected);
  expect(outcome('--threads', '3', '--engine', 'js')).toEqual(expected);
  expect(outcome()).toEqual(expected);
});

test('a slow band is given fewer creatures, until all take equally long', () => {
  const state = { bands: 3, cuts: new Float64Array(3) };
  cutEvenly(state);
  for (let tick = 0; tick < 30; tick++) {
    const [, second, third] = state.cuts;
    cutByPace(state, Float64Array.of(second, 2 * (third - second), 1 - third));
  }
  expect([...state.cuts]).toEqual([0, expect.closeTo(0.4, 3), expect.closeTo(0.6, 3)]);
});

test('bands share out one colony in a huge world', () => {
  const area = { x: 5e6, y: 7e6, width: 100, height: 100 };
  const world = checkWorld({ world: { width: 1e7, height: 1e7 }, species: { a: { count: 8000, area } } });
  const run = startRun(world, { threads: 8 });
  withCrew(run).step();
  expect(run.state.band.to - run.state.band.from).toBeGreaterThan(900);
  expect(run.state.band.to - run.state.band.from).toBeLessThanOrEqual(1000);
});

test("a formula that fails on a worker's band gives the message that one thread gives", () => {
  const species = {
    a: {
      at: [
        [0, 0],
        [0, 8],
      ],
      speed: 0,
    },
    b: { at: [[0, 9]], speed: 0, upkeep: 'log(2 - tick)' },
  };
  const world = checkWorld({ world: { width: 10, height: 10 }, species });
  for (const threads of [1, 2]) {
    expect(() => play(Simulation.start(world, { threads }))).toThrow(/^species.b.upkeep: .* gave -Infinity in tick 2,/);
  }
});

test('a worker that dies ends the run with a message', () => {
  const preload = join(tempDir(), 'die.cjs');
  writeFileSync(
    preload,
    `if (require('node:worker_threads').workerData?.band === 2) {
      const { sub } = Atomics;
      let phases = 0;
      Atomics.sub = (...args) => (++phases > 50 ? process.exit(7) : sub(...args));
    }`,
  );
  const env = { ...process.env, NODE_OPTIONS: `--require ${preload}` };
  const { status, stdout, stderr } = trophic(['run', '--threads', '3'], { env });
  expect(stderr).toContain('A thread died: it ended with code 7');
  expect(status).toBe(1);
  expect(trophic(['run', '--ticks', '20']).stdout.startsWith(stdout)).toBe(true);
});

test.runIf(process.platform === 'linux')("no thread outlives a library user's loop, or keeps a program alive", () => {
  const script = `
    import { readdirSync } from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { createSimulation, loadWorld, simulate } from '${pathToFileURL(packageFile('dist', 'index.js'))}';
    const threads = () => readdirSync('/proc/self/task').length;
    const before = threads();
    for (const row of simulate(loadWorld('pond'), { threads: 4 })) {
      if (row.tick === 3) { console.log(threads() - before); break; }
    }
    for (let tries = 0; threads() > before && tries < 1000; tries++) await sleep(10);
    console.log(threads() - before);
    createSimulation(loadWorld('pond'), { threads: 2 }).step();`;
  const options = { encoding: 'utf8', timeout: 60000 };
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
  expect([status, stdout]).toEqual([0, '4\n0\n']);
});

test('a small world starts no threads by itself', () => {
  const run = startRun(loadWorld('pond'), {});
  new Simulation(run).step();
  expect(run.team.crew).toBe(null);
});
