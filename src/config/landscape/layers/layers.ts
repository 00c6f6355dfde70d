import { InputError } from '../../../errors.js';
import { MEGABYTE } from '../../../tables/read/bytes.js';
import { plainText } from '../../../text/decode.js';
import { warn } from '../../../warn.js';
import { own, type Path, type Problem } from '../../problem.js';
import { type Files, readOnce } from '../../read/named-files.js';
import type { Layer, World } from '../../world.js';
import { inlineProblem, MapError } from '../maps/legend.js';
import type { Cells } from './number-rows.js';
import { type LayerReading, readLayer, readLayerFile } from './read-layer.js';

/** Where a layer's cells were read, which counts only while its world is being checked. */
export interface Origin extends Omit<LayerReading, 'cells'> {
  file?: string;
  /** The rows as they stand in the world file. */
  text?: string | unknown[];
}

const origins = new WeakMap<Cells, Origin>();

export function originOf(cells: Cells): Origin {
  return origins.get(cells) ?? {};
}

/** The cells of the first layer that has any of its own. */
export function firstLayerMap({ layers = {} }: Pick<World, 'layers'>): Cells | undefined {
  return Object.values(layers).find((layer) => layer.map)?.map;
}

/** `map` takes a file's name as `world.map` does. */
function fileNamed({ file, map }: { file?: string; map?: unknown }): string | undefined {
  return file ?? (typeof map === 'string' && /^[^\n]*\.[a-df-z]\w{1,6}$/i.test(map) ? map : undefined);
}

function readCells(draft: World, name: string, files: Files, problems: Problem[]): Cells | undefined {
  const layer: { file?: string; map?: unknown } = draft.layers?.[name] ?? {};
  const path: Path = ['layers', name, layer.file === undefined ? 'map' : 'file'];
  const named = fileNamed(layer);
  const file = named === undefined ? undefined : files.find(named, path);
  const text = Array.isArray(layer.map) ? layer.map : plainText(String(layer.map));
  try {
    const { cells, ...origin } = file
      ? readOnce(file, 'layer', () => readLayerFile(file))
      : readLayer(text, { name: path.join('.'), isTyped: true, mayBeColumn: draft.world.width === 1 });
    if (cells !== layer.map) origins.set(cells, file ? { ...origin, file } : { ...origin, text });
    return cells;
  } catch (error) {
    if (error instanceof InputError) problems.push(...error.problems.map((message) => ({ path, message })));
    else if (!(error instanceof MapError)) throw error;
    else if (file) problems.push({ path, place: `${file}:${error.line}`, message: error.message });
    else problems.push(inlineProblem(path, error, text));
    return undefined;
  }
}

/** Meta files and checkpoints hold the cells as JSON, and a checkpoint's header ends at 256 MB. */
const MOST_TEXT = 250 * MEGABYTE;

function doubtSize(layers: readonly Layer[]): void {
  const bytes = layers.reduce((sum, { map = [] }) => {
    const rows = map.filter((_, y) => y % 100 === 0);
    return sum + (JSON.stringify(rows).length * map.length) / Math.max(1, rows.length);
  }, 0);
  if (bytes <= MOST_TEXT) return;
  warn(
    `layers: their cells are about ${Math.round(bytes / MEGABYTE)} MB as text, so checkpoints and meta files may ` +
      'be too large to open; if you need those, make the rasters coarser, as with gdalwarp -ts.',
    'large layers',
  );
}

/** The world with each layer's `file` or `map` read into rows of numbers. */
export function withLayers(draft: World, files: Files, problems: Problem[], trusted?: World): World {
  if (!draft.layers || draft.layers === trusted?.layers) return draft;
  const entries = Object.entries(draft.layers).map(([name, layer]): [string, Layer] => {
    const { file, map: given, ...rest } = layer as Layer & { file?: string };
    if (file === undefined && (given === undefined || given === own(trusted?.layers, name)?.map)) return [name, layer];
    const map = readCells(draft, name, files, problems);
    return [name, map ? { map, ...rest } : rest];
  });
  doubtSize(entries.map(([, layer]) => layer));
  return { ...draft, layers: Object.fromEntries(entries) };
}
