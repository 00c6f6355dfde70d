import { groundOf } from '../../config/landscape/ground.js';
import { findName, unknownName } from '../../config/schema/spelling.js';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { MOST_TIFF_CELLS } from '../../rasters/geotiff/write.js';
import { companionOf, rasterFormatOf } from '../../rasters/write.js';
import { warn } from '../../warn.js';

export interface LayerSave {
  name: string;
  file: string;
  /** The file that gets its projection, if it has one beside it. */
  companion?: string;
}

function layerSave(text: string, world: World): LayerSave {
  const names = Object.keys(world.layers ?? {});
  const refuse = (message: string): never => {
    throw new InputError(`--save-layer ${text}: ${message}`);
  };
  const example = names[0] ?? 'forest';
  const [, typed, given] =
    /^([^=]+)=(.+)$/s.exec(text) ?? refuse(`must be NAME=FILE, such as ${example}=${example}.tif.`);
  const name = findName(typed, names) ?? refuse(unknownName('layer', typed, names));
  // Most shells leave a tilde alone after the equals sign.
  const file = given.replace(/^~(?=\/)/, () => process.getBuiltinModule('node:os').homedir());
  const format = rasterFormatOf(file) ?? refuse("the file's name must end in .asc, .tif or .csv.");
  if (format === 'tif' && world.world.width * world.world.height > MOST_TIFF_CELLS) {
    refuse('a .tif file can hold 500 million cells. Save this layer as .asc.');
  }
  const ground = groundOf(world);
  const companion = companionOf(file, ground);
  if (format === 'asc' && ground?.projection && !companion) {
    warn(
      `--save-layer ${text}: this has the GeoTIFF's coordinates but not its projection, so save a .tif to keep that.`,
    );
  }
  return { name, file, companion };
}

/** Reads the texts of `--save-layer`. */
export function planLayerSaves(texts: readonly string[] = [], world: World): LayerSave[] {
  return texts.map((text) => layerSave(text, world));
}
