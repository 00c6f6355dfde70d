import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../bin/trophic.js', import.meta.url));
const HEADER =
  'run,replicate,seed,plants.regrowth,tick,population,plants,minnow,perch,pike,born,eaten,starved,expired,eggs_lost';

// On Linux, maxRSS starts from the size of the parent, so the kernel's figure for this program alone is better.
const REPORT_PEAK = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    writeSync(3, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
  });`;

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
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const child = spawn(process.execPath, ['--import', hook, BIN, 'summarize', ...flags], {
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
  });
  const [kilobytes, [status]] = await Promise.all([
    text(child.stdio[3]),
    once(child, 'close'),
    pipeline(Readable.from(sweepTable(shape)), child.stdin),
  ]);
  if (status !== 0) throw new Error(`trophic summarize ${flags.join(' ')} exited with ${status}`);
  return Math.round((Number(kilobytes) * 1024) / 1e6);
}

/** The peak memory of `trophic summarize` in MB for three shapes of table. */
export async function benchSummaries(rows = 10_000_000) {
  const series = { runs: rows / 1000, ticks: 1000, replicates: 100 };
  const cases = [
    ['runs of 1,000 ticks, --from-tick 500', series, ['--from-tick', '500']],
    ['runs of 1,000 ticks, --by-tick', series, ['--by-tick']],
    ['one row a run, 10 replicates', { runs: rows, ticks: 1, replicates: 10 }, []],
  ];
  const figures = [];
  for (const [what, shape, flags] of cases) {
    const name = `Summary of ${rows.toLocaleString('en-US')} rows: ${what} (peak MB)`;
    figures.push({ name, measured: await peakMegabytes(shape, flags), target: 'under 300' });
  }
  return figures;
}
