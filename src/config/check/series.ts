import { isMapping, isTroubled, type Problem } from '../problem.js';
import type { Param, TimeSeries, World } from '../world.js';

/** What is wrong with a time series that stands in the world file, and in which key. */
function faultIn({ values, ticks, repeat }: Partial<TimeSeries>): [key: string, message: string] | undefined {
  if (!values?.length) return ['values', 'a time series needs a file, or a list of one or more values.'];
  if (!ticks) return undefined;
  if (ticks.length !== values.length) return ['ticks', `has ${ticks.length} ticks for ${values.length} values.`];
  const at = ticks.findIndex((tick, i) => i > 0 && tick <= ticks[i - 1]);
  if (at >= 0) return ['ticks', `must ascend, but ${ticks[at]} comes after ${ticks[at - 1]}.`];
  return repeat ? ['repeat', 'cannot go with ticks, whose last value holds for good.'] : undefined;
}

export function checkSeries({ params }: World, problems: Problem[]): void {
  for (const [name, param] of Object.entries(params)) {
    const keys = isMapping(param) ? Object.keys(param) : [];
    const isSeries = keys.some((key) => key !== 'start' && key !== 'next');
    if (!isSeries || keys.includes('file') || isTroubled(problems, ['params', name])) continue;
    const [key, message] = faultIn(param as TimeSeries) ?? [];
    if (key && message) problems.push({ path: ['params', name, key], inKey: true, message });
  }
}

function lastTickOf(param: Param): number {
  const { values, ticks, repeat } = param as Partial<TimeSeries>;
  return values && !ticks && !repeat ? values.length - 1 : Number.POSITIVE_INFINITY;
}

/** As much of a param as tells when it ends. `key` is empty where the whole of it is set. */
function afterSetting(param: Param, key: string, value: unknown): Param {
  if (key === '') return (value ?? 0) as Param;
  return key === 'start' || key === 'next' ? 0 : { ...(param as object), [key]: value };
}

/** The time series that would run out while these rules go from tick `from` to tick `to`. */
export function shortSeries({ params, events }: World, from: number, to: number): Problem[] {
  const setters = events.filter(({ set, at }) => set && at > from && at <= to).sort((a, b) => a.at - b.at);
  return Object.entries(params).flatMap(([name, first]) => {
    const key = `params.${name}`;
    const stages = [first];
    const starts: number[] = [];
    for (const { at, set = {} } of setters) {
      const paths = Object.keys(set).filter((path) => `${path}.`.startsWith(`${key}.`));
      if (paths.length === 0) continue;
      stages.push(
        paths.reduce(
          (param, path) => afterSetting(param, path.slice(key.length + 1), set[path]),
          stages.at(-1) as Param,
        ),
      );
      starts.push(at);
    }
    const short = stages.find((param, i) => lastTickOf(param) < (starts[i] ?? to + 1) - 1);
    if (short === undefined) return [];
    const message =
      `this time series ends at tick ${lastTickOf(short)}, since its first value is tick 0, but the run goes to tick ${to}. ` +
      'Run fewer ticks, add repeat: true, or give it a tick column, with which the last value holds.';
    return [{ path: ['params', name], inKey: true, message }];
  });
}
