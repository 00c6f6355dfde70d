// Cells, and what grows on them.
import { range, round } from './terms.js';

export const numberOf = (model, { x, y }) => x + y * model.world.world.width;
export const isSameCell = (a, b) => a.x === b.x && a.y === b.y;
export const inReadingOrder = (a, b) => a.y - b.y || a.x - b.x;
export const areaOf = (model, { area }) => area ?? { x: 0, y: 0, ...model.world.world };

export function cellsOf(model, placement = {}) {
  const area = areaOf(model, placement);
  return range(area.y, area.y + area.height - 1).flatMap((y) =>
    range(area.x, area.x + area.width - 1).map((x) => ({ x, y })),
  );
}

export function byCell(model, creatures) {
  const cells = new Map();
  for (const creature of creatures) {
    const cell = numberOf(model, creature);
    if (!cells.has(cell)) cells.set(cell, []);
    cells.get(cell).push(creature);
  }
  return cells;
}

export function distance(model, { dx, dy }) {
  return model.world.world.neighbors === 8 ? Math.max(Math.abs(dx), Math.abs(dy)) : Math.abs(dx) + Math.abs(dy);
}

/** In reading order. */
export function offsetsWithin(model, steps) {
  const offsets = [];
  for (let dy = 0 - steps; dy <= steps; dy++) {
    for (let dx = 0 - steps; dx <= steps; dx++) if (distance(model, { dx, dy }) <= steps) offsets.push({ dx, dy });
  }
  return offsets;
}

/** The cell at an offset from another, or null beyond a wall edge. */
export function shifted(model, from, { dx, dy }) {
  const { width, height, edges } = model.world.world;
  const [x, y] = [from.x + dx, from.y + dy];
  if (edges === 'wall' && (x < 0 || x >= width || y < 0 || y >= height)) return null;
  return { x: x - width * Math.floor(x / width), y: y - height * Math.floor(y / height) };
}

/** What a cell has of rows that are stretched over the world. */
export function stretched(model, rows, { x, y }) {
  const { width, height } = model.world.world;
  const row = rows[Math.floor((y * rows.length) / height)];
  return row[Math.floor((x * row.length) / width)];
}

export const symbolAt = (model, cell) => model.symbols?.[numberOf(model, cell)];
export const terrainOf = (model, cell) => model.world.terrain[symbolAt(model, cell)] ?? { wall: false, plants: true };

export function admits(model, cell, { size }) {
  if (!cell) return false;
  const { wall, maxSize = Infinity } = terrainOf(model, cell);
  return !wall && size <= round(maxSize * 1000);
}

export function isFertile(model, cell) {
  const { wall, plants } = terrainOf(model, cell);
  return model.world.plants !== undefined && plants && !wall;
}

export const hasPlant = (model, cell, bare = model.bare) => isFertile(model, cell) && !bare.has(numberOf(model, cell));

/** An exact place is the offset from the centre of a cell. This gives that of a point so far from the centre. */
export function locate(x, y) {
  const [dx, dy] = [Math.floor(x + 0.5), Math.floor(y + 0.5)];
  return { dx, dy, place: { x: x - dx, y: y - dy } };
}
