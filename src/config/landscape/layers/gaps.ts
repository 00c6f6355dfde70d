import { isTroubled, own, type Problem } from '../../problem.js';
import type { World } from '../../world.js';
import { inlineProblem } from '../maps/legend.js';
import { terrainMap } from '../terrain-map.js';
import { originOf } from './layers.js';
import type { Cells } from './number-rows.js';

/** For each column or row of a layer, those of the map that share a cell of the world with it once both are stretched. */
function linesUnder(layerSide: number, mapSide: number, side: number): number[][] {
  const lines = Array.from({ length: layerSide }, (): number[] => []);
  const next = (line: number, of: number): number => Math.ceil(((line + 1) * side) / of);
  for (let at = 0; at < side; ) {
    const [line, mapLine] = [Math.floor((at * layerSide) / side), Math.floor((at * mapSide) / side)];
    lines[line].push(mapLine);
    at = Math.max(at + 1, Math.min(next(line, layerSide), next(mapLine, mapSide)));
  }
  return lines;
}

/** The first of a layer's cells that has no data and is not all wall, and how many of those there are. */
function openGaps(world: World, cells: Cells): { x: number; y: number; count: number } | undefined {
  const map = terrainMap(world);
  const isOpen = map?.symbols.map((symbol) => !own(world.terrain, symbol)?.wall) ?? [];
  const columns = linesUnder(cells[0].length, map?.width ?? 1, world.world.width);
  const rows = linesUnder(cells.length, map?.height ?? 1, world.world.height);
  let first: { x: number; y: number; count: number } | undefined;
  for (const [y, row] of cells.entries()) {
    for (let x = row.indexOf(null); x >= 0; x = row.indexOf(null, x + 1)) {
      if (!rows[y].some((down) => columns[x].some((across) => !map || isOpen[map.cells[across + down * map.width]])))
        continue;
      first ??= { x, y, count: 0 };
      first.count++;
    }
  }
  return first;
}

/** Refuses cells without data that neither `missing` nor a wall explains. Walls from `where` are left to the engine. */
export function checkGaps(world: World, problems: Problem[], trusted?: World): void {
  if (!world.world.width || !world.world.height) return;
  if (isTroubled(problems, ['world']) || isTroubled(problems, ['terrain'])) return;
  if (Object.values(world.terrain).some(({ wall, where }) => wall && where !== undefined)) return;
  const isSameGround = world.world === trusted?.world && world.terrain === trusted.terrain;
  for (const [name, layer] of Object.entries(world.layers ?? {})) {
    if (!layer.map || layer.missing !== undefined || isTroubled(problems, ['layers', name])) continue;
    const gap = isSameGround && layer === own(trusted.layers, name) ? undefined : openGaps(world, layer.map);
    if (!gap) continue;
    const { file, lines, text = layer.map } = originOf(layer.map);
    const others = gap.count > 1 ? ` So it is with ${gap.count - 1} more.` : '';
    const message =
      `cell ${gap.x + 1} of this row has no data, and is not a wall.${others} ` +
      'Give the layer a value for such cells, as in "missing: 0", or make them walls with world.map.';
    const line = lines?.[gap.y] ?? gap.y + 1;
    const place = `${file}${lines ? ':' : ', row '}${line}`;
    problems.push(
      file
        ? { path: ['layers', name, 'file'], place, message }
        : inlineProblem(['layers', name, 'map'], { line, message }, text),
    );
  }
}
