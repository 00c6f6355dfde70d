import { formatPath, own, type Problem, refusal } from '../problem.js';
import { type Files, filesIn } from '../read/named-files.js';
import { isUnread, withSeries } from '../read/series.js';
import { params as PARAMS_FIELD } from '../schema/keys/numbers.js';
import { tidy } from '../schema/tidy.js';
import type { Overrides, World } from '../world.js';
import { assign } from './set-key.js';

/**
 * The same changes in mid-run, with the values of a time series in place of its `file` or `column`. An event or a
 * branch is kept in this form, so that it needs the file no more. Other faults are left to whoever applies them.
 */
export function withSeriesValues(world: World, overrides: Overrides, files: Files, problems: Problem[]): Overrides {
  if (!Object.keys(overrides).some((path) => /^\W*params/i.test(path))) return overrides;
  const faults: Problem[] = [];
  const { data, changes } = assign(world, overrides, faults);
  const given = tidy(PARAMS_FIELD, (data as World).params ?? {}, ['params'], faults, world.params) as World['params'];
  if (faults.length > 0 || !Object.values(given).some(isUnread)) return overrides;
  const { params } = withSeries({ ...world, params: given }, files, problems);
  const ofParams = changes.filter(({ path }) => path[0] === 'params');
  const isRead = (name: string | number | undefined): boolean => name === undefined || isUnread(own(given, name));
  const replaced = new Set(ofParams.filter(({ path }) => isRead(path[1])).map(({ typed }) => typed));
  const wholes = ofParams
    .filter(({ typed }) => replaced.has(typed))
    .map(({ path }) => (path.length > 1 ? [formatPath(path.slice(0, 2)), own(params, path[1])] : ['params', params]));
  return Object.fromEntries([...Object.entries(overrides).filter(([typed]) => !replaced.has(typed)), ...wholes]);
}

/** The same, but it throws. */
export function standingAlone(world: World, overrides: Overrides, files: Files = filesIn('.')): Overrides {
  const problems: Problem[] = [];
  const result = withSeriesValues(world, overrides, files, problems);
  if (problems.length > 0) throw refusal(problems);
  return result;
}
