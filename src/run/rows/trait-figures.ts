import { hasTrait } from '../../config/numbers.js';
import type { Simulation } from '../../engine/index.js';
import { toMeasure, type Value } from '../../tables/row.js';

/**
 * For each species, the mean and the standard deviation of each of these traits in turn. Sums of doubles depend on
 * their order, so they are taken here, row by row, and not by the threads.
 */
export function traitFigures(simulation: Simulation, traits: readonly string[]): Value[][] {
  const { counts } = simulation;
  const { count, species, own } = simulation.creatures();
  const all = Object.values(simulation.world.species);
  const figures = all.map((): Value[] => []);
  for (const trait of traits) {
    const values = own[trait];
    const sums = new Float64Array(all.length);
    for (let row = 0; row < count; row++) sums[species[row]] += values[row];
    const means = sums.map((sum, i) => sum / counts[i]);
    // Where all are alike, the rounding of their mean would otherwise show as a spread of 1e-16.
    const [errors, squares] = [new Float64Array(all.length), new Float64Array(all.length)];
    for (let row = 0; row < count; row++) {
      const deviation = values[row] - means[species[row]];
      errors[species[row]] += deviation;
      squares[species[row]] += deviation * deviation;
    }
    for (const [i, keys] of all.entries()) {
      const error = errors[i] / counts[i];
      const sd = Math.sqrt(Math.max(0, squares[i] / counts[i] - error * error));
      figures[i].push(...(hasTrait(keys, trait) ? [means[i], sd].map(toMeasure) : [null, null]));
    }
  }
  return figures;
}
