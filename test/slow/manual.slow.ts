import { join } from 'node:path';
import { expect, test } from 'vitest';
import { duckdb } from '../command.js';
import { follow, PAGES } from '../manual/follow.js';

const TUTORIAL = 'docs/tutorial.md';
const STUDY = 'docs/influenza.md';

test.each(PAGES.filter((page) => page !== TUTORIAL && page !== STUDY))(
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

test('the study works, and gives the figures that it quotes', async () => {
  const { folder } = await follow(STUDY);
  const intervals = ['spread', 'recovery'].map(
    (key) => `quantile_cont("params.${key}", [0.5, 0.025, 0.975]) as ${key}`,
  );
  const [{ spread, recovery }] = await duckdb(`select ${intervals} from '${join(folder, 'fitted.csv')}'`);
  expect(
    [spread, recovery]
      .flat()
      .map((value) => value.toPrecision(3))
      .join(' '),
  ).toBe('2.26 1.88 2.76 0.497 0.427 0.573');
  expect(await duckdb(`from '${join(folder, 'summary.csv')}'`)).toMatchObject([{ peak_median: 336, ever_median: 755 }]);
}, 900_000);
