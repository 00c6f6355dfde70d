import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FORMAT_NAMES } from '../../src/tables/formats/formats.js';
import { withTableSync } from '../../src/tables/read/open.js';
import { type Column, toMeasure } from '../../src/tables/row.js';
import { openTable } from '../../src/tables/write/table-writer.js';
import { tempDir } from '../command.js';

it.each([
  [1234.56789012, 1234.56789],
  [2 / 3, 0.666667],
  [0.1234564, 0.123456],
  [0.01234564, 0.0123456],
  [-1 / 3e9, -3.33333e-10],
  [0.09999999, 0.1],
  [1e300, 1e300],
  [-0, 0],
  [Number.NaN, null],
  [Number.NEGATIVE_INFINITY, null],
  [null, null],
])('a measure of %s is written as %s', (value, written) => {
  expect(toMeasure(value)).toBe(written);
});

it.each(FORMAT_NAMES)('measures and exact numbers read back from %s as they were', async (format) => {
  const columns: Column[] = [
    { name: 'bold', type: 'exact', role: 'level' },
    { name: 'boldness', type: 'measure', role: 'level' },
  ];
  const rows = [0.1 + 0.2, -1 / 3e9, Number.MIN_VALUE, Number.MAX_VALUE, 2 ** 70].map((x) => [x, toMeasure(x)]);
  const file = join(tempDir(), `t.${format}`);
  const table = await openTable(file, { format, gzip: false }, columns);
  for (const row of rows) table.write(row);
  await table.close();
  const read = withTableSync(file, { isKnown: () => true }, ({ batches }) => [...batches].flatMap(({ rows }) => rows));
  expect(read.map((row) => row.map(Number))).toEqual(rows);
});
