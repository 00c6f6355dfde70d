import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError, loadWorld, simulate, summarize } from '../../src/index.js';
import { shell, tempDir } from '../command.js';

const run = () => simulate(loadWorld('rabbits-grass', { ticks: 20 }));

test('files and rows give what the command writes', async () => {
  const cwd = tempDir();
  const sweep = 'trophic sweep rabbits-grass --ticks 20 --vary plants.regrowth=10,20 --replicates 2 --jobs 1';
  const { stdout } = shell(
    `${sweep} -o a.csv && ${sweep} --seed 3 -o b.ndjson && trophic summarize a.csv b.ndjson --from-tick 5 --format ndjson &&
     trophic run rabbits-grass --ticks 20 | trophic summarize --by-tick --columns plants --format ndjson`,
    { cwd },
  );
  const written = stdout.trimEnd().split('\n');
  const pooled = await summarize([join(cwd, 'a.csv'), join(cwd, 'b.ndjson')], { fromTick: 5 });
  expect(pooled.map((row) => row.runs)).toEqual([4, 4]);
  const byTick = { byTick: true, columns: ['plants'] };
  expect([...pooled, ...(await summarize(run(), byTick))].map((row) => JSON.stringify(row))).toEqual(written);
  expect(await summarize([...run()])).toEqual(await summarize(run()));
  expect(await summarize(join(cwd, 'a.csv'))).toMatchObject([{ runs: 2 }, { runs: 2 }]);
});

test('rows may come slowly, and their source is ended if one is refused', async () => {
  let isEnded = false;
  async function* rows(bad: number) {
    try {
      for (let tick = 0; tick < 9000; tick++) yield { tick, population: 1, cod: tick === bad ? 'many' : tick };
    } finally {
      isEnded = true;
    }
  }
  await expect(summarize(rows(2500))).rejects.toThrow('rows: row 2501: column "cod": "many" is not a number.');
  expect(isEnded).toBe(true);
  expect(await summarize(rows(-1), { fromTick: 0 })).toMatchObject([{ cod_mean: 4499.5 }]);
});

test.each<[unknown, object, RegExp]>([
  [run(), { columns: ['plnts'] }, /^columns plnts: .* Did you mean "plants"/],
  [run(), { by: ['site'] }, /^by site: /],
  [run(), { fromTick: -1 }, /^fromTick: must be a whole number from 0, but is -1/],
  [run(), { columns: 'plants' }, /^columns: must be a list/],
  [run(), { fromtick: 1 }, /Did you mean "fromTick"/],
  [[{ tick: 1, population: 1, ended: 'ticks' }], { byTick: true }, /without final and meanFrom/],
  [[], {}, /there are none/],
  [[1], {}, /row 1 is not an object/],
  [undefined, {}, /takes the name of a file/],
])('mistake %# is told in the words of the call', async (table, options, message) => {
  const error = await summarize(table as string, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test('so is a warning', async () => {
  const warning = once(process, 'warning');
  await summarize(['a', 'a', 'b'].map((site, i) => ({ site, run: i + 1, tick: 1, population: 1 })));
  expect(await warning).toMatchObject([{ name: 'TrophicWarning', message: expect.stringContaining('add by site.') }]);
});
