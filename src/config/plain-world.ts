import type { Breed, Mutation, Quantity, Species, Trait, World } from './world.js';

interface PlainSpecies extends Omit<Species, 'eats' | 'breed' | 'mutation'> {
  eats: Record<string, Quantity>;
  breed?: Breed & { share: number; throw: number };
  mutation?: Partial<Record<Trait, Required<Mutation>>>;
}

/**
 * A world as most are, and as `loadWorld` gives it: its params are numbers, its meals bare, and it breeds by `share` and
 * `throw`. To read or write the other forms of those keys, hold it as an `AnyWorld`.
 */
export interface PlainWorld extends Omit<World, 'params' | 'species'> {
  params: Record<string, number>;
  species: Record<string, PlainSpecies>;
}
