import type { Claims } from '../../analysis/results/claims.js';
import { claimsOf, withInput } from '../../analysis/results/open.js';
import { openResults } from '../../analysis/results/results.js';
import { InputError } from '../../errors.js';
import { isSameFile } from '../../tables/files/files.js';
import type { Source } from '../../tables/read/source.js';
import type { Figure } from './figure.js';
import { MOST_VARIANTS } from './results/arrange.js';
import { resultsFigure } from './results/choose.js';
import type { Labelled } from './results/subject.js';
import { CREATURE_LABELS, creaturesFigure } from './tables/creatures.js';
import { INDEX_COLUMNS, indicesFigure } from './tables/indices.js';
import { posteriorFigure } from './tables/posterior.js';
import { namesIn, openRows, type Rows } from './tables/rows.js';
import type { Wishes } from './wishes.js';
import { fileLabels } from './words.js';

/** A table that is no run or sweep. */
interface Sort {
  holds: string;
  /** The columns that may be spelled in any letter case. */
  known: string[];
  fits(has: (column: string) => boolean): boolean;
  takes: (keyof Wishes)[];
  figure(tables: Rows[], labels: string[], wishes: Wishes): Promise<Figure>;
}

const SORTS: Sort[] = [
  {
    holds: 'sensitivity indices',
    known: INDEX_COLUMNS,
    fits: (has) => INDEX_COLUMNS.slice(0, 4).every(has) && !has('tick'),
    takes: ['y'],
    figure: indicesFigure,
  },
  {
    holds: 'the draws of a fit',
    known: ['draw', 'tick', 'runs'],
    fits: (has) => has('draw') && !has('tick') && !has('runs'),
    takes: ['x', 'y'],
    figure: posteriorFigure,
  },
  {
    holds: 'creatures',
    known: [...CREATURE_LABELS, 'count', 'energy', 'age', 'size', 'speed', 'sense', 'generation', 'heading'],
    fits: (has) => ['species', 'x', 'y'].every(has) && !has('count'),
    takes: ['kind', 'x', 'y', 'log', 'fromTick'],
    figure: creaturesFigure,
  },
];
const FLAGS: Record<keyof Wishes, string> = {
  kind: '--kind',
  x: '--x',
  y: '--y',
  by: '--by',
  log: '--log',
  fromTick: '--from-tick',
  runs: '--runs',
  data: '--data',
};

/** Reads tables of one sort, and makes the figure that compares them. */
export async function readFigure(files: string[], wishes: Wishes): Promise<Figure> {
  const inputs = [...files, ...(wishes.data === undefined ? [] : [wishes.data])];
  const twice = inputs.find((file, i) => inputs.slice(0, i).some((other) => other === file || isSameFile(other, file)));
  if (twice !== undefined) throw new InputError(`${twice}: this table is named twice.`);
  if (files.length > MOST_VARIANTS) {
    throw new InputError(
      `A chart can tell ${MOST_VARIANTS} files apart, not ${files.length}. To pool them, pipe them in together.`,
    );
  }
  return withAll(files, async (sources) => {
    const labels = fileLabels(sources.map(({ name }) => name));
    const sorts = sources.map((source) =>
      SORTS.find(({ known, fits }) => fits((column) => namesIn(source, known).includes(column))),
    );
    const [sort] = sorts;
    const odd = sorts.findIndex((other) => other !== sort);
    if (odd > 0) {
      const [own, other] = [sorts[odd], sort].map((each) => each?.holds ?? 'runs');
      throw new InputError(
        `${sources[odd].name} holds ${own}, but ${sources[0].name} holds ${other}. Plot them one by one.`,
      );
    }
    if (!sort) {
      const tables: Labelled[] = [];
      for (const [i, source] of sources.entries()) {
        const claims = claimsOf(files[i], source);
        const by = wishes.by ?? (isEnsemble(source, claims, wishes) ? [] : undefined);
        tables.push({ ...(await openResults(source, claims, { by })), label: labels[i] });
      }
      return resultsFigure(tables, wishes);
    }
    const unfit = (Object.keys(FLAGS) as (keyof Wishes)[]).find(
      (wish) => wishes[wish] !== undefined && !sort.takes.includes(wish),
    );
    if (unfit)
      throw new InputError(
        `${FLAGS[unfit]}: ${sources[0].name} holds ${sort.holds}, for which this flag has no meaning.`,
      );
    const tables: Rows[] = [];
    for (const [i, source] of sources.entries()) tables.push(await openRows(files[i], source, sort.known));
    return sort.figure(tables, labels, wishes);
  });
}

function withAll<T>(files: string[], use: (sources: Source[]) => Promise<T>, opened: Source[] = []): Promise<T> {
  if (opened.length === files.length) return use(opened);
  const known = ['tick', 'draw', 'index', 'ci_low'];
  return withInput(files[opened.length], (source) => withAll(files, use, [...opened, source]), known);
}

/** Over time, the draws of a fit are one prediction. So is a sweep beside data that has too many settings for a line each. */
function isEnsemble(source: Source, claims: Claims | undefined, { kind, x, data }: Wishes): boolean {
  const names = namesIn(source, ['draw', 'tick', 'ended']);
  if (names.includes('ended') || (kind ?? 'series') !== 'series' || (x?.toLowerCase() ?? 'tick') !== 'tick')
    return false;
  const settings = claims?.sweep ? claims.sweep.runs / claims.sweep.replicates : 0;
  return names.slice(0, names.indexOf('tick')).includes('draw') || (data !== undefined && settings > MOST_VARIANTS);
}
