import { createWriteStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { alternate, atLeast, atMost, BIN, bundled, folder, report } from './measure.js';

const trophic = (...args) => [process.execPath, BIN, ...args];

const OUTCOMES = [
  'lost=first(pike == 0)',
  'peak=max(perch)',
  'level=mean(perch where tick >= 200)',
  'cycle=period(perch where tick >= 200)',
  'behind=lag(perch, pike)',
];
const KEYS = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'].map((name) => `params.${name}`);

/** A table with the shape of a sweep of the pond over eight keys. The counts are a simple function of them, with noise. */
function* sweepTable(design, rows) {
  const isGrouped = design === 'saltelli' || design === 'morris';
  const size = KEYS.length + (design === 'saltelli' ? 2 : 1);
  let noise = 1;
  const draw = () => {
    noise = (noise * 48271) % 2147483647;
    return (noise % 1e6) / 1e6;
  };
  const labels = `run,replicate,seed,${isGrouped ? 'design,group,' : ''}${KEYS}`;
  let lines = `${labels},tick,population,plants,minnow,perch,pike,born,eaten,starved,expired,eggs_lost,ended\n`;
  let [a, b] = [[], []];
  for (let run = 0; run < rows; run++) {
    const member = isGrouped ? run % size : 0;
    if (member === 0) [a, b] = [KEYS.map(draw), KEYS.map(draw)];
    const values = {
      saltelli: () => a.map((value, key) => (member === key + 1 || member === size - 1 ? b[key] : value)),
      morris: () => a.map((value, key) => (Math.floor(2 * value) + 2 * Number(key < member !== b[key] < 0.5)) * 10),
      lhs: () => a,
      grid: () => KEYS.map((_, key) => Math.floor(run / 2 / 5 ** (7 - key)) % 5),
    }[design]();
    const counts = [0, 1, 2].map((key) => Math.round(100 * (values[key] + values[key + 1] * values[key + 2] + draw())));
    const replicate = design === 'grid' ? (run % 2) + 1 : 1;
    const group = isGrouped ? `${design},${Math.floor(run / size) + 1},` : '';
    const seed = design === 'grid' ? replicate : noise;
    lines += `${run + 1},${replicate},${seed},${group}${values},1000,${counts[0] + counts[1] + counts[2]},9,${counts},9,9,9,9,9,ticks\n`;
    if (lines.length < 1 << 16) continue;
    yield lines;
    lines = '';
  }
  yield lines;
}

export async function analysis(rounds) {
  const plain = trophic('sweep', 'pond', '--replicates', '16', '--final', '--jobs', '1', '--threads', '1');
  const sweeps = alternate(rounds, { plain, reduced: [...plain, ...OUTCOMES.flatMap((each) => ['--outcome', each])] });
  const added = 100 * (sweeps.reduced.seconds / sweeps.plain.seconds - 1);
  report('five outcomes: percent that they add to a sweep of the pond', added, atMost(10));

  const data = join(folder, 'counts.csv');
  writeFileSync(data, 'tick,perch,pike\n5,470,100\n10,520,105\n15,540,110\n20,520,120\n');
  const request = {
    vary: ['plants.regrowth=10:40', 'species.pike.pounce=0.1:0.6'],
    data,
    samples: 20,
    runs: 4000,
    jobs: 1,
  };
  const { fit } = alternate(rounds, {
    fit: [...bundled('timed-fit'), JSON.stringify({ ...request, output: join(folder, 'fit.csv'), force: true })],
  });
  report('a fit of the pond on one job: percent of its time in runs', Number(fit.stdout), atLeast(85));

  // A grid of five values of each key, in two replicates, is a little short of a million rows.
  const grid = 2 * 5 ** KEYS.length;
  for (const [design, rows] of Object.entries({ saltelli: 1e6, morris: 1e6, lhs: 1e6, grid })) {
    const file = join(folder, 'design.csv');
    await pipeline(sweepTable(design, rows), createWriteStream(file));
    const { summary, indices } = alternate(1, {
      summary: trophic('summarize', file, '--columns', 'minnow,perch,pike', '-o', '/dev/null'),
      indices: trophic('sensitivity', file),
    });
    report(
      `sensitivity of ${rows} rows, ${design}: its time against summarize`,
      indices.seconds / summary.seconds,
      atMost(10),
    );
    report('  peak MB', indices.megabytes, atMost(300));
  }
}
