import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const TINY = {
  ticks: 100,
  params: { unused: 0 },
  world: { width: 25, height: 25 },
  plants: { cover: 0.5, regrowth: 15 },
  species: {
    sheep: { count: 75, energy: [0, 8], eats: { plants: 4 }, breed: { chance: 0.06, throw: 0 } },
    wolf: { count: 15, energy: [0, 40], size: 2, eats: { sheep: 20 }, breed: { chance: 0.05, throw: 0 } },
  },
};

/** The median milliseconds of each of some Node command lines, which take turns. */
function alternate(rounds, commands) {
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, args] of commands.entries()) {
      const began = performance.now();
      execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
      times[i].push(performance.now() - began);
    }
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** Measures the two targets for sweeps. `scale` multiplies the number of runs. */
export async function benchSweeps({ rounds = 3, scale = 1 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'trophic-bench-'));
  const [world, bare, output] = ['tiny.json', 'bare-runs.cjs', 'out.csv'].map((name) => join(folder, name));
  const sweep = (...args) => [
    inPackage('bin/trophic.js'),
    'sweep',
    ...args,
    '--final',
    '--threads',
    '1',
    '-o',
    output,
    '--force',
  ];
  try {
    writeFileSync(world, JSON.stringify(TINY));
    await build({
      entryPoints: [inPackage('test/bench/bare-runs.ts')],
      outfile: bare,
      bundle: true,
      platform: 'node',
      define: { 'import.meta.url': JSON.stringify(new URL('../../dist/index.js', import.meta.url).href) },
    });

    const replicates = `${Math.ceil(8 * scale)}`;
    const pond = (jobs) =>
      sweep('pond', '--vary', 'plants.regrowth=10:25:5', '--replicates', replicates, '--jobs', jobs);
    const [one, two] = alternate(rounds, [pond('1'), pond('2')]);

    // Each run has a combination of its own, the costly case, yet the key changes nothing, so the work is comparable.
    const runs = Math.ceil(10_000 * scale);
    const tiny = sweep(world, '--vary', `params.unused=1:${runs}:1`, '--seeds', 'distinct', '--jobs', '1');
    const [alone, swept] = alternate(rounds, [[bare, world, `${runs}`], tiny]);

    return [
      { name: 'Sweep, two jobs against one (times as fast)', measured: one / two, target: 'at least 1.6' },
      { name: `Sweep of ${runs} tiny runs (ms added to each)`, measured: (swept - alone) / runs, target: 'under 0.5' },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
