import type { World } from '../../config/world.js';
import { showNumber } from '../labels.js';
import { type Canvas, letteredWidth } from './canvas.js';
import { CREATURE_COLORS, type Palette, PLANT_SAMPLES } from './palette.js';

export const LINE = 20;
const SWATCH = 12;
const INDENT = SWATCH + 7;
const RAMP_HEIGHT = 2 * CREATURE_COLORS;
const MOST_TERRAINS = 12;
const LONGEST_NAME = 24;
/** Room for any count, since every frame of a movie has one size. */
const WIDEST_NUMBER = '00,000,000';

/** What the colors of the ramp stand for. */
export interface Ramp {
  name: string;
  low: number;
  high: number;
}

interface Entry {
  label: string;
  color: number;
  /** A terrain's swatch is half bare and half grown. */
  grown?: number;
  species?: number;
}

/** The key beside the map, in as many columns as it takes. */
export class Legend {
  readonly width: number;
  readonly height: number;
  private readonly entries: Entry[] = [];
  private readonly top: number;
  private readonly rows: number;
  private readonly columnWidth: number;

  constructor(
    world: World,
    symbols: readonly string[],
    private readonly palette: Palette,
    hasRamp: boolean,
    room: number,
  ) {
    const { entries } = this;
    for (const [species, name] of (hasRamp ? [] : Object.keys(world.species)).entries()) {
      entries.push({ label: shorten(name), color: palette.creature(species), species });
    }
    if (world.plants) entries.push({ label: 'plants', color: palette.plain + PLANT_SAMPLES });
    const terrains = symbols.filter((symbol) => palette.ground(symbol) !== palette.plain);
    for (const symbol of terrains.slice(0, MOST_TERRAINS)) {
      const { wall, plants } = world.terrain[symbol];
      const label = `${wall ? 'wall' : 'terrain'} ${shorten(symbol)}`;
      const color = palette.ground(symbol);
      entries.push({ label, color, grown: world.plants && plants && !wall ? color + PLANT_SAMPLES : undefined });
    }
    this.top = hasRamp ? RAMP_HEIGHT + 2 * LINE : 0;
    this.rows = Math.max(Math.floor((room - this.top) / LINE), 16);
    const texts = entries.map(({ label, species }) => (species === undefined ? label : `${label}  ${WIDEST_NUMBER}`));
    this.columnWidth = INDENT + Math.max(...[...texts, WIDEST_NUMBER].map(letteredWidth));
    this.width = this.columnWidth * Math.max(Math.ceil(entries.length / this.rows), 1);
    this.height = this.top + Math.min(entries.length, this.rows) * LINE;
  }

  draw(canvas: Canvas, left: number, top: number, counts: readonly number[], ramp: Ramp | undefined): void {
    if (ramp) {
      canvas.write(ramp.name, left, top - 3);
      for (let step = 0; step < CREATURE_COLORS; step++) {
        canvas.fill(left, top + LINE + RAMP_HEIGHT - 2 * step, SWATCH, 2, this.palette.creature(step));
      }
      for (const share of [0, 0.5, 1]) {
        const value = ramp.low + share * (ramp.high - ramp.low);
        canvas.write(showNumber(value), left + INDENT, top + LINE - 2 + (1 - share) * (RAMP_HEIGHT - 10));
      }
    }
    for (const [i, { label, color, grown, species }] of this.entries.entries()) {
      const x = left + Math.floor(i / this.rows) * this.columnWidth;
      const y = top + this.top + (i % this.rows) * LINE;
      if (species === undefined) canvas.fill(x, y, SWATCH, SWATCH, color);
      else canvas.dot(x, y, SWATCH, color);
      if (grown) canvas.fill(x + SWATCH / 2, y, SWATCH / 2, SWATCH, grown);
      canvas.write(species === undefined ? label : `${label}  ${showNumber(counts[species])}`, x + INDENT, y - 2);
    }
  }
}

function shorten(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}
