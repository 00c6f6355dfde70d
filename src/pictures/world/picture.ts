import { encode } from 'fast-png';
import type { Simulation } from '../../engine/index.js';
import { writeWhole } from '../../tables/files/open-sink.js';
import { Painter } from './painter.js';
import type { Style } from './style.js';

/** Draws a world as it is now into a PNG. */
export async function takePicture(file: string, simulation: Simulation, style: Style): Promise<void> {
  const painter = new Painter(simulation.world, style);
  painter.paint(simulation);
  const { width, height, pixels } = painter.canvas;
  await writeWhole(
    file,
    encode({ width, height, data: pixels, depth: 8, channels: 1, palette: painter.palette.colors }),
  );
}
