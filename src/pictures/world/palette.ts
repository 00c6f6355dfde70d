import type { World } from '../../config/world.js';
import { mix, PLANT_COLOR, type Rgb, rampColor, speciesColor, toRgb } from '../colors.js';

// A GIF has 256 colors: grays for text, then the creatures', then each ground with more and more plants on it.

export const WHITE = 0;
export const GRAYS = 16;
export const CREATURE_COLORS = 64;
/** A pixel that stands for many cells looks at this many of them for plants. */
export const PLANT_SAMPLES = 4;

const BARE: Rgb = [247, 244, 236];
const WALL: Rgb = [70, 70, 70];
/** Pale, so that creatures stand out. */
const TINTS = ['#c5dcf5', '#e6cfa8', '#dccbe8', '#d0d0d0', '#f3cfcb', '#efe9a8', '#b9c3dd', '#cdbfb4'].map(toRgb);
const MOST_GROUNDS = 35;

export class Palette {
  readonly colors: Rgb[] = [];
  /** The place of each terrain's bare color. Those with plants follow it. */
  private readonly grounds = new Map<string | null, number>();
  readonly plain: number;

  constructor(world: World, symbols: readonly string[], ramp: boolean) {
    const { colors } = this;
    for (let i = 0; i < GRAYS; i++) colors.push(mix([255, 255, 255], [25, 25, 25], i / (GRAYS - 1)));
    const species = Object.values(world.species);
    for (let i = 0; i < CREATURE_COLORS; i++) {
      // The ramp stops short of the yellow that a pale ground swallows.
      colors.push(ramp ? rampColor((0.92 * i) / (CREATURE_COLORS - 1)) : toRgb(speciesColor(i, species[i]?.color)));
    }
    // Beside the greens of the ramp, plants have to be fainter.
    const addGround = (bare: Rgb): number => {
      const grown = mix(bare, toRgb(PLANT_COLOR), ramp ? 0.14 : 0.26);
      for (let plants = 0; plants <= PLANT_SAMPLES; plants++) colors.push(mix(bare, grown, plants / PLANT_SAMPLES));
      return colors.length - PLANT_SAMPLES - 1;
    };
    this.plain = addGround(BARE);
    const wall = addGround(WALL);
    const tints: number[] = [];
    const open = symbols.filter((symbol) => symbol !== '.' && !world.terrain[symbol].wall);
    for (let i = 0; i < Math.min(open.length, MOST_GROUNDS - 2); i++) {
      tints.push(addGround(mix(TINTS[i % TINTS.length], WALL, 0.1 * Math.floor(i / TINTS.length))));
    }
    for (const symbol of symbols) {
      const tint = open.includes(symbol) ? tints[open.indexOf(symbol) % tints.length] : this.plain;
      this.grounds.set(symbol, world.terrain[symbol].wall ? wall : tint);
    }
  }

  ground(symbol: string | null): number {
    return this.grounds.get(symbol) ?? this.plain;
  }

  /** By a species' place in the world, or by a step of the ramp. */
  creature(index: number): number {
    return GRAYS + index;
  }
}
