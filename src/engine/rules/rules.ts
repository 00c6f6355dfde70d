// Kernel.

import type { Bytes, Ints, List, Reals } from '../../dialect/js/columns.js';
import { NO_BYTES, NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import type { Flag, i32 } from '../../dialect/js/numbers.js';
import { bit, imul, real } from '../../dialect/js/numbers.js';
import type { Field, Sample } from '../formulas/quantity.js';
import { Entries, Quantity } from '../formulas/quantity.js';

// A world's rules as tables. Energy and traits are whole thousandths, and a table goes by species unless it says otherwise.

/** Size, speed or sense. */
export class TraitRule {
  /** Whether it has a column. If not, everyone has their species' `fixed` value. */
  varies: Flag = false;
  fixed: Ints = NO_INTS;
  /** A founder draws from `fixed` up to this. Nobody has more than the limit. */
  tops: Ints = NO_INTS;
  limit: i32 = 0;
  /** Whether it is a whole number for everyone, and so needs no draw to round it. */
  isWhole: Flag = false;
  /** The standard deviation of a mutation, or -1 if there is none, and its bounds. */
  spreads: Reals = NO_REALS;
  lows: Ints = NO_INTS;
  highs: Ints = NO_INTS;
}

// How a species wanders, as flags, and where its eggs fall. 0 is the usual way.
export const BY_BEST = 1;
export const BY_WEIGHT = 2;
export const BY_TURN = 4;
export const INTO_EMPTY = 1;
export const BEHIND = 2;

/** The numbers of a species that are never formulas. */
export class Kind {
  grazes: i32 = 0;
  /** How many species it may be able to eat. */
  preyCount: i32 = 0;
  lifespan: i32 = 0;
  /** Endless for a species that does not breed. */
  breedAge: i32 = 0;
  throwRange: i32 = 0;
  /** The fate of one that has bred, and what its young counts as for now. */
  birthFate: i32 = 0;
  birthFlow: i32 = 0;
  wander: i32 = 0;
  /** 1 if no other turn in its cell can go side by side with its own. */
  goesAlone: i32 = 0;

  youngSpecies: i32 = 0;
  hasCost: Flag = false;
  hasGift: Flag = false;
  into: i32 = 0;
  /** Whether its eggs have a `distance`, and whether they hatch only on an empty cell. */
  flies: Flag = false;
  needsEmpty: Flag = false;
  mateSpecies: i32 = 0;
  mateWithin: i32 = 0;
  /** 0 if it needs no mate. */
  mateTries: i32 = 0;
}

// How one species stands to another, as flags. The first two are `NEAR_PREY` and twice that.
export const MAY_EAT = 32;
export const MAY_BE_EATEN = 64;
/** It eats the other whatever their sizes, or the other eats it. */
export const EATS_BY_NAME = 1;
export const EATEN_BY_NAME = 2;
/** From this bit up, 1, 0 or -1: whether the other's fixed size is larger, as far as the order of turns goes. */
export const GROWTH_SHIFT = 8;

export class Rules {
  speciesCount: i32 = 0;
  kinds: List<Kind> = [];
  size: TraitRule = new TraitRule();
  speed: TraitRule = new TraitRule();
  sense: TraitRule = new TraitRule();

  upkeep: Quantity = new Quantity();
  full: Quantity = new Quantity();
  plantMeal: Quantity = new Quantity();
  pounce: Quantity = new Quantity();
  mortality: Quantity = new Quantity();
  breedEnergy: Quantity = new Quantity();
  breedChance: Quantity = new Quantity();
  /** At `hunter * speciesCount + prey`, as is `relations`. */
  meal: Quantity = new Quantity();
  relations: Ints = NO_INTS;
  /** It eats what is below this many times its size: 0 if it does not eat `smaller`. */
  preyRatios: Reals = NO_REALS;
  shares: Reals = NO_REALS;
  turnsBySize: Flag = false;
  /** 0 for none. */
  capacity: i32 = 0;
  /** Each species' `best`, `weight` or `turn`. */
  wander: Quantity = new Quantity();
  traits: TraitRules = new TraitRules();
  meals: MealRules = new MealRules();
  broods: BroodRules = new BroodRules();

  /** By layer. One without a `next` has no key. */
  layerNexts: List<Quantity> = [];
  fields: List<Field> = [];
  fieldCount: i32 = 0;
  numberCount: i32 = 0;
  samples: List<Sample> = [];

  hasPlants: Flag = false;
  /** By terrain, the ticks that a plant takes to come back. */
  regrowth: Quantity = new Quantity();
  /** How the plants stood at tick 0. It is all that is needed to work that out again for any cell. */
  sownRegrowth: Quantity = new Quantity();
  sownCover: Reals = NO_REALS;
  /** A look at the plants may need `sownRegrowth` in the middle of another formula, so its registers come after all others. */
  sownRegisters: i32 = 0;
  registerLength: i32 = 0;

  // Facts that let a tick skip what the world does not use.
  /** The ticks after which every plant is back, if that is one number. Otherwise 0. */
  commonRegrowth: i32 = 0;
  /** Whether everyone takes exactly one step. */
  singleSteps: Flag = false;
  /** Whether anyone may see anything, and whether that may be a creature that matters to it. */
  sight: Flag = false;
  watchful: Flag = false;
  /** Whether anyone may have to scan for creatures in a dense world. */
  scans: Flag = false;
  isMortal: Flag = false;
  hasWanderers: Flag = false;
  laysEggs: Flag = false;
  longestThrow: i32 = 0;
  /** Whether the young go through the nursery, and whether a turn has to work out the traits of one born alive. */
  hasNursery: Flag = false;
  previewsYoung: Flag = false;
  /** Whether every young one gets half of its parent's energy. */
  sharesHalves: Flag = false;
  /** The sums that a census takes: see `statsFlags`. */
  stats: i32 = 0;

  /** What each looks for: see `look`. */
  wishes: Ints = NO_INTS;
  marking: Marking = new Marking();
  /** The step on open ground for each kind of plan and lot: see `chooseSteps`. */
  openSteps: Bytes = NO_BYTES;
  quick: QuickRules = new QuickRules();
}

export class TraitRules {
  /** Of `Columns.own`, and which of them is the heading, or -1. */
  count: i32 = 0;
  heading: i32 = -1;
  starts: Entries = new Entries();
  nexts: Entries = new Entries();
  youngs: Entries = new Entries();
  becomes: Entries = new Entries();
  /** These go by `species * count + column`. `has` has one more species: see `giveTraits`. */
  has: Bytes = NO_BYTES;
  spreads: Reals = NO_REALS;
  lows: Reals = NO_REALS;
  highs: Reals = NO_REALS;
  purposes: Ints = NO_INTS;
}

class MealRules {
  /** Whether any meal has a chance. */
  mayFail: Flag = false;
  preyChance: Quantity = new Quantity();
  plantChance: Quantity = new Quantity();
  takes: Entries = new Entries();
  layerEnergies: Entries = new Entries();
  layerChances: Entries = new Entries();
  deposits: Entries = new Entries();
  /** The layers that turns can change. */
  touched: Ints = NO_INTS;
  touchedCount: i32 = 0;
}

class BroodRules {
  /** Whether any species has a key of `BROOD_KEYS`. */
  apply: Flag = false;
  hasMates: Flag = false;
  litter: Quantity = new Quantity();
  cost: Quantity = new Quantity();
  gift: Quantity = new Quantity();
  accept: Quantity = new Quantity();
  distance: Quantity = new Quantity();
  hatch: Quantity = new Quantity();
  /** The field that counts everyone, if any egg seeks an empty cell. */
  populationField: i32 = 0;
}

/** The mark that each species looks for, for one of its wishes. */
export class Sought {
  /** Where its page starts plus its bit, and the factor that makes that the top bit. */
  marks: Ints = NO_INTS;
  scales: Ints = NO_INTS;
}

/** How the marks of a dense world are laid out: see `drawMarks`. */
export class Marking {
  pages: i32 = 0;
  /** The bytes of a line and of a page. */
  pitch: i32 = 0;
  pageBytes: i32 = 0;
  /** At `page * speciesCount + species`: the bits that it sets. */
  shows: Bytes = NO_BYTES;
  threats: Sought = new Sought();
  prey: Sought = new Sought();
  plants: Sought = new Sought();
  /** The pattern of the cells within a step. By pattern: how many are nearest, and from 8 times it the steps to them. */
  adjacentCells: i32 = 0;
  adjacentCounts: Bytes = NO_BYTES;
  adjacentChoices: Bytes = NO_BYTES;
  /** The cells at 2 and 3 steps. */
  rings: List<Ints> = [];
  /** At `32 * ring + place`, the target that a cell of a ring stands for. */
  targets: Ints = NO_INTS;
}

/** What `takeQuickTurns` needs, in a world that it can handle. */
class QuickRules {
  apply: Flag = false;
  /** Whether anyone has a `lifespan` or a `breed.age`, or may qualify and yet not breed. */
  ageMatters: Flag = false;
  breedsByChance: Flag = false;
  mortalityBounds: Ints = NO_INTS;
  breedBounds: Ints = NO_INTS;
  /** How `batch.turns` starts. */
  pages: Ints = NO_INTS;
}

/** 1 if a creature of some species and size can eat another. @inline */
export function canEat(rules: Rules, species: i32, size: i32, preySpecies: i32, preySize: i32): i32 {
  const byName = rules.relations[imul(species, rules.speciesCount) + preySpecies] & EATS_BY_NAME;
  return byName | bit(real(preySize) < real(size) * rules.preyRatios[species]);
}
