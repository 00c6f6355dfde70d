import { once } from 'node:events';
import { expect, test } from 'vitest';
import { createSimulation, InputError, loadWorld, RunError, simulate, sweep } from '../src/index.js';
import { withOptionNames } from '../src/option-names.js';
import { warn } from '../src/warn.js';

const breeders = loadWorld('pond', { ticks: 20 });
const tooFew = { maxPopulation: 1750 };

test("flags become options, but not in a user's text or in a whole command", () => {
  expect(withOptionNames('--mean-from 5: no (After --set a.b=1)')).toBe("meanFrom 5: no (After overrides['a.b']=1)");
  const kept = 'a--b.csv: "x --set y" is odd. `trophic run --checkpoint FILE` makes one.';
  expect(withOptionNames(kept)).toBe(kept);
});

test('a wrong input is named as the caller wrote it', () => {
  expect(() => loadWorld('pond', { 'plants.cover': 2 })).toThrow(InputError);
  expect(() => loadWorld('pond', { 'plants.cover': 2 })).toThrow(/^overrides\['plants.cover'\]=2: /);
  expect(() => sweep(breeders, { vary: { 'plants.cover': [2] } })).toThrow(/^vary\['plants.cover'\]=2: /);
  expect(() => sweep(breeders, { meanFrom: 99 })).toThrow(/^meanFrom 99: /);
});

test('so is a limit that a run passes, however the run is driven', async () => {
  expect(() => [...simulate(breeders, tooFew)]).toThrow(RunError);
  expect(() => [...simulate(breeders, tooFew)]).toThrow('Raise maxPopulation');
  expect(createSimulation(breeders, tooFew).step).toThrow('Raise maxPopulation');
  const reading = async (): Promise<void> => {
    for await (const _ of sweep(breeders, {}, tooFew));
  };
  await expect(reading()).rejects.toThrow('Raise maxPopulation');
});

test('and so is an option in a warning', async () => {
  const heard = once(process, 'warning');
  warn('Try --mean-from 5.');
  expect((await heard)[0]).toMatchObject({ name: 'TrophicWarning', message: 'Try meanFrom 5.' });
});
