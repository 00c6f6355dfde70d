import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { atMost, BIN, compiled, report } from './measure.js';

const ROWS = 10_000_000;
const HEADER =
  'run,replicate,seed,plants.regrowth,tick,population,plants,minnow,perch,pike,born,eaten,starved,expired,eggs_lost';

/** A table with the shape of a sweep of the pond. The figures are noise, since simulating them would take hours. */
function* sweepTable({ runs, ticks, replicates }) {
  const final = ticks === 1;
  let lines = `${HEADER}${final ? ',ended' : ''}\n`;
  let noise = 1;
  for (let run = 0; run < runs; run++) {
    const replicate = (run % replicates) + 1;
    const leading = `${run + 1},${replicate},${replicate},${Math.floor(run / replicates) + 1}`;
    for (let tick = 0; tick < ticks; tick++) {
      noise = (noise * 48271) % 2147483647;
      const [minnow, perch, pike] = [noise % 2003, noise % 499, noise % 97];
      const events = `${noise % 211},${noise % 151},${noise % 53},0,${noise % 31}`;
      lines += `${leading},${final ? 1000 : tick},${minnow + perch + pike},${noise % 5003},${minnow},${perch},${pike},${events}`;
      lines += final ? ',ticks\n' : '\n';
      if (lines.length < 1 << 16) continue;
      yield lines;
      lines = '';
    }
  }
  yield lines;
}

async function peakMegabytes(shape, flags) {
  const child = spawn(compiled('peak'), [process.execPath, BIN, 'summarize', ...flags], {
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
  });
  const [bytes, [status]] = await Promise.all([
    text(child.stdio[3]),
    once(child, 'close'),
    pipeline(Readable.from(sweepTable(shape)), child.stdin),
  ]);
  if (status !== 0) throw new Error(`trophic summarize ${flags.join(' ')} exited with ${status}`);
  return Number(bytes) / 1e6;
}

export async function summaries() {
  const series = { runs: ROWS / 1000, ticks: 1000, replicates: 100 };
  const cases = [
    ['runs of 1,000 ticks, --from-tick 500', series, ['--from-tick', '500']],
    ['runs of 1,000 ticks, --by-tick', series, ['--by-tick']],
    ['one row per run, 10 replicates', { runs: ROWS, ticks: 1, replicates: 10 }, []],
  ];
  for (const [what, shape, flags] of cases) {
    report(`ten million rows, ${what}: peak MB`, await peakMegabytes(shape, flags), atMost(300));
  }
}
