import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, atLeast, atMost, BIN, bundled, folder, released, report } from './measure.js';

const TINY = {
  ticks: 100,
  world: { width: 25, height: 25 },
  plants: { cover: 0.5, regrowth: 15 },
  species: {
    sheep: { count: 75, energy: [0, 8], eats: { plants: 4 }, breed: { chance: 0.06, throw: 0 } },
    wolf: { count: 15, energy: [0, 40], size: 2, eats: { sheep: 20 }, breed: { chance: 0.05, throw: 0 } },
  },
};

export function sweeps(rounds) {
  const flags = ['--final', '--threads', '1', '-o', join(folder, 'sweep.csv'), '--force'];
  const sweep = (...args) => [process.execPath, BIN, 'sweep', ...args, ...flags];

  const pond = (jobs) => sweep('pond', '--vary', 'plants.regrowth=10:25:5', '--replicates', '8', '--jobs', jobs);
  const { one, two } = alternate(rounds, { one: pond('1'), two: pond('2') });
  report('32 runs of the pond: two jobs against one', one.seconds / two.seconds, atLeast(1.6));

  const world = join(folder, 'tiny.json');
  writeFileSync(world, JSON.stringify(TINY));
  const runs = 10_000;
  const cases = {
    'as 100 replicates of 100 values': ['--vary', 'species.wolf.eats.sheep=15.1:25:0.1', '--replicates', '100'],
    'each with a value of its own': ['--vary', 'species.wolf.eats.sheep=15.001:25:0.001', '--seeds', 'distinct'],
  };
  const { alone } = alternate(rounds, { alone: [...bundled('bare-runs'), world, `${runs}`] });
  report(`${runs} tiny runs: ms to simulate each`, (1000 * alone.seconds) / runs);
  for (const [name, design] of Object.entries(cases)) {
    const many = sweep(world, ...design, '--jobs', '1');
    const { swept, release } = alternate(rounds, { swept: many, release: released(many) });
    report(`a sweep of them, ${name}: against the release`, release.seconds / swept.seconds, atLeast(2));
    report('  ms that it adds to each', (1000 * (swept.seconds - alone.seconds)) / runs, atMost(0.5));
    report('  peak MB', swept.megabytes);
    report('  peak MB of the release', release.megabytes);
  }
}
