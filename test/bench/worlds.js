// Worlds that leave the engine's quick ways, or take others, each against the release.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadWorld } from '../../dist/index.js';
import { alternate, atLeast, expectSameRows, folder, released, report, trophicRun } from './measure.js';
import { pondOf, STEADY } from './space.js';
import { WORLDS } from './speed.js';

/** Patches of wall, of refuge without plants, and of slow ground, each about a tenth of the world. */
function landscape() {
  const symbolAt = (x, y) => '#rs.......'[(Math.imul(x * 7919 + y * 104729, 0x9e3779b1) >>> 16) % 10];
  const map = Array.from({ length: 100 }, (_, y) => Array.from({ length: 100 }, (_, x) => symbolAt(x, y)).join(' '));
  const seeing = loadWorld(WORLDS.seeing);
  const terrain = { r: { maxSize: 1.5, plants: false }, s: { regrowth: 40 } };
  return { ...seeing, world: { ...seeing.world, edges: 'wall', map }, terrain };
}

/** Four of each of the seeing world's species, all of different sizes, so that no two have the same hunters. */
function twelveSpecies() {
  const seeing = loadWorld(WORLDS.seeing);
  const entries = Object.entries(seeing.species).flatMap(([name, one]) =>
    [0, 1, 2, 3].map((i) => {
      const { perch: _, ...eats } = one.eats;
      return [`${name}${i}`, { ...one, count: one.count / 4, size: one.size + i / 10, eats }];
    }),
  );
  return { ...seeing, species: Object.fromEntries(entries) };
}

function crowd(side, ticks) {
  const hare = { count: 150000, sense: 2, upkeep: 0, breed: { throw: 0, chance: 0.3 } };
  const lynx = { count: 50000, size: 2, sense: 2, upkeep: 0, eats: { smaller: 5 } };
  return { ticks, world: { width: side, height: side }, species: { hare, lynx } };
}

function fileOf(name, world) {
  const file = join(folder, `${name}.json`);
  writeFileSync(file, JSON.stringify(world));
  return file;
}

export function worldCases() {
  return {
    'arms-race at 1000 x 1000': [2, trophicRun('arms-race', { 'world.width': 1000, 'world.height': 1000, ticks: 300 })],
    'seeing, with walls and terrain': [2, trophicRun(fileOf('landscape', landscape()))],
    'seeing, with 4 neighbors': [2, trophicRun(WORLDS.seeing, { 'world.neighbors': 4 })],
    'seeing, with 12 species': [2, trophicRun(fileOf('twelve', twelveSpecies()))],
    'scattered in a huge world': [1, trophicRun('pond', { ...pondOf(1e5, 1e7, 1e7), ...STEADY })],
    'a colony in a huge world': [1, trophicRun('pond', { ...pondOf(1e5, 1e7, 1000), ...STEADY })],
    frontier: [1, trophicRun('frontier')],
    'a crowd of 200,000 in one cell': [1, trophicRun(fileOf('crowd', crowd(1, 3)))],
    'crowds of 80 in each cell': [1, trophicRun(fileOf('crowds', crowd(50, 10)))],
  };
}

export function worlds(rounds) {
  for (const [name, [times, command]] of Object.entries(worldCases())) {
    const { now, js, release } = alternate(rounds, {
      now: command,
      js: [...command, '--engine', 'js'],
      release: released(command),
    });
    expectSameRows(name, now, js, release);
    report(
      `${name} (${(now.rate / 1e6).toFixed(1)} M/s): against the release`,
      release.seconds / now.seconds,
      atLeast(times),
    );
    report('  JavaScript against the release', release.seconds / js.seconds, atLeast(0.8));
    report('  peak memory against the release', now.megabytes / release.megabytes);
  }
}
