import { statSync } from 'node:fs';
import { join } from 'node:path';
import {
  alternate,
  atLeast,
  atMost,
  bundled,
  folder,
  measure,
  released,
  report,
  reportRun,
  trophicRun,
} from './measure.js';
import { scaled, WORLDS } from './speed.js';

/** The pond's rules for some number of creatures, who start on a square of a world that is all grown. */
export function pondOf(creatures, side, colonySide) {
  const corner = Math.floor((side - colonySide) / 2);
  const area = { x: corner, y: corner, width: colonySide, height: colonySide };
  const counts = scaled('pond', creatures / 1700);
  return { ...counts, 'world.width': side, 'world.height': side, 'plants.cover': 1, 'species.*.area': area };
}

/** With no births and little upkeep, the number stays near the first however far apart they live. */
export const STEADY = {
  'species.*.breed': null,
  'species.*.upkeep': 0.2,
  'species.*.full': 1000,
  'species.*.pounce': 0,
  ticks: 100,
};

export function sparse(rounds) {
  for (const times of [1, 10]) {
    const creatures = 100_000 * times;
    const side = Math.round(1000 * Math.sqrt(times));
    const { small, scattered, colony } = alternate(rounds, {
      small: trophicRun('pond', { ...pondOf(creatures, side, side), ...STEADY }),
      scattered: trophicRun('pond', { ...pondOf(creatures, 1e7, 1e7), ...STEADY }),
      colony: trophicRun('pond', { ...pondOf(creatures, 1e7, side), ...STEADY }),
    });
    reportRun(`${creatures} creatures, ${side} a side`, small);
    for (const [name, figures] of Object.entries({ scattered, colony })) {
      reportRun(`  ${name}, 10,000,000 a side`, figures);
      report(`  ${name}: rate against the small world`, figures.rate / small.rate, atLeast(0.333));
      if (times === 1) report(`  ${name}: peak MB`, figures.megabytes, atMost(200));
    }
  }
  report(
    'frontier, as shipped, on any threads: peak MB',
    measure(trophicRun('frontier').slice(0, -2)).megabytes,
    atMost(200),
  );
}

export function index(rounds) {
  const cases = { seeing: {}, blind: { 'species.*.sense': 0 }, 'no plants': { plants: null, 'species.*.upkeep': 0 } };
  for (const [name, changes] of Object.entries(cases)) {
    for (const cellsEach of [4, 16, 32, 64, 128]) {
      const side = Math.round(Math.sqrt(30000 * cellsEach));
      const using = (kind) =>
        trophicRun('pond', { ...pondOf(30000, side, side), ...STEADY, ...changes, ticks: 300 }, '--index', kind);
      const { auto, dense, sparse } = alternate(rounds, {
        auto: using('auto'),
        dense: using('dense'),
        sparse: using('sparse'),
      });
      const both = `dense ${dense.seconds.toFixed(2)} s, sparse ${sparse.seconds.toFixed(2)} s`;
      const ratio = auto.seconds / Math.min(dense.seconds, sparse.seconds);
      report(`${name}, ${cellsEach} cells each (${both}): auto against the better`, ratio, atMost(1.2));
    }
  }
}

export function memory() {
  const bare = measure([process.execPath, '-e', '0']).megabytes;
  report('Node alone: peak MB', bare);
  for (const [creatures, side] of [
    [1e6, 1581],
    [1e7, 5000],
  ]) {
    const settings = {
      ...scaled(WORLDS.seeing, creatures / 170000),
      'world.width': side,
      'world.height': side,
      ticks: 10,
    };
    const { megabytes, stdout } = measure(trophicRun(WORLDS.seeing, settings));
    const most = Math.max(
      ...stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => Number(row.split(',')[1])),
    );
    report(
      `seeing, up to ${most} creatures on ${side} x ${side}: peak MB`,
      megabytes,
      creatures === 1e7 ? atMost(1000) : null,
    );
    report(
      '  against the release',
      megabytes / measure(released(trophicRun(WORLDS.seeing, settings))).megabytes,
      atMost(1),
    );
    report(
      '  above Node, against 64 bytes a creature and 12 a cell',
      (megabytes - bare) / ((64 * most + 12 * side * side) / 1e6),
      atMost(1),
    );
  }
  const [before, boom, after] = JSON.parse(measure([...bundled('resident'), 'boom']).stdout);
  report('a boom to 8 million creatures: MB before it', before);
  report('  at its height', boom);
  report('  after the crash', after);
}

export function endurance() {
  const [early, late, births] = JSON.parse(measure([...bundled('resident'), 'endurance']).stdout);
  report(`a million ticks and ${births} births: MB at tick 10,000`, early);
  report('  at the end', late);
}

export function checkpoints() {
  for (const times of [1, 10]) {
    const file = join(folder, 'seeing.ckpt');
    const { stdout } = measure(
      trophicRun(WORLDS.seeing, { ...scaled(WORLDS.seeing, times), ticks: 40 }, '--checkpoint', file),
    );
    const creatures = Number(stdout.trim().split('\n').at(-1).split(',')[1]);
    const name = `seeing, ${creatures} creatures`;
    report(
      `${name}: bytes against 8 a creature and 1 a cell`,
      statSync(file).size / (8 * creatures + 1e6 * times),
      atMost(1),
    );
    const { load, save } = JSON.parse(measure([...bundled('checkpoint'), file]).stdout);
    report('  seconds to save, for each million creatures', save / (creatures / 1e6), times === 10 ? atMost(1) : null);
    report('  seconds to load, for each million creatures', load / (creatures / 1e6), times === 10 ? atMost(1) : null);
  }
}
