import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, atMost, folder, report, trophicRun } from './measure.js';

/** Starting from a table with every column that `--creatures` writes. */
export function tables(rounds, rows = 1_000_000) {
  const lines = Array.from(
    { length: rows },
    (_, i) => `5,vole,${(i * 7) % 1000},${(i * 13) % 997},${1 + (i % 20_000) / 8},${i % 50},${1 + (i % 100) / 4},1,0\n`,
  );
  writeFileSync(join(folder, 'voles.csv'), `tick,species,x,y,energy,age,size,speed,sense\n${lines.join('')}`);
  const world = join(folder, 'voles.yaml');
  writeFileSync(world, 'ticks: 0\nworld: { width: 1000, height: 1000 }\nspecies: { vole: { from: voles.csv } }\n');
  const { from } = alternate(rounds, { from: trophicRun(world) });
  report(`from a table of ${rows} rows: peak MB`, from.megabytes, atMost(250));
  report('  seconds', from.seconds, atMost(3));
}
