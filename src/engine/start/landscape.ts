import { holds } from '../../config/formula/operations.js';
import { terrainMap } from '../../config/landscape/terrain-map.js';
import { terrainSymbols } from '../../config/numbers.js';
import type { Path } from '../../config/problem.js';
import { formatPath } from '../../config/problem.js';
import type { Area, World } from '../../config/world.js';
import { NO_INTS, NO_REALS } from '../../dialect/js/columns.js';
import { InputError } from '../../errors.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import type { Quantity } from '../formulas/quantity.js';
import { NOISE } from '../formulas/quantity.js';
import { readyForLines, valuesOnLine } from '../formulas/work-out.js';
import { sownWith } from '../regrow/plants.js';
import type { Grazed } from '../regrow/regrow.js';
import { stageAt } from '../rules/compile-rules.js';
import { isSownOnce } from '../rules/plants.js';
import type { Run } from '../run.js';
import type { Grid } from '../space/grid.js';
import { ENDLESS, isWall } from '../space/grid.js';
import { hasPlacedTerrain, wholeArea } from '../space/terrain.js';
import { BATCH } from '../store/batch.js';
import { layerNow } from '../store/layers.js';
import { makeNoise } from './noise.js';

// The layers, the terrain and the plants of row 0.

/** Calls `visit` with the values of a layer's `start` or of a `where`, for each stretch of an area's lines. */
export function overCells(
  run: Run,
  path: Path,
  areas: Iterable<Area>,
  visit: (values: Float64Array, first: number, count: number) => void,
): void {
  const { state, script, quantities, world } = run;
  const { values } = state.batch;
  const quantity = script.ofCells.get(stageAt(path)) as Quantity;
  behold(run, stageAt(path));
  for (const { kind, which } of quantity.programs[0]?.inputs ?? []) {
    if (kind === NOISE) state.noises[which] = makeNoise(state.grid, world.seed, quantities.noises[which]);
  }
  readyForLines(state, quantity);
  for (const area of areas) {
    for (let y = area.y; y < area.y + area.height; y++) {
      for (let x = area.x; x < area.x + area.width; x += BATCH) {
        const count = Math.min(BATCH, area.x + area.width - x);
        valuesOnLine(state, quantity, values, 0, x, y, count);
        visit(values, x + y * state.grid.width, count);
      }
    }
  }
  state.noises = [];
  checkFormulas(run);
}

/** Calls `visit` with each cell of the world, and with the row and the column of a map that is stretched over it. */
function stretch(
  { width, height }: Grid,
  mapWidth: number,
  mapHeight: number,
  visit: (cell: number, row: number, column: number) => void,
): void {
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y * mapHeight) / height);
    for (let x = 0; x < width; x++) visit(x + y * width, row, Math.floor((x * mapWidth) / width));
  }
}

export function startLayers(run: Run): void {
  const { state, world } = run;
  for (const [number, [name, { map, missing = 0 }]] of Object.entries(world.layers ?? {}).entries()) {
    const layer = layerNow(state, number);
    if (map) {
      stretch(state.grid, map[0].length, map.length, (cell, row, column) => {
        layer[cell] = map[row][column] ?? missing;
      });
    } else {
      overCells(run, ['layers', name, 'start'], [wholeArea(state.grid)], (values, first, count) =>
        layer.set(values.subarray(0, count), first),
      );
    }
  }
}

export function startTerrain(run: Run): void {
  const { world } = run;
  const { grid } = run.state;
  if (!hasPlacedTerrain(world)) return;
  const map = terrainMap(world);
  const symbols = terrainSymbols(world);
  stretch(grid, map?.width ?? 1, map?.height ?? 1, (cell, row, column) => {
    grid.terrain[cell] = map?.cells[column + row * map.width] ?? 0;
  });
  for (const [symbol, { where }] of Object.entries(world.terrain)) {
    const terrain = symbols.indexOf(symbol);
    if (where === undefined) continue;
    overCells(run, ['terrain', symbol, 'where'], [wholeArea(grid)], (values, first, count) => {
      for (let i = 0; i < count; i++) if (holds(values[i])) grid.terrain[first + i] = terrain;
    });
  }
}

/** A cell without data must be a wall, unless its layer has a `missing`. */
export function checkGaps({ world, state: { grid } }: Run): void {
  for (const [name, { map, missing }] of Object.entries(world.layers ?? {})) {
    if (!map || missing !== undefined || !map.some((row) => row.includes(null))) continue;
    stretch(grid, map[0].length, map.length, (cell, row, column) => {
      const [x, y] = [cell % grid.width, Math.floor(cell / grid.width)];
      if (map[row][column] !== null || isWall(grid, x, y)) return;
      throw new InputError(
        `${formatPath(['layers', name])}: row ${row + 1}, column ${column + 1} of its grid has no data, and the cell [${x}, ${y}] is no wall. ` +
          'Give the layer a value for such cells, as in missing: 0, or make them walls.',
      );
    });
  }
}

/** The cells that start bare, in a world that cannot work them out again later. They count as grazed. */
export function sowOnce(run: Run): Grazed {
  const { state, world } = run;
  const { width, height } = state.grid;
  const [cells, ticks]: number[][] = [[], []];
  if (isSownOnce(world)) {
    behold(run, 'plants.cover');
    for (let cell = 0; cell < width * height; cell++) {
      const backAt = sownWith(state, world.plants?.cover ?? 1, cell % width, Math.floor(cell / width));
      if (backAt === 0 || backAt === ENDLESS) continue;
      cells.push(cell);
      ticks.push(backAt);
    }
    checkFormulas(run);
  }
  return cells.length === 0
    ? { cell: NO_REALS, backAt: NO_INTS }
    : { cell: Float64Array.from(cells), backAt: Int32Array.from(ticks) };
}

/** Whether a world can have faults that show only once row 0 has been made. */
export function needsStartToCheck(world: World): boolean {
  const hasWhere = Object.values(world.species).some(({ where }) => where !== undefined);
  return hasWhere || hasPlacedTerrain(world) || world.layers !== undefined || world.world.capacity !== undefined;
}
