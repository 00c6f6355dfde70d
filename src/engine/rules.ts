import type { Trait, World } from '../config/world.js';
import { type Dice, diceFor } from './chance.js';
import type { Grid } from './grid.js';
import { type Planes, planesOf } from './planes.js';
import { type Regrowth, regrowthOf } from './quantity.js';
import { type Kind, kindsOf } from './species.js';

/** How the plants stood at tick 0. It is all that is needed to work that out again for any cell. */
export interface Sowing {
  dice: Dice;
  cover: number;
  regrowth: Regrowth;
}

/** A world's rules, compiled, with the facts that let a tick skip what the world does not use. */
export interface Rules {
  kinds: Kind[];
  regrowth: Regrowth;
  /** The regrowth of all plants, if they are alike and no meal of them has a formula. Otherwise 0. */
  plainRegrowth: number;
  sowing: Sowing;
  turnsBySize: boolean;
  /** Whether anyone may see anything. */
  sight: boolean;
  /** Whether anyone may see another creature that matters to it. Only then is the cell index read. */
  watchful: boolean;
  /** Whether anyone has a `mortality`. */
  mortal: boolean;
  longestThrow: number;
  planes: Planes;
}

export function compileRules(world: World, origin: World, grid: Grid, traits: readonly Trait[]): Rules {
  const kinds = kindsOf(world, traits.includes('size'));
  const seers = kinds.filter((kind) => kind.sense > 0 || traits.includes('sense'));
  const regrowth = regrowthOf(world, grid);
  const isPlain = regrowth.every(({ fixed }) => fixed === regrowth[0].fixed) && kinds.every((kind) => !kind.plantMeal.varying);
  return {
    kinds,
    regrowth,
    plainRegrowth: isPlain ? regrowth[0].fixed : 0,
    sowing: { dice: diceFor(origin.seed, 0), cover: origin.plants?.cover ?? 1, regrowth: regrowthOf(origin, grid) },
    turnsBySize: world.world.turns === 'size',
    sight: seers.length > 0,
    watchful: seers.some((kind) => kind.hunts | kind.hunted),
    mortal: kinds.some(({ mortality }) => mortality.chance > 0 || mortality.varying),
    longestThrow: Math.max(...kinds.map((kind) => kind.throw)),
    planes: planesOf(kinds, traits.includes('size') ? [] : seers, grid),
  };
}
