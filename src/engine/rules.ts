import type { Trait, World } from '../config/world.js';
import type { Bit } from './bits.js';
import { type Dice, diceFor } from './chance.js';
import { ENDLESS, type Grid } from './grid.js';
import { type Planes, planesOf } from './move/planes.js';
import { type Regrowth, regrowthOf } from './quantity.js';
import { type Kind, kindsOf, type PlainKind, plainKindOf } from './species.js';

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
  /** Empty unless turns have no formulas and all plants regrow alike, in `plainRegrowth` ticks. */
  plainKinds: PlainKind[];
  plainRegrowth: number;
  sowing: Sowing;
  turnsBySize: Bit;
  /** The steps that everyone takes, if that is one whole number. Otherwise -1. */
  commonSteps: number;
  /** Whether anyone may see anything. */
  sight: boolean;
  /** Whether anyone may see another creature that matters to it. Only then is the cell index read. */
  watchful: boolean;
  /** Whether anyone has a `lifespan` or a `breed.age`. */
  ageMatters: Bit;
  /** Whether anyone has a `mortality`. */
  mortal: Bit;
  /** Whether anyone who qualifies may yet fail to breed. */
  breedsByChance: Bit;
  /** Whether every young one gets half of its parent's energy. */
  sharesHalves: Bit;
  longestThrow: number;
  planes: Planes;
}

export function compileRules(world: World, origin: World, grid: Grid, traits: readonly Trait[]): Rules {
  const kinds = kindsOf(world, traits.includes('size'));
  const seers = kinds.filter((kind) => kind.sense > 0 || traits.includes('sense'));
  const { speed } = kinds[0];
  const isSpeedCommon = !traits.includes('speed') && speed % 1000 === 0 && kinds.every((kind) => kind.speed === speed);
  const regrowth = regrowthOf(world, grid);
  const plainKinds = kinds.map(plainKindOf);
  const isPlain = regrowth.every(({ fixed }) => fixed > 0 && fixed === regrowth[0].fixed) && !plainKinds.includes(null);
  return {
    kinds,
    regrowth,
    plainKinds: isPlain ? (plainKinds as PlainKind[]) : [],
    plainRegrowth: regrowth[0].fixed,
    sowing: { dice: diceFor(origin.seed, 0), cover: origin.plants?.cover ?? 1, regrowth: regrowthOf(origin, grid) },
    turnsBySize: Number(world.world.turns === 'size'),
    commonSteps: isSpeedCommon ? (speed / 1000) | 0 : -1,
    sight: seers.length > 0,
    watchful: seers.some((kind) => kind.hunts | kind.hunted),
    ageMatters: Number(
      kinds.some(({ lifespan, breedAge }) => lifespan < ENDLESS || (breedAge > 0 && breedAge < ENDLESS)),
    ),
    sharesHalves: Number(kinds.every(({ share }) => share === 0.5)),
    mortal: Number(kinds.some(({ mortality }) => mortality.chance > 0 || mortality.varying)),
    breedsByChance: Number(kinds.some(({ breedChance }) => breedChance.chance < 1)),
    longestThrow: Math.max(...kinds.map((kind) => kind.throw)),
    planes: planesOf(kinds, traits.includes('size') ? [] : seers, grid),
  };
}
