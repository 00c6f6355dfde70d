import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { duckdb, shell, tempDir } from '../command.js';

test.each(['csv', 'parquet'])('a million founders from %s start in 250 MB, on a heap of 512 MB', async (format) => {
  const cwd = tempDir();
  const rows = `SELECT 5 AS tick, 'vole' AS species, i % 1000 AS x, i % 997 AS y, 1 + i % 20000 / 8 AS energy,
    i % 50 AS age, 1 + i % 100 / 4 AS size, 1 AS speed, 0 AS sense FROM range(1000000) t(i)`;
  await duckdb(`COPY (${rows}) TO '${join(cwd, 'voles')}' (FORMAT ${format})`);
  writeFileSync(
    join(cwd, 'w.yaml'),
    'ticks: 0\nworld: { width: 1000, height: 1000 }\nspecies: { vole: { from: voles } }',
  );
  writeFileSync(join(cwd, 'peak.cjs'), "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512 --require ./peak.cjs' };
  // On Linux a child starts with the peak of its parent, so a shell that does not end in it goes between.
  const { stdout, stderr } = shell('trophic run w.yaml --threads 1 -o a.csv && cat a.csv', { cwd, env });
  expect(stdout).toContain('\n0,1000000,');
  expect(Number(stderr) * 1024).toBeLessThan(250e6);
});
