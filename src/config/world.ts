import type { Extent } from '../rasters/raster.js';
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
  layers: 64,
  /** Of your own, counting each name once. */
  traits: 64,
  measures: 256,
  /** Of `near`, `highest` and a mate's `within`. */
  radius: 32,
  litter: 10_000,
  /** Layers, `where` and measures over cells need a value for every cell. */
  layeredCells: 1_000_000_000,
} as const;

export const TRAITS = ['size', 'speed', 'sense'] as const;
export type Trait = (typeof TRAITS)[number];

export const STATS_GROUPS = ['flows', 'energy', 'traits', 'space'] as const;
export type StatsGroup = (typeof STATS_GROUPS)[number];

/** One value for everyone, or `[low, high]` to draw from uniformly. */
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
  /** Narrows it to the cells where this holds. */
  where?: Quantity;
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
  /** Traits of your own, and `heading`. */
  traits?: Record<string, number[]>;
}

/** Size, speed and sense always have both bounds. */
export interface Mutation {
  sd: number;
  min?: number;
  max?: number;
}

/** Size, speed and sense have no `start` here. */
export interface TraitKeys {
  start?: Quantity | [low: number, high: number];
  next?: Quantity;
  young?: Quantity;
}

/** Only a layer has `take`. */
export interface Meal {
  energy?: Quantity;
  chance?: Quantity;
  take?: Quantity;
}

/** Has exactly one of these. */
export interface Wander {
  best?: Quantity;
  weight?: Quantity;
  turn?: Quantity;
}

/** A key that is left out has its default: its own species, 1 step, 1 and 20. */
export interface Mate {
  species?: string;
  within?: number | 'anywhere';
  accept?: Quantity;
  tries?: number;
}

export interface Breed {
  energy: Quantity;
  age: number;
  chance: Quantity;
  /** There is a `share` or else a `cost`, and a `throw` or else a `distance`. */
  share?: number;
  throw?: number;
  // These are left out when they have their defaults.
  litter?: Quantity;
  cost?: Quantity;
  gift?: Quantity;
  into?: 'empty' | 'behind';
  distance?: Quantity;
  /** `empty`, or a chance. */
  hatch?: Quantity;
  mate?: Mate;
  as?: string;
  dies?: true;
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
  /** Keyed by `plants`, `smaller` or the exact name of a species or a layer. A bare value is `energy`, or a layer's `take`. */
  eats: Record<string, Quantity | Meal>;
  preySize: number;
  pounce: Quantity;
  lifespan?: number;
  mortality: Quantity;
  breed?: Breed;
  mutation?: Record<string, Mutation>;
  traits?: Record<string, TraitKeys>;
  /** Chances, by the exact name of a species. */
  becomes?: Record<string, Quantity>;
  /** Amounts, by the exact name of a layer. */
  deposits?: Record<string, Quantity>;
  wander?: Wander;
  heading?: Quantity;
  /** `#rrggbb`. */
  color?: string;
}

export interface Terrain {
  wall: boolean;
  plants: boolean;
  /** Replaces `plants.regrowth` on these cells. */
  regrowth?: Quantity;
  maxSize?: number;
  /** It also covers the cells where this holds at the start. */
  where?: Quantity;
  /** `#rrggbb`. */
  color?: string;
}

/** One value for the whole world, which a formula changes. */
export interface ChangingParam {
  start?: Quantity;
  next?: Quantity;
}

/** Without `ticks`, the first value is that of tick 0, and each of the next that of the next tick. */
export interface TimeSeries {
  values: number[];
  /** Ascending. */
  ticks?: number[];
  repeat?: boolean;
  /** Where the values were read. */
  source?: { file: string; column?: string };
}

export type Param = number | ChangingParam | TimeSeries;

/** Has `start` or `map`, or starts at 0. A file has been read into `map`. */
export interface Layer {
  start?: Quantity;
  /** Rows of equal length, which are stretched over the world. A cell without data is null. */
  map?: (number | null)[][];
  missing?: number;
  next?: Quantity;
}

export interface Grid {
  width: number;
  height: number;
  edges: 'wrap' | 'wall';
  neighbors: 4 | 8;
  turns: 'size' | 'random';
  /** One text for each row of the map, with a space between symbols. `terrain` defines every symbol. */
  map?: string[];
  capacity?: number;
  /** Where it lies on the ground. An ESRI ASCII map alone does not set this. */
  extent?: Extent;
}

/** Has exactly one of `add`, `remove` and `set`. */
export interface WorldEvent {
  at: number;
  every?: number;
  until?: number;
  add?: Placement & { species: string };
  /** Has `share` or `count`. Without `species` it takes from all. */
  remove?: { species?: string; share?: number; count?: number; area?: Area; where?: Quantity };
  set?: Overrides;
}

export interface Output {
  format: FormatName;
  every: number;
  stats: StatsGroup[];
  long: boolean;
}

export const SAMPLE_METHODS = ['lhs', 'sobol', 'random', 'saltelli', 'morris'] as const;

/** A sweep, with keys named after the flags of `trophic sweep`. */
export interface SweepPlan {
  /** For each path, VALUES as on the command line, or a list of values. */
  vary?: Record<string, unknown>;
  replicates?: number;
  seeds?: 'shared' | 'distinct';
  sample?: (typeof SAMPLE_METHODS)[number];
  samples?: number;
  table?: string;
  /** Columns of `table` that are labels. */
  keep?: string[];
  final?: boolean;
  meanFrom?: number;
  /** For each name, a formula that reduces a run to one number. */
  outcomes?: Record<string, string>;
}

/** Values by the path of their key, such as `{ 'species.pike.count': 20 }`. */
export type Overrides = Record<string, unknown>;

/** A checked world with its defaults filled in and its files read. As JSON, it is a world file that stands alone. */
export interface World {
  version: typeof WORLD_VERSION;
  description?: string;
  seed: number;
  ticks: number;
  params: Record<string, Param>;
  world: Grid;
  layers?: Record<string, Layer>;
  terrain: Record<string, Terrain>;
  plants?: { cover: number; regrowth: Quantity };
  species: Record<string, Species>;
  measures?: Record<string, Quantity>;
  events: WorldEvent[];
  stop: { extinct?: 'any' | 'all' | string[]; above?: number; when?: string };
  output: Output;
  sweep?: SweepPlan;
}
