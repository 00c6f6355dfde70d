import type { World } from '../../config/world.js';
import { showNumber } from '../labels.js';
import { type Canvas, letteredWidth } from './canvas.js';
import { BLACK, GRAY, type Palette, PLANT_SAMPLES, RAMP_COLORS } from './palette.js';
import type { Ramp } from './ramp.js';

export const LINE = 20;
const SWATCH = 12;
const INDENT = SWATCH + 7;
const RAMP_HEIGHT = 2 * RAMP_COLORS;
const RAMP_ROOM = RAMP_HEIGHT + 2 * LINE;
const LONGEST_NAME = 24;
/** Room for any count, since every frame of a movie has one size. */
const WIDEST_NUMBER = '00,000,000';

export interface Ramps {
  trait?: Ramp;
  layer?: Ramp;
  /** Whether some species lack the trait. */
  isPartial: boolean;
}

interface Entry {
  label: string;
  color: number;
  /** A terrain's swatch is half bare and half grown. */
  grown?: number;
  isDot?: boolean;
  species?: number;
}

/** The key beside the map, in as many columns as it takes. */
export class Legend {
  readonly width: number;
  readonly height: number;
  private readonly entries: Entry[] = [];
  private readonly ramps: { ramp: Ramp; first: number }[];
  private readonly rows: number;
  private readonly columnWidth: number;

  constructor(
    world: World,
    private readonly palette: Palette,
    { trait, layer, isPartial }: Ramps,
    room: number,
  ) {
    const { entries } = this;
    for (const [species, name] of (trait ? [] : Object.keys(world.species)).entries()) {
      entries.push({ label: shorten(name), color: palette.creature(species), isDot: true, species });
    }
    if (trait && isPartial) entries.push({ label: `no ${shorten(trait.name)}`, color: GRAY, isDot: true });
    if (world.plants && !layer) entries.push({ label: 'plants', color: palette.ground('.') + PLANT_SAMPLES });
    for (const [name, { wall, plants }] of Object.entries(world.terrain)) {
      const color = palette.grounds.get(name);
      if (color === undefined) continue;
      // A word speaks for itself, and a sign of the map does not.
      const label = /\p{L}{2}/u.test(name) ? shorten(name) : `${wall ? 'wall' : 'terrain'} ${shorten(name)}`;
      entries.push({ label, color, grown: world.plants && plants && !wall ? color + PLANT_SAMPLES : undefined });
    }
    this.ramps = [
      ...(trait ? [{ ramp: trait, first: palette.creature(0) }] : []),
      ...(layer ? [{ ramp: layer, first: palette.layer(0) }] : []),
    ];
    const top = this.ramps.length * RAMP_ROOM;
    this.rows = Math.max(Math.floor((room - top) / LINE), 16);
    const texts = entries.map(({ label, species }) => (species === undefined ? label : `${label}  ${WIDEST_NUMBER}`));
    const names = this.ramps.map(({ ramp }) => shorten(ramp.name));
    this.columnWidth = INDENT + Math.max(...[...texts, ...names, WIDEST_NUMBER].map(letteredWidth));
    this.width = this.columnWidth * Math.max(Math.ceil(entries.length / this.rows), 1);
    this.height = top + Math.min(entries.length, this.rows) * LINE;
  }

  draw(canvas: Canvas, left: number, top: number, counts: readonly number[]): void {
    for (const [i, { ramp, first }] of this.ramps.entries()) drawRamp(canvas, left, top + i * RAMP_ROOM, ramp, first);
    for (const [i, { label, color, grown, isDot, species }] of this.entries.entries()) {
      const x = left + Math.floor(i / this.rows) * this.columnWidth;
      const y = top + this.ramps.length * RAMP_ROOM + (i % this.rows) * LINE;
      if (isDot) canvas.dot(x, y, SWATCH, color, this.palette.rim(color));
      else canvas.fill(x, y, SWATCH, SWATCH, color);
      if (grown) canvas.fill(x + SWATCH / 2, y, SWATCH / 2, SWATCH, grown);
      canvas.write(species === undefined ? label : `${label}  ${showNumber(counts[species])}`, x + INDENT, y - 2);
    }
  }
}

function drawRamp(canvas: Canvas, left: number, top: number, { name, low, high }: Ramp, first: number): void {
  canvas.write(shorten(name), left, top - 3);
  const bottom = top + LINE + RAMP_HEIGHT;
  for (let step = 0; step < RAMP_COLORS; step++) canvas.fill(left, bottom - 2 * step - 2, SWATCH, 2, first + step);
  for (const share of [0, 0.5, 1]) {
    const y = bottom - 1 - Math.round(share * (RAMP_HEIGHT - 1));
    const value = Number((low * (1 - share) + high * share).toPrecision(9));
    canvas.fill(left + SWATCH, y, 3, 1, BLACK);
    canvas.write(Math.abs(value) < 1e8 ? showNumber(value) : value.toExponential(), left + INDENT, y - 8);
  }
}

function shorten(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}
