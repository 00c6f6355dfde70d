// Params, layers and plants.
import { roundHalfAway } from '../../../src/rounding.js';
import { behold, cellValue, value } from '../formulas/value.js';
import { cellsOf, symbolAt, terrainOf } from '../space.js';

function seriesAt({ values, ticks, repeat }, tick) {
  if (!ticks) return values[repeat ? tick % values.length : tick];
  return values.findLast((_, i) => ticks[i] <= tick) ?? values[0];
}

/** After an event, given the rules `before` it, a param starts anew only if its `start` was changed. */
export function startParams(model, before?) {
  for (const [name, param] of Object.entries(model.world.params)) {
    if (typeof param === 'number') model.params[name] = param;
    else if (param.values) model.params[name] = seriesAt(param, before ? model.tick - 1 : 0);
    else if (!before || before.params[name].start !== param.start) {
      model.params[name] = value(model, param.start ?? 0, ['params', name, 'start']);
    }
  }
}

export function regrowthAt(model, cell) {
  const { regrowth } = terrainOf(model, cell);
  const path = regrowth === undefined ? ['plants', 'regrowth'] : ['terrain', symbolAt(model, cell), 'regrowth'];
  return Math.max(1, roundHalfAway(cellValue(model, regrowth ?? model.world.plants.regrowth, path, cell)));
}

export function regrow(model) {
  behold(model);
  for (const [name, param] of Object.entries(model.world.params)) {
    if (param.values) model.params[name] = seriesAt(param, model.tick);
    else if (param.next !== undefined) model.params[name] = value(model, param.next, ['params', name, 'next']);
  }
  for (const [cell, backAt] of model.bare) if (backAt <= model.tick) model.bare.delete(cell);
  for (const [name, { next }] of Object.entries(model.world.layers ?? {})) {
    if (next === undefined) continue;
    model.layers[name] = cellsOf(model).map((cell) => cellValue(model, next, ['layers', name, 'next'], cell));
    model.seen.layers[name] = model.layers[name];
  }
}
