import type { FormatName } from '../tables/formats/formats.js';

/** The version of the world format that this release writes. */
export const WORLD_VERSION = 1;

/** What the engine's number types can hold. */
export const LIMITS = {
  side: 50_000_000,
  /** Above this many cells every plant must start grown, since the bare ones have to be counted. */
  sownCells: 1_000_000_000,
  /** `ticks` plus `age` or `regrowth` stays below 2^31. */
  ticks: 2_000_000_000,
  age: 100_000_000,
  regrowth: 100_000_000,
  population: 1_000_000_000,
  energy: 2_000_000,
  size: 2_000_000,
  speed: 32,
  sense: 32,
  throw: 1000,
  species: 64,
  terrains: 256,
} as const;

export const TRAITS = ['size', 'speed', 'sense'] as const;
export type Trait = (typeof TRAITS)[number];

export const STATS_GROUPS = ['flows', 'energy', 'traits', 'space'] as const;
export type StatsGroup = (typeof STATS_GROUPS)[number];

/** One value for everyone, or `[low, high]` to draw from evenly. */
export type Span = number | [low: number, high: number];

/** A number, or the text of a formula that gives one. */
export type Quantity = number | string;

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Where new creatures go: `count` or `density` of them on random cells of `area`, or on the cells of `at`. */
export interface Placement {
  count?: number;
  density?: number;
  area?: Area;
  at?: [x: number, y: number][];
}

/** Creatures read from a table, as columns of equal length. A missing column is drawn from the species' own keys. */
export interface Founders {
  x: number[];
  y: number[];
  energy?: number[];
  age?: number[];
  size?: number[];
  speed?: number[];
  sense?: number[];
}

export interface Mutation {
  sd: number;
  min: number;
  max: number;
}

export interface Breed {
  energy: Quantity;
  age: number;
  chance: Quantity;
  share: number;
  throw: number;
}

export interface Species extends Placement {
  from?: Founders;
  energy: Span;
  age: Span;
  size: Span;
  speed: Span;
  sense: Span;
  upkeep: Quantity;
  full?: Quantity;
  /** Keyed by `plants`, `smaller` or a species' exact name. */
  eats: Record<string, Quantity>;
  preySize: number;
  pounce: Quantity;
  lifespan?: number;
  mortality: Quantity;
  breed?: Breed;
  mutation?: Partial<Record<Trait, Mutation>>;
  /** `#rrggbb`. */
  color?: string;
}

export interface Terrain {
  wall: boolean;
  plants: boolean;
  /** Replaces `plants.regrowth` on these cells. */
  regrowth?: Quantity;
  maxSize?: number;
}

export interface Grid {
  width: number;
  height: number;
  edges: 'wrap' | 'wall';
  neighbors: 4 | 8;
  turns: 'size' | 'random';
  /** One text for each row of the map, with a space between symbols. `terrain` defines every symbol. */
  map?: string[];
}

/** Has exactly one of `add`, `remove` and `set`. */
export interface WorldEvent {
  at: number;
  every?: number;
  until?: number;
  add?: Placement & { species: string };
  /** Has `share` or `count`. Without `species` it takes from all. */
  remove?: { species?: string; share?: number; count?: number; area?: Area };
  set?: Overrides;
}

export interface Output {
  format: FormatName;
  every: number;
  stats: StatsGroup[];
  long: boolean;
}

/** A sweep, with keys named after the flags of `trophic sweep`. */
export interface SweepPlan {
  /** For each path, VALUES as on the command line, or a list of values. */
  vary?: Record<string, unknown>;
  replicates?: number;
  seeds?: 'shared' | 'distinct';
  sample?: 'lhs' | 'sobol' | 'random';
  samples?: number;
  table?: string;
  /** Columns of `table` that are labels. */
  keep?: string[];
  final?: boolean;
  meanFrom?: number;
}

/** Values by the path of their key, such as `{ 'species.pike.count': 20 }`. */
export type Overrides = Record<string, unknown>;

/** A checked world with its defaults filled in and its files read. As JSON, it is a world file that stands alone. */
export interface World {
  version: typeof WORLD_VERSION;
  description?: string;
  seed: number;
  ticks: number;
  params: Record<string, number>;
  world: Grid;
  terrain: Record<string, Terrain>;
  plants?: { cover: number; regrowth: Quantity };
  species: Record<string, Species>;
  events: WorldEvent[];
  stop: { extinct?: 'any' | 'all' | string[]; above?: number; when?: string };
  output: Output;
  sweep?: SweepPlan;
}
