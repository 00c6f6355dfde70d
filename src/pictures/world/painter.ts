import { terrainMap } from '../../config/landscape/terrain-map.js';
import type { Trait, World } from '../../config/world.js';
import type { Simulation } from '../../engine/index.js';
import { type Creatures, traitOf, xOf, yOf } from '../../engine/index.js';
import { roundStep, showNumber } from '../labels.js';
import { Canvas, letteredWidth } from './canvas.js';
import { Legend, LINE, type Ramp } from './legend.js';
import { CREATURE_COLORS, Palette, PLANT_SAMPLES } from './palette.js';
import { Camera, type Reach, type View } from './view.js';

export type ColorBy = 'species' | Trait | 'energy';

const MARGIN = 12;
const MAP_TOP = MARGIN + LINE + 4;
const FRAME_GRAY = 6;

/** Draws a world, always into the same canvas and with the same palette. */
export class Painter {
  readonly canvas: Canvas;
  readonly palette: Palette;
  private readonly camera: Camera;
  private readonly legend: Legend;
  /** The values seen so far. The ramp only ever widens, so that a color keeps its meaning as long as it can. */
  private readonly seen = { low: Infinity, high: -Infinity };

  constructor(
    world: World,
    private readonly colorBy: ColorBy,
  ) {
    const symbols = terrainMap(world)?.symbols ?? [];
    const hasRamp = colorBy !== 'species';
    this.camera = new Camera(world.world);
    this.palette = new Palette(world, symbols, hasRamp);
    const { width, height, showsAll } = this.camera;
    this.legend = new Legend(world, symbols, this.palette, hasRamp, height);
    const captions = showsAll ? [] : [captionOf(world.world.width, world.world.height, 1, 1, 1_000_000)];
    const widest = Math.max(width + MARGIN + this.legend.width, ...captions.map((text) => letteredWidth(text) + 200));
    const tallest = Math.max(height + captions.length * (LINE + 4), this.legend.height);
    this.canvas = new Canvas(widest + 2 * MARGIN, MAP_TOP + tallest + MARGIN);
  }

  paint(simulation: Simulation): void {
    const { canvas, camera } = this;
    const creatures = simulation.creatures();
    const view = camera.follow(creatures);
    const { x, y, cells, pixels } = view;
    canvas.clear();
    canvas.write(`tick ${showNumber(simulation.tick)}`, MARGIN, MARGIN);
    canvas.fill(MARGIN - 1, MAP_TOP - 1, x.bins * pixels + 2, y.bins * pixels + 2, FRAME_GRAY);
    this.paintGround(simulation, view);
    const ramp = this.paintCreatures(simulation.world, creatures, view);
    this.legend.draw(canvas, 2 * MARGIN + camera.width, MAP_TOP, simulation.counts, ramp);
    if (camera.showsAll) return;
    const { width, height } = simulation.world.world;
    const caption = captionOf(
      Math.min(x.bins * cells, width),
      Math.min(y.bins * cells, height),
      x.start,
      y.start,
      cells,
    );
    canvas.write(caption, MARGIN, MAP_TOP + y.bins * pixels + 6);
  }

  private paintGround(simulation: Simulation, { x, y, cells, pixels }: View): void {
    const { width, height } = simulation.world.world;
    const hasPlants = simulation.world.plants !== undefined;
    // The last bin of a whole axis may be short.
    const cellsAt = ({ start, bins }: Reach, side: number, share: number): number[] =>
      Array.from({ length: bins }, (_, bin) => (start + Math.min(Math.floor((bin + share) * cells), side - 1)) % side);
    const [lefts, rights] = [0.25, 0.75].map((share) => cellsAt(x, width, share));
    const [uppers, lowers] = [0.25, 0.75].map((share) => cellsAt(y, height, share));
    const plantsIn = (column: number, row: number): number => {
      const first = Number(simulation.plantAt(lefts[column], uppers[row]));
      if (cells === 1) return first * PLANT_SAMPLES;
      const second = Number(simulation.plantAt(rights[column], uppers[row]));
      return (
        first +
        second +
        Number(simulation.plantAt(lefts[column], lowers[row])) +
        Number(simulation.plantAt(rights[column], lowers[row]))
      );
    };
    for (let row = 0; row < y.bins; row++) {
      for (let column = 0; column < x.bins; column++) {
        const ground = this.palette.ground(simulation.terrainAt(lefts[column], uppers[row]));
        const color = ground + (hasPlants ? plantsIn(column, row) : 0);
        this.canvas.fill(MARGIN + column * pixels, MAP_TOP + row * pixels, pixels, pixels, color);
      }
    }
  }

  private paintCreatures(world: World, creatures: Creatures, view: View): Ramp | undefined {
    const { colorBy, seen } = this;
    const shown = pickCreatures(world, creatures, view);
    let colorOf = (row: number): number => creatures.species[row];
    let ramp: Ramp | undefined;
    if (colorBy !== 'species') {
      const measure = (row: number): number =>
        (colorBy === 'energy' ? creatures.energy[row] : traitOf(creatures, world, colorBy, row)) / 1000;
      for (let row = 0; row < creatures.count; row++) {
        seen.low = Math.min(seen.low, measure(row));
        seen.high = Math.max(seen.high, measure(row));
      }
      const [low, high] = roundRange(seen.low, seen.high);
      ramp = { name: colorBy, low, high };
      colorOf = (row) => Math.round(((measure(row) - low) / (high - low)) * (CREATURE_COLORS - 1));
    }
    const { x, pixels } = view;
    for (let bin = 0; bin < shown.length; bin++) {
      if (shown[bin] < 0) continue;
      const [left, top] = [MARGIN + (bin % x.bins) * pixels, MAP_TOP + Math.floor(bin / x.bins) * pixels];
      this.canvas.dot(left, top, pixels, this.palette.creature(colorOf(shown[bin])));
    }
    return ramp;
  }
}

/**
 * For each bin, the row of the creature that stands for it, or -1. In a cell that is the largest. In a bin of many
 * cells it is any one, evenly, since the largest would make a crowded world look as if it had only hunters.
 */
function pickCreatures(world: World, creatures: Creatures, { x, y, cells }: View): Int32Array {
  const { width, height } = world.world;
  const shown = new Int32Array(x.bins * y.bins).fill(-1);
  const ranks = new Int32Array(shown.length);
  for (let row = 0; row < creatures.count; row++) {
    const column = Math.floor(((xOf(creatures.cell[row], width) - x.start + width) % width) / cells);
    const bin = Math.floor(((yOf(creatures.cell[row], width) - y.start + height) % height) / cells) * x.bins + column;
    const rank = cells === 1 ? traitOf(creatures, world, 'size', row) : scramble(row);
    if (shown[bin] >= 0 && rank <= ranks[bin]) continue;
    shown[bin] = row;
    ranks[bin] = rank;
  }
  return shown;
}

function scramble(value: number): number {
  const mixed = Math.imul(value, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

function roundRange(low: number, high: number): [number, number] {
  if (low > high) return [0, 1];
  if (low === high) return [0, 2 * high || 1];
  const step = roundStep(high - low, 4);
  return [Math.floor(low / step) * step, Math.ceil(high / step) * step];
}

function captionOf(width: number, height: number, x: number, y: number, cells: number): string {
  const part = `${showNumber(width)} × ${showNumber(height)} cells from x ${showNumber(x)}, y ${showNumber(y)}`;
  return cells === 1 ? part : `${part}; a dot is ${showNumber(cells)} cells wide`;
}
