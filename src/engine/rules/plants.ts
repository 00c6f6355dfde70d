import { formulaAt } from '../../config/formula/sites.js';
import { terrainSymbols } from '../../config/numbers.js';
import type { World } from '../../config/world.js';
import type { QuantityCompiler, Source } from '../formulas/compile-quantities.js';
import { TICKS, WORLD_NUMBER } from '../formulas/quantity.js';
import { hasTerrain } from '../space/terrain.js';
import { TICK_NUMBER } from '../store/brief.js';
import type { Rules } from './rules.js';

function regrowthSources(world: World): Source[] {
  const common: Source = [world.plants?.regrowth ?? 1, ['plants', 'regrowth']];
  if (!hasTerrain(world)) return [common];
  return terrainSymbols(world).map((symbol): Source => {
    const { regrowth } = world.terrain[symbol];
    return regrowth === undefined ? common : [regrowth, ['terrain', symbol, 'regrowth']];
  });
}

/** Whether the first plants rest on values that change, so that they cannot be worked out again later. */
export function isSownOnce(origin: World): boolean {
  if ((origin.plants?.cover ?? 1) === 1) return false;
  const isLasting = ({ key }: { key: string }): boolean => ['tick', 'x', 'y'].includes(key);
  return regrowthSources(origin).some(
    ([value, path]) => typeof value === 'string' && !formulaAt(origin, path, value).inputs.every(isLasting),
  );
}

export function addPlants(rules: Rules, origin: World, quantities: QuantityCompiler): void {
  const { world } = quantities;
  rules.hasPlants = world.plants !== undefined;
  rules.regrowth = quantities.compile(TICKS, regrowthSources(world));
  rules.sownRegrowth = quantities.compileAsIn(origin, TICKS, regrowthSources(origin));
  for (const input of rules.sownRegrowth.programs.flatMap(({ inputs }) => inputs)) {
    if (input.kind === WORLD_NUMBER && input.which === TICK_NUMBER) input.which = -1;
  }
  rules.sownCover = Float64Array.of(isSownOnce(origin) ? 1 : (origin.plants?.cover ?? 1));
  const { wholes, programCount } = rules.regrowth;
  const areAlike = programCount === 0 && wholes.every((ticks) => ticks === wholes[0]);
  rules.commonRegrowth = rules.hasPlants && areAlike ? wholes[0] : 0;
}
