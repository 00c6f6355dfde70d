import type { World } from '../world.js';

export const CREATURE_VARIABLES = ['size', 'speed', 'sense', 'age', 'energy', 'tick'] as const;
export const MEAL_VARIABLES = [...CREATURE_VARIABLES, 'prey.size', 'prey.energy'] as const;
export const PLANT_VARIABLES = ['tick', 'x', 'y'] as const;

/** What `stop.when` can read. The species come last, in file order. */
export function stopVariables(world: Pick<World, 'species'>): string[] {
  return ['tick', 'population', 'plants', ...Object.keys(world.species).map((name) => name.replace(/[ -]/g, '_'))];
}
