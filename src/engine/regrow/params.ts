import { formulaAt } from '../../config/formula/sites.js';
import { isChanging } from '../../config/numbers.js';
import { own } from '../../config/problem.js';
import type { TimeSeries, World } from '../../config/world.js';
import { evaluateFinite } from '../formulas/behold.js';
import type { Source } from '../formulas/compile-quantities.js';
import type { Run } from '../run.js';
import { firstIn } from '../space/search.js';

function valueAt({ values, ticks, repeat }: TimeSeries, tick: number): number {
  if (!ticks) return values[repeat ? tick % values.length : Math.min(tick, values.length - 1)];
  return values[Math.max(0, firstIn(ticks, tick + 1) - 1)];
}

/** Gives each param its value, in file order. One that a formula changes takes its `start`, unless it is among the `kept`. */
export function startParams(run: Run, kept: Readonly<Record<string, number>>): void {
  run.params.clear();
  for (const [name, param] of Object.entries(run.world.params)) {
    if (typeof param !== 'number' && !isChanging(param)) run.params.set(name, valueAt(param, run.state.tick));
    else if (Object.hasOwn(kept, name)) run.params.set(name, kept[name]);
  }
  for (const [name, param] of Object.entries(run.world.params)) {
    if (!isChanging(param) || run.params.has(name)) continue;
    run.params.set(name, evaluateFinite(run, [param.start ?? 0, ['params', name, 'start']]));
  }
}

/** Of the present values, those that go on under new rules: a param whose `start` was changed starts anew. */
export function keptParams(values: Iterable<[string, number]>, before: World, after: World): Record<string, number> {
  const startIn = ({ params }: World, name: string): unknown => {
    const param = own(params, name);
    return param !== undefined && isChanging(param) ? (param.start ?? 0) : Number.NaN;
  };
  return Object.fromEntries([...values].filter(([name]) => startIn(before, name) === startIn(after, name)));
}

/** Makes what gives each param its value of a new tick, in file order. */
export function paramRenewals(world: World): ((run: Run) => void)[] {
  return Object.entries(world.params).flatMap(([name, param]): ((run: Run) => void) | [] => {
    if (typeof param === 'number') return [];
    if (!isChanging(param)) return (run) => run.params.set(name, valueAt(param, run.state.tick));
    if (param.next === undefined) return [];
    const source: Source = [param.next, ['params', name, 'next']];
    const formula = formulaAt(world, source[1], source[0]);
    return (run) => run.params.set(name, evaluateFinite(run, source, formula));
  });
}
