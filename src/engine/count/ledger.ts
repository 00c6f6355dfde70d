import { hasBecomes } from '../../config/numbers.js';
import type { World } from '../../config/world.js';
import { ADDED, BORN, EGGS_LOST, FLOW_COUNT } from './tally.js';

/** What has happened over a whole run. These are doubles, which count exactly to 2^53. */
export interface Ledger {
  plants: number;
  /** By species. */
  counts: number[];
  lived: boolean[];
  /** From place `species * FLOW_COUNT`, a species' flows since tick 0. With `becomes`, entered and left follow for each. */
  totals: number[];
}

/** Enters events of one species, and what they do to its count. */
export function enter(ledger: Ledger, species: number, flow: number, events: number): void {
  ledger.totals[species * FLOW_COUNT + flow] += events;
  if (flow === EGGS_LOST) return;
  ledger.counts[species] += flow === BORN || flow === ADDED ? events : -events;
  if (ledger.counts[species] > 0) ledger.lived[species] = true;
}

/** Enters the creatures that became one of a species, and those of it that became another. */
export function enterChanges(ledger: Ledger, species: number, entered: number, left: number): void {
  const place = ledger.counts.length * FLOW_COUNT + 2 * species;
  ledger.totals[place] += entered;
  ledger.totals[place + 1] += left;
  ledger.counts[species] += entered - left;
  if (ledger.counts[species] > 0) ledger.lived[species] = true;
}

export function totalsLength(world: World): number {
  return Object.keys(world.species).length * (FLOW_COUNT + (hasBecomes(world) ? 2 : 0));
}
