import type { Simulation } from '../../engine/index.js';
import { type Palette, PLANT_SAMPLES, RAMP_COLORS } from './palette.js';
import type { Ramp } from './ramp.js';
import type { Reach, View } from './view.js';

/** The color of each bin of a view, row by row: that of its terrain and plants, or with a `ramp` that of a layer. */
export function groundColors(
  simulation: Simulation,
  { x, y, cells }: View,
  palette: Palette,
  ramp: Ramp | undefined,
): Uint8Array {
  const { width, height } = simulation.world.world;
  // The last bin of a whole axis may be short.
  const cellsAt = ({ start, bins }: Reach, side: number, share: number): number[] =>
    Array.from({ length: bins }, (_, bin) => (start + Math.min(Math.floor((bin + share) * cells), side - 1)) % side);
  const [lefts, rights] = [0.25, 0.75].map((share) => cellsAt(x, width, share));
  const [uppers, lowers] = [0.25, 0.75].map((share) => cellsAt(y, height, share));
  const meanIn = (column: number, row: number, valueAt: (x: number, y: number) => number): number => {
    const first = valueAt(lefts[column], uppers[row]);
    if (cells === 1) return first;
    const others =
      valueAt(rights[column], uppers[row]) + valueAt(lefts[column], lowers[row]) + valueAt(rights[column], lowers[row]);
    return (first + others) / PLANT_SAMPLES;
  };
  const plantAt = (x: number, y: number): number => Number(simulation.plantAt(x, y));
  const hasPlants = simulation.world.plants !== undefined && !ramp;
  const layer = ramp && simulation.layer(ramp.name);
  const layerAt = layer && ((x: number, y: number): number => layer[x + y * width]);

  const colors = new Uint8Array(x.bins * y.bins);
  // Walls are drawn as walls, so what a raster has under the sea does not stretch its scale.
  const values = new Float64Array(ramp ? colors.length : 0).fill(NaN);
  for (let row = 0, bin = 0; row < y.bins; row++) {
    for (let column = 0; column < x.bins; column++, bin++) {
      const ground = palette.ground(simulation.terrainAt(lefts[column], uppers[row]));
      colors[bin] = ground + (hasPlants ? PLANT_SAMPLES * meanIn(column, row, plantAt) : 0);
      if (layerAt && ground === palette.plain) values[bin] = meanIn(column, row, layerAt);
    }
  }
  if (!ramp) return colors;
  ramp.cover(values);
  return colors.map((color, bin) =>
    Number.isNaN(values[bin]) ? color : palette.layer(ramp.stepOf(values[bin], RAMP_COLORS)),
  );
}
