import { extentOf } from '../../config/landscape/terrain-map.js';
import { listOf, show } from '../../config/problem.js';
import { SAMPLE_METHODS, type SweepPlan, type World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { columnsOf } from '../../run/rows/columns.js';
import type { Column } from '../../tables/row.js';
import { askedIn, outcomesOfRuns } from '../outcomes/of-run.js';
import { type Design, type Factor, GROUP_COLUMNS, groupedSample, runCount, type Varied } from './design.js';
import { readValueTable, type ValueTable } from './design-table.js';
import type { Experiment } from './experiment.js';
import { parseLevels } from './levels.js';
import { checkVariants } from './probe.js';
import { isGrouped, MAX_SAMPLES, type Sample, scaleOf } from './sample.js';
import { collecting, entriesOf, keysOf, typeOfValues } from './swept-keys.js';

/** Far more than anyone can run, and few enough that the shards' rounds can be counted exactly. */
const MAX_RUNS = 1e12;

export type Setting = Pick<Experiment, 'maxPopulation' | 'trunk' | 'frozenFiles' | 'runsElsewhere'>;

/** Checks a plan against its world. Nothing is run, and nothing is made for each run. */
export function prepareExperiment(given: World, plan: SweepPlan, setting: Setting = {}): Experiment {
  const { sweep: _, ...world } = given;
  const { meanFrom } = plan;
  const asked = askedIn(world, plan.outcomes);
  const outcomes = asked.length > 0 ? plan.outcomes : undefined;
  if (outcomes) outcomesOfRuns(world, asked);
  const final = plan.final === true || meanFrom !== undefined || outcomes !== undefined;
  const table = plan.table === undefined ? undefined : readValueTable(world, plan.table, plan.keep);
  if (!table && plan.keep?.length) throw new InputError('--keep needs --table FILE, whose columns it names.');
  const design = designOf(world, plan, table);
  const columns = tableColumns(world, design, final, meanFrom);
  columns.push(...Object.keys(outcomes ?? {}).map((name): Column => ({ name, type: 'measure', role: 'level' })));
  checkWhole(design, columns);
  const experiment: Experiment = {
    ...setting,
    world,
    design,
    final,
    meanFrom,
    outcomes,
    columns,
    files: {},
    runBytes: 0,
  };
  experiment.extent = extentOf(world);
  return { ...experiment, ...checkVariants(experiment, table) };
}

function designOf(world: World, plan: SweepPlan, table: ValueTable | undefined): Design {
  const varied: Varied[] = [...(table?.varied ?? [])];
  const factors: Factor[] = table ? [{ columns: [...varied.keys()], rows: table.rows }] : [];
  const sample = sampleOf(plan);
  const sampled = sample && { columns: [] as number[], sample };

  function add(name: string, values: unknown): void {
    const { paths, numeric, decimals, spell } = keysOf(world, name);
    const levels = parseLevels(values, name);
    if (levels.kind === 'list') levels.values = levels.values.map(spell);
    if (levels.kind !== 'span') {
      factors.push({ columns: [varied.length], levels });
      varied.push({
        name,
        paths,
        type: typeOfValues(levels.kind === 'list' ? levels.values : [levels.from, levels.step]),
      });
      return;
    }
    if (!sampled) throw new InputError('LOW:HIGH needs --sample. For even steps, write FROM:TO:STEP.');
    if (!numeric) throw new InputError('only a number can be sampled. Give a list of values.');
    sampled.sample.scales.push(scaleOf(levels, world.seed, paths, decimals));
    if (sampled.columns.push(varied.length) === 1) factors.push(sampled);
    varied.push({ name, paths, type: decimals === 0 ? 'integer' : 'exact' });
  }

  const problems: string[] = [];
  for (const [name, values] of entriesOf(plan.vary)) {
    collecting(problems, `--vary ${name}=${typeof values === 'string' ? values : show(values)}`, () =>
      add(name, values),
    );
  }
  if (problems.length > 0) throw new InputError(problems);
  if (sample?.scales.length === 0) {
    throw new InputError(`--sample ${sample.method}: there is nothing to draw from. Add --vary PATH=LOW:HIGH.`);
  }
  if (sample && isGrouped(sample.method)) checkGrouped(sample, factors, varied);
  const seeds = plan.seeds ?? (sample || table ? 'distinct' : 'shared');
  return { varied, factors, replicates: plan.replicates ?? 1, seed: world.seed, seeds };
}

function checkGrouped({ method, scales }: Sample, factors: Factor[], varied: Varied[]): void {
  const crossed = factors.flatMap((factor) => ('sample' in factor ? [] : factor.columns.map((i) => varied[i].name)));
  if (crossed.length > 0) {
    throw new InputError(
      `--sample ${method} cannot be crossed with a list, a range or a table. Give ${listOf(crossed, 'and')} as LOW:HIGH, or one value with --set.`,
    );
  }
  const fixed = varied.find((_, i) => scales[i].steps === 0);
  if (fixed)
    throw new InputError(`--sample ${method}: the span of ${fixed.name} holds only one value. Widen it, or use --set.`);
}

function sampleOf({ sample, samples }: SweepPlan): Sample | undefined {
  if (sample === undefined && samples === undefined) return undefined;
  if (sample === undefined) throw new InputError(`--samples needs --sample ${listOf([...SAMPLE_METHODS])}.`);
  if (samples === undefined) throw new InputError(`--sample ${sample} needs --samples N, the number of points.`);
  if (samples > MAX_SAMPLES) throw new InputError(`--samples ${samples}: the most is ${MAX_SAMPLES}.`);
  return { method: sample, count: samples, scales: [] };
}

function tableColumns(
  world: World,
  { varied, factors }: Design,
  final: boolean,
  meanFrom: number | undefined,
): Column[] {
  const key = (name: string, type: Column['type']): Column => ({ name, type, role: 'key' });
  const averaged = (column: Column): Column =>
    meanFrom !== undefined && column.role === 'level' && column.type === 'integer'
      ? { ...column, type: 'real' }
      : column;
  return [
    ...['run', 'replicate', 'seed'].map((name) => key(name, 'integer')),
    ...(groupedSample({ factors }) ? [key(GROUP_COLUMNS[0], 'text'), key(GROUP_COLUMNS[1], 'integer')] : []),
    ...varied.map(({ name, type }) => key(name, type)),
    ...columnsOf(world).map(averaged),
    ...(final ? [key('ended', 'text')] : []),
  ];
}

/** The faults that no one key has alone. */
function checkWhole(design: Design, columns: readonly Column[]): void {
  const problems: string[] = [];
  const owners = new Map<string, string>();
  for (const { name, paths } of design.varied) {
    const shared = paths.find((path) => owners.has(path));
    if (shared) problems.push(`${shared} is varied twice, as ${owners.get(shared)} and as ${name}.`);
    else if (columns.filter((column) => column.name.toLowerCase() === name.toLowerCase()).length > 1) {
      const [flag, advice] = paths.length > 0 ? ['--vary', 'Vary the keys inside it'] : ['--keep', 'Rename the label'];
      problems.push(`${flag} ${name}: the table has a column of that name already. ${advice}.`);
    }
    for (const path of paths) owners.set(path, name);
  }
  for (const name of groupedSample(design) ? GROUP_COLUMNS : []) {
    if (columns.filter((column) => column.name.toLowerCase() === name).length === 1) continue;
    problems.push(
      `--sample adds the column "${name}" here, so a species, a measure or an outcome cannot have that name.`,
    );
  }
  if (runCount(design) > MAX_RUNS) {
    problems.push(`This plan has ${runCount(design).toPrecision(3)} runs, and the most is a million million.`);
  }
  if (design.seeds === 'shared' && design.replicates - 1 > Number.MAX_SAFE_INTEGER - design.seed) {
    problems.push(
      `${design.replicates} replicates from seed ${design.seed} would pass the highest seed. Use a lower one.`,
    );
  }
  if (problems.length > 0) throw new InputError(problems);
}
