import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyAttempt, anyHugeWorld, anyLargeWorld, canStart } from '../engine/any-world.js';
import { expectSameRun } from '../engine/same-run.js';

const SETTINGS = { seed: 2, numRuns: 400 };

const KEYS = `
  params.*.start params.*.next params.*.ticks params.*.repeat layers.*.start layers.*.map layers.*.next world.capacity
  terrain.*.where measures.* events.*.add.where events.*.remove.where`;
const SPECIES_KEYS = `
  where heading from.traits traits.bold.start traits.bold.next traits.bold.young mutation.bold becomes.* deposits.*
  traits.size.next traits.size.young traits.speed.next traits.sense.next wander.best wander.weight wander.turn
  eats.plants.chance eats.smaller.chance eats.a.chance eats.moss.take eats.moss.energy eats.moss.chance breed.litter
  breed.cost breed.gift breed.into breed.distance breed.hatch breed.as breed.dies breed.mate.species breed.mate.within
  breed.mate.accept breed.mate.tries`;
const WORDS = `
  here( near( highest( ahead( clamp( ceil( ifelse( uniform( normal( exponential( poisson( chance( noise( sum( mean( sd(
  median( quantile( distinct( prey.bold mate.bold population.bold steps dx dy taken "behind" "anywhere"`;

const listed = (text) => text.trim().split(/\s+/);

function has(part, [key, ...rest]) {
  if (key === undefined || part === undefined) return part !== undefined;
  return (key === '*' ? Object.values(part) : [part[key]]).some((child) => has(child, rest));
}

test('the small worlds below use every key and function between them', () => {
  const worlds = fc.sample(anyAttempt, SETTINGS).filter(canStart);
  const paths = [...listed(KEYS), ...listed(SPECIES_KEYS).map((key) => `species.*.${key}`)];
  expect(paths.filter((path) => !worlds.some((world) => has(world, path.split('.'))))).toEqual([]);
  const text = JSON.stringify(worlds);
  expect(listed(WORDS).filter((word) => !text.includes(word))).toEqual([]);
});

test.each([
  [SETTINGS.numRuns, 'small', anyAttempt],
  [20, 'large', anyLargeWorld],
  [40, 'huge', anyHugeWorld],
])('%i more %s worlds run as in the reference model', (numRuns, _, anyWorld) => {
  fc.assert(fc.property(anyWorld, expectSameRun), { ...SETTINGS, numRuns, endOnFailure: true });
});
