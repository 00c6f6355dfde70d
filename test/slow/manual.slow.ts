import { join } from 'node:path';
import { expect, test } from 'vitest';
import { duckdb } from '../command.js';
import { follow, PAGES } from '../manual/follow.js';

const TUTORIAL = 'docs/tutorial.md';

test.each(PAGES.filter((page) => page !== TUTORIAL))(
  'the commands of %s work in the order given',
  (page) => follow(page),
  900_000,
);

test('the tutorial works to its end, and the pike are lost where it says', async () => {
  const table = join((await follow(TUTORIAL)).folder, 'lost.csv');
  const levels = await duckdb(
    `select count_if(pike = 0)::int as lost from '${table}' group by "species.pike.mortality" order by "species.pike.mortality"`,
  );
  expect([levels[0], ...levels.slice(2)].map(({ lost }) => lost)).toEqual([0, 5, 5]);
});
