import { hasTrait } from '../../config/numbers.js';
import { TRAITS, type Trait, type World } from '../../config/world.js';
import { type Creatures, type Simulation, traitOf, xOf, yOf } from '../../engine/index.js';
import { showNumber } from '../labels.js';
import { Canvas, letteredWidth } from './canvas.js';
import { groundColors } from './ground.js';
import { Legend, LINE, type Ramps } from './legend.js';
import { BLACK, GRAY, Palette, RAMP_COLORS } from './palette.js';
import { Ramp } from './ramp.js';
import { scaleBar } from './scale-bar.js';
import type { Style } from './style.js';
import { Camera, type View } from './view.js';

const MARGIN = 12;
const MAP_TOP = MARGIN + LINE + 4;
const FRAME_GRAY = 6;
/** Room for the scale bar beside a map that is narrow. */
const NARROWEST = 300;
const OF_ALL: readonly string[] = [...TRAITS, 'energy', 'age'];

/** Draws a world, always into the same canvas and with the same palette. */
export class Painter {
  readonly canvas: Canvas;
  readonly palette: Palette;
  readonly ramps: Ramps;
  private readonly camera: Camera;
  private readonly legend: Legend;

  constructor(world: World, { colorBy = 'species', background }: Style) {
    const trait = colorBy === 'species' ? undefined : new Ramp(colorBy);
    const layer = background === undefined ? undefined : new Ramp(background);
    this.ramps = {
      trait,
      layer,
      isPartial: !OF_ALL.includes(colorBy) && Object.values(world.species).some((one) => !hasTrait(one, colorBy)),
    };
    this.camera = new Camera(world.world);
    this.palette = new Palette(world, { trait: trait !== undefined, layer: layer !== undefined });
    const { width, height, showsAll } = this.camera;
    this.legend = new Legend(world, this.palette, this.ramps, height);
    const captions = showsAll ? [] : [captionOf(world.world.width, world.world.height, 1, 1, 1_000_000)];
    const widest = Math.max(
      width + MARGIN + this.legend.width,
      NARROWEST,
      ...captions.map((text) => letteredWidth(text) + 200),
    );
    const tallest = Math.max(height + (1 + captions.length) * LINE, this.legend.height);
    this.canvas = new Canvas(widest + 2 * MARGIN, MAP_TOP + tallest + MARGIN);
  }

  paint(simulation: Simulation): void {
    const { canvas, camera, palette } = this;
    const { world } = simulation;
    const creatures = simulation.creatures();
    const view = camera.follow(creatures);
    const { x, y, pixels } = view;
    canvas.clear();
    canvas.write(`tick ${showNumber(simulation.tick)}`, MARGIN, MARGIN);
    canvas.fill(MARGIN - 1, MAP_TOP - 1, x.bins * pixels + 2, y.bins * pixels + 2, FRAME_GRAY);
    const grounds = groundColors(simulation, view, palette, this.ramps.layer);
    const shown = pickCreatures(world, creatures, view);
    const colorOf = this.creatureColors(world, creatures);
    for (let bin = 0; bin < shown.length; bin++) {
      const left = MARGIN + (bin % x.bins) * pixels;
      const top = MAP_TOP + Math.floor(bin / x.bins) * pixels;
      canvas.fill(left, top, pixels, pixels, grounds[bin]);
      if (shown[bin] < 0) continue;
      const color = colorOf(shown[bin]);
      canvas.dot(left, top, pixels, color, palette.rim(color));
    }
    this.legend.draw(canvas, 2 * MARGIN + camera.width, MAP_TOP, simulation.counts);
    this.paintScale(world, view);
  }

  private creatureColors(world: World, creatures: Creatures): (row: number) => number {
    const { palette } = this;
    const ramp = this.ramps.trait;
    if (!ramp) return (row) => palette.creature(creatures.species[row]);
    const values = new Float64Array(creatures.count);
    const measure = measureOf(ramp.name, world, creatures);
    for (let row = 0; row < values.length; row++) values[row] = measure(row);
    ramp.cover(values);
    return (row) => (Number.isNaN(values[row]) ? GRAY : palette.creature(ramp.stepOf(values[row], RAMP_COLORS)));
  }

  /** Under the map: the scale bar, and which part of a huge world this is. */
  private paintScale(world: World, { x, y, cells, pixels }: View): void {
    const { canvas } = this;
    const [width, height] = [Math.min(x.bins * cells, world.world.width), Math.min(y.bins * cells, world.world.height)];
    const top = MAP_TOP + y.bins * pixels + 6;
    const bar = scaleBar(world, width, pixels / cells);
    canvas.fill(MARGIN, top + 7, bar.pixels, 4, BLACK);
    canvas.write(bar.label, MARGIN + bar.pixels + 6, top);
    if (!this.camera.showsAll) canvas.write(captionOf(width, height, x.start, y.start, cells), MARGIN, top + LINE);
  }
}

/** Gives a creature's value, or NaN if its species has none. */
function measureOf(name: string, world: World, creatures: Creatures): (row: number) => number {
  if (name === 'age') return (row) => creatures.age[row];
  if (name === 'energy') return (row) => creatures.energy[row] / 1000;
  if (OF_ALL.includes(name)) return (row) => traitOf(creatures, world, name as Trait, row) / 1000;
  const has = Object.values(world.species).map((species) => hasTrait(species, name));
  return (row) => (has[creatures.species[row]] ? creatures.own[name][row] : NaN);
}

/**
 * For each bin, the row of the creature that stands for it, or -1. In a cell that is the largest. In a bin of many
 * cells it is any one, at random, since the largest would make a crowded world look as if it had only hunters.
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

function captionOf(width: number, height: number, x: number, y: number, cells: number): string {
  const part = `${showNumber(width)} × ${showNumber(height)} cells from x ${showNumber(x)}, y ${showNumber(y)}`;
  return cells === 1 ? part : `${part}; a dot is ${showNumber(cells)} cells wide`;
}
