import { groundOf } from '../../config/landscape/ground.js';
import { writeRaster } from '../../rasters/write.js';
import type { LayerSave } from '../plan/layer-saves.js';
import type { Observer } from './audience.js';

/** Writes layers after a run's last tick. */
export function layerSaver(layers: readonly LayerSave[]): Observer {
  return {
    async finish(simulation) {
      const { width, height } = simulation.world.world;
      const extent = groundOf(simulation.world);
      for (const { name, file } of layers) {
        await writeRaster(file, { width, height, values: simulation.layer(name), extent });
      }
    },
  };
}
