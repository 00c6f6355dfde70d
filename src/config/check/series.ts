import { isMapping, isTroubled, type Mapping, type Problem } from '../problem.js';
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

/** The time series that would run out while these rules go from tick `from` to tick `to`. */
export function shortSeries({ params, events }: World, from: number, to: number): Problem[] {
  const setters = events.filter(({ set, at }) => set && at > from && at <= to).sort((a, b) => a.at - b.at);
  return Object.entries(params).flatMap(([name, first]) => {
    const key = `params.${name}`;
    const changes = setters.filter(({ set }) =>
      Object.keys(set as Mapping).some((path) => `${path}.`.startsWith(`${key}.`)),
    );
    const stages = [first, ...changes.map(({ set }) => (set?.[key] ?? 0) as Param)];
    const short = stages.find((param, i) => lastTickOf(param) < (changes[i] ? changes[i].at - 1 : to));
    if (short === undefined) return [];
    const message =
      `this time series ends at tick ${lastTickOf(short)}, since its first value is tick 0, but the run goes to tick ${to}. ` +
      'Run fewer ticks, add repeat: true, or give it a tick column, with which the last value holds.';
    return [{ path: ['params', name], inKey: true, message }];
  });
}
