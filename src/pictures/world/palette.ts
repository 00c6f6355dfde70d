import { least } from 'd3-array';
import { terrainSymbols } from '../../config/numbers.js';
import type { World } from '../../config/world.js';
import { colorAlong, contrast, mix, PLANT_COLOR, type Rgb, rampColor, speciesColor, toRgb } from '../colors.js';

// A GIF has 256 colors: grays for text, then the creatures', then a layer's, or each ground with more and more plants.

export const WHITE = 0;
export const GRAYS = 16;
export const BLACK = GRAYS - 1;
/** For a creature that lacks the trait that is shown. */
export const GRAY = 7;
export const RAMP_COLORS = 64;
/** A pixel that stands for many cells looks at this many of them for plants. */
export const PLANT_SAMPLES = 4;

const BARE: Rgb = [247, 244, 236];
const WALL: Rgb = [70, 70, 70];
const STRAW: Rgb = [176, 150, 110];
/** Pale, so that creatures stand out. */
const TINTS = ['#dfc391', '#dcc3e8', '#c5dcf5', '#d0d0d0', '#f3cfcb', '#efe9a8', '#b9c3dd', '#cdbfb4'].map(toRgb);
/** For a trait. From dark to light, and without green, which is for plants. */
const TRAIT_RAMP = ['#0d0887', '#5302a3', '#8b0aa5', '#b83289', '#db5c68', '#f48849', '#fdb42f'];
/** For a layer that creatures stand on, and so without a color that they might have. */
const LAYER_RAMP = ['#faf8f2', '#c4bdb0', '#756f66'];
/** A creature that stands out less than this from its ground gets a rim. */
const LEAST_CONTRAST = 1.35;

export interface Shows {
  /** Whether creatures are colored by a trait, and not by their species. */
  trait: boolean;
  /** Whether a layer takes the place of plants and open terrain. */
  layer: boolean;
}

export class Palette {
  readonly colors: Rgb[] = [];
  /** The place of each terrain's bare color, unless it is that of open ground. Those with plants follow it. */
  readonly grounds = new Map<string | null, number>();
  /** That of open ground. */
  readonly plain: number;
  private readonly firstOfLayer: number;
  /** The colors that creatures can stand on. */
  private readonly open: Rgb[];
  private readonly rims: number[] = [];

  constructor(world: World, shows: Shows) {
    const { colors, grounds } = this;
    const species = Object.values(world.species);
    const ramp = (colorOf: (share: number, step: number) => Rgb): Rgb[] =>
      Array.from({ length: RAMP_COLORS }, (_, step) => colorOf(step / (RAMP_COLORS - 1), step));
    for (let i = 0; i < GRAYS; i++) colors.push(mix([255, 255, 255], [25, 25, 25], i / (GRAYS - 1)));
    colors.push(
      ...ramp((share, i) => (shows.trait ? colorAlong(TRAIT_RAMP, share) : toRgb(speciesColor(i, species[i]?.color)))),
    );
    this.firstOfLayer = colors.length;
    if (shows.layer)
      colors.push(...ramp((share) => (species.length > 0 ? colorAlong(LAYER_RAMP, share) : rampColor(share))));

    // Where a species has chosen to be green, plants give way.
    const plant = species.some((_, i) => isGreen(colors[this.creature(i)])) ? STRAW : toRgb(PLANT_COLOR);
    const places = new Map<string, number>();
    const add = (bare: Rgb, grown = mix(bare, plant, plant === STRAW ? 0.4 : 0.26)): number => {
      const key = [bare, grown].join();
      if (!places.has(key) && colors.length + PLANT_SAMPLES < 256) {
        places.set(key, colors.length);
        for (let plants = 0; plants <= PLANT_SAMPLES; plants++) colors.push(mix(bare, grown, plants / PLANT_SAMPLES));
      }
      return places.get(key) ?? this.plain;
    };
    this.plain = add(BARE);
    const wall = add(WALL);
    const symbols = terrainSymbols(world).filter((symbol) => !shows.layer || world.terrain[symbol]?.wall);
    const rest = symbols.filter((symbol) => {
      const { color, wall: isWall } = world.terrain[symbol] ?? {};
      // A chosen color keeps its hue under plants.
      const chosen = color ? add(toRgb(color), mix(toRgb(color), [0, 0, 0], 0.16)) : this.plain;
      if (color || isWall) grounds.set(symbol, isWall && chosen === this.plain ? wall : chosen);
      return !grounds.has(symbol) && symbol !== '.';
    });
    for (const [i, symbol] of rest.entries()) {
      grounds.set(symbol, add(mix(TINTS[i % TINTS.length], WALL, 0.1 * Math.floor(i / TINTS.length))));
    }
    for (const [symbol, place] of grounds) if (place === this.plain) grounds.delete(symbol);
    const shades = (symbol: string): Rgb[] =>
      colors.slice(this.ground(symbol), this.ground(symbol) + 1 + (world.plants ? PLANT_SAMPLES : 0));
    const walkable = symbols.filter((symbol) => !world.terrain[symbol]?.wall);
    this.open = shows.layer
      ? colors.slice(this.layer(0), this.layer(RAMP_COLORS))
      : [BARE, ...walkable.flatMap(shades)];
  }

  ground(symbol: string | null): number {
    return this.grounds.get(symbol) ?? this.plain;
  }

  /** By a species' place in the world, or by a step of the ramp. */
  creature(index: number): number {
    return GRAYS + index;
  }

  layer(step: number): number {
    return this.firstOfLayer + step;
  }

  /** The color for the edge of a dot: its own, or black or white if it would be lost on any ground that it can stand on. */
  rim(dot: number): number {
    const { colors, rims } = this;
    if (rims[dot] === undefined) {
      const worst = least(this.open, (ground) => contrast(colors[dot], ground)) as Rgb;
      const against = (other: number): number => contrast(colors[other], worst);
      rims[dot] = against(dot) >= LEAST_CONTRAST ? dot : against(BLACK) > against(WHITE) ? BLACK : WHITE;
    }
    return rims[dot];
  }
}

function isGreen([red, green, blue]: Rgb): boolean {
  return green > 1.1 * red && green > 1.1 * blue;
}
