import { formulaName } from '../../config/numbers.js';
import { RESERVED_NAMES } from '../../config/schema/column-names.js';
import { type Output, STATS_GROUPS, type StatsGroup, type World } from '../../config/world.js';
import type { Simulation } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import { columnsOf } from '../../run/rows/columns.js';
import { Recorder } from '../../run/rows/recorder.js';
import { type Asked, compileOutcomes, type Outcomes } from './formulas.js';
import { Tracker } from './tracker.js';

const NAME = /^\p{L}[\p{L}\p{M}\p{N}_]*$/u;
const WORDS = ['and', 'or', 'not', 'where', 'pi'];

/** The names of the wide table's columns, with these groups of `--stats`. */
export function wideColumns(world: World, stats: StatsGroup[] = world.output.stats): string[] {
  return columnsOf({ ...world, output: { ...world.output, long: false, stats } }).map(({ name }) => name);
}

/** The flag that would give the run this column. */
export function statsFlagFor(world: World, name: string): string | undefined {
  const isIt = (column: string): boolean => formulaName(column).toLowerCase() === formulaName(name).toLowerCase();
  const group = STATS_GROUPS.find((each) => wideColumns(world, [each]).some(isIt));
  return group && `--stats ${group}`;
}

/** The entries of a plan's `outcomes`, with their names checked. */
export function askedIn(world: World, outcomes: Record<string, string> = {}): Asked[] {
  const taken = [...RESERVED_NAMES, ...WORDS, ...wideColumns(world).map(formulaName), ...Object.keys(world.params)];
  const problems: string[] = [];
  const asked = Object.entries(outcomes).map(([name, formula]) => {
    const place = `--outcome ${name}=${formula}`;
    if (!NAME.test(name)) problems.push(`${place}: a name is a letter and then letters, digits and "_".`);
    if (taken.some((other) => other.toLowerCase() === name.toLowerCase())) {
      problems.push(
        `${place}: "${name}" is taken by a column, a param, another outcome or a word of formulas. Choose another name.`,
      );
    }
    taken.push(name);
    return { place, name, formula };
  });
  if (problems.length > 0) throw new InputError(problems);
  return asked;
}

/** Outcomes, and the rows that they have to be given. */
export interface RunOutcomes extends Outcomes {
  output: Partial<Output>;
}

export function outcomesOfRuns(world: World, asked: readonly Asked[]): RunOutcomes {
  const params = Object.keys(world.params);
  const flagFor = (name: string): string | undefined => statsFlagFor(world, name);
  const { columns, reads } = compileOutcomes(asked, { columns: wideColumns(world), params, flagFor });
  const output = leanOutput(
    world,
    reads.map((slot) => columns[slot]),
  );
  return { ...compileOutcomes(asked, { columns: wideColumns(world, output.stats), params }), output };
}

/** For wide rows of any tick with these columns. A group of statistics can take a pass over all creatures, so the others are left out. */
export function leanOutput(world: World, columns: readonly string[]): Omit<Output, 'format'> {
  const plain = wideColumns(world, []);
  const isNeeded = (name: string): boolean => columns.includes(name) && !plain.includes(name);
  return {
    long: false,
    every: 1,
    stats: world.output.stats.filter((group) => wideColumns(world, [group]).some(isNeeded)),
  };
}

/** Call `add` at the first tick and after every other. */
export function followRun(outcomes: RunOutcomes, simulation: Simulation): { add(): void; finish(): number[] } {
  const tracker = new Tracker(outcomes);
  const recorder = new Recorder(simulation, undefined, outcomes.output);
  const param = (name: string): number => simulation.param(name);
  return { add: () => tracker.add(recorder.rows()[0], param), finish: () => tracker.finish() };
}
