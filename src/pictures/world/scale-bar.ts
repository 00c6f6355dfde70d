import { groundOf } from '../../config/landscape/ground.js';
import type { World } from '../../config/world.js';
import { counted } from '../../text/words.js';
import { roundStep, showNumber } from '../labels.js';

interface ScaleBar {
  pixels: number;
  label: string;
}

/** A bar of a round length, which is from an eighth to a third of the `shown` cells. */
export function scaleBar(world: World, shown: number, pixelsPerCell: number): ScaleBar {
  const ground = groundOf(world);
  const cell = ground?.cellWidth ?? 1;
  const length = Math.max(roundStep(shown * cell, 8), ground ? 0 : 1);
  const pixels = Math.round((length / cell) * pixelsPerCell);
  if (!ground) return { pixels, label: counted(length, 'cell') };
  const { units = 'map units', cellHeight } = ground;
  if (units === 'degrees') return { pixels, label: `${showNumber(length)}° of longitude` };
  const label = units === 'm' && length >= 1000 ? `${showNumber(length / 1000)} km` : `${showNumber(length)} ${units}`;
  // Cells are drawn square, whatever they are on the ground.
  return { pixels, label: Math.abs(cellHeight / cell - 1) > 0.02 ? `${label} west to east` : label };
}
