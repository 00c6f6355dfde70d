import { formulaAt } from '../../config/formula/sites.js';
import type { World } from '../../config/world.js';
import { formulaFailure } from '../formulas/compile-quantities.js';
import { ADDED, BORN, EGGS_LOST, FLOW_COUNT } from './tally.js';

/** What has happened over a whole run. These are doubles, which count exactly to 2^53. */
export interface Ledger {
  plants: number;
  /** By species. */
  counts: number[];
  lived: boolean[];
  /** From place `species * FLOW_COUNT`, a species' events since tick 0. */
  totals: number[];
}

/** Enters events of one species, and what they do to its count. */
export function enter(ledger: Ledger, species: number, flow: number, events: number): void {
  ledger.totals[species * FLOW_COUNT + flow] += events;
  if (flow === EGGS_LOST) return;
  ledger.counts[species] += flow === BORN || flow === ADDED ? events : -events;
  if (ledger.counts[species] > 0) ledger.lived[species] = true;
}

export type Ending = 'ticks' | 'extinct' | 'above' | 'when';

/** Makes the check that follows every tick. */
export function stopCheck(world: World): (tick: number, population: number, ledger: Ledger) => Ending | null {
  const { extinct, above = Number.POSITIVE_INFINITY, when } = world.stop;
  const watched = Object.keys(world.species).map(
    (name) => extinct === 'any' || (Array.isArray(extinct) && extinct.includes(name)),
  );
  const condition = when === undefined ? null : formulaAt(world, ['stop', 'when'], when);
  const keys = ['tick', 'population', 'plants', ...Object.keys(world.species).map((name) => `species.${name}`)];
  return (tick, population, { plants, counts, lived }) => {
    if (extinct === 'all' && population === 0) return 'extinct';
    for (let species = 0; species < watched.length; species++) {
      if (watched[species] && lived[species] && counts[species] === 0) return 'extinct';
    }
    if (population > above) return 'above';
    if (condition) {
      const numbers = [tick, population, plants, ...counts];
      const value = condition.evaluate(condition.inputs.map(({ key }) => numbers[keys.indexOf(key)]));
      if (!Number.isFinite(value)) throw formulaFailure('stop.when', `${when}`, value, tick);
      if (value !== 0) return 'when';
    }
    return tick >= world.ticks ? 'ticks' : null;
  };
}
