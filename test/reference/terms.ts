// The words that the reference model uses.

/** To the nearest, halves away from zero. Fifteen digits drop the error that a product of decimals has in binary. */
export function round(number) {
  return Math.sign(number) * Math.round(Number(Math.abs(number).toPrecision(15))) + 0;
}

export const mean = (values) => (values.length === 0 ? null : values.reduce((a, b) => a + b) / values.length);
export const cellKey = ({ x, y }) => `${x},${y}`;
export const rulesOf = (model, creature) => model.world.species[creature.species];

const functions = new Map();

/** A number, or a formula worked out by JavaScript itself. It knows only the operators that both languages have. */
export function value(model, quantity, me, prey?, more = {}) {
  if (typeof quantity === 'number') return quantity;
  const inUnits = ({ size, speed, sense, energy, age }) => ({
    size: size / 1000,
    speed: speed / 1000,
    sense: sense / 1000,
    energy: energy / 1000,
    age,
  });
  const { min, max, abs, floor, sqrt } = Math;
  const scope = {
    ...model.world.params,
    tick: model.tick,
    ...(me && inUnits(me)),
    prey: prey && inUnits(prey),
    ...more,
  };
  Object.assign(scope, { min, max, abs, floor, sqrt });
  const key = `${Object.keys(scope)} ${quantity}`;
  if (!functions.has(key)) functions.set(key, new Function(...Object.keys(scope), `return ${quantity}`));
  return Number(functions.get(key)(...Object.values(scope)));
}

export function canEat(model, hunter, prey) {
  const { eats, preySize } = rulesOf(model, hunter);
  return prey.species in eats || ('smaller' in eats && prey.size < Number((preySize * hunter.size).toPrecision(15)));
}

export function inside(model, x, y) {
  const { width, height, edges } = model.world.world;
  return edges === 'wrap' || (x >= 0 && x < width && y >= 0 && y < height);
}

export function wrapped(model, x, y) {
  const { width, height } = model.world.world;
  return { x: x - width * Math.floor(x / width), y: y - height * Math.floor(y / height) };
}

export function terrainOf(model, x, y) {
  const { map, width, height } = model.world.world;
  if (!map) return { wall: false, plants: true };
  const symbols = map[Math.floor((y * map.length) / height)].split(' ');
  return model.world.terrain[symbols[Math.floor((x * symbols.length) / width)]];
}

export function isOpen(model, x, y, size) {
  if (!inside(model, x, y)) return false;
  const cell = wrapped(model, x, y);
  const { wall, maxSize = Infinity } = terrainOf(model, cell.x, cell.y);
  return !wall && size <= round(maxSize * 1000);
}

export function regrowthAt(model, x, y) {
  const regrowth = terrainOf(model, x, y).regrowth ?? model.world.plants.regrowth;
  return Math.max(1, round(value(model, regrowth, null, null, { x, y })));
}
