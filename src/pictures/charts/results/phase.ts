import { Endings } from '../../../analysis/endings/endings.js';
import { ENDING } from '../../../analysis/results/records.js';
import { chooseName, type Moment } from '../../../analysis/results/results.js';
import { InputError } from '../../../errors.js';
import { counted } from '../../../text/words.js';
import { showNumber } from '../../labels.js';
import type { Figure, Point } from '../figure.js';
import { mergeNotes } from '../words.js';
import { arrange, type Variant } from './arrange.js';
import { endingNotes } from './notes.js';
import { MOST_RUNS, SingleRuns } from './single-runs.js';
import { type Asked, columnAxis, type Labelled, subjectsOf } from './subject.js';
import { Thinner } from './thinner.js';

interface Path extends Variant {
  label: string;
  endings: Endings;
  notes: string[];
}

/** One column against another: the path of one run, since cycles that are out of step cancel in a mean. */
export async function phaseFigure(tables: Labelled[], asked: Asked): Promise<Figure> {
  const [{ name, columns, species, final }] = tables;
  const odd = tables.find((table) => table.final !== final);
  if (odd) throw new InputError(`${odd.name} and ${name} cannot share a phase plot, as only one has one row per run.`);
  const usual = species.length > 1 ? species : [...columns.filter((column) => column === 'plants'), ...species];
  const x = asked.x ?? usual.find((column) => !asked.y.includes(column));
  const y = asked.y.length > 0 ? asked.y : usual.filter((column) => column !== x).slice(0, 1);
  if (x === undefined || y.length === 0) {
    throw new InputError(`${name}: a phase plot needs two columns. Name them with --x and --y.`);
  }
  const paths: Path[] = [];
  for (const table of tables) paths.push(await readPath(table, x, { ...asked, y }));
  const subjects = subjectsOf(
    tables,
    paths.map(({ endings }) => endings),
    { ...asked, y },
  );
  const axis = { ...columnAxis(tables[0], x), log: asked.log };
  const shape = { kind: final ? 'scatter' : 'path', x: axis, variantsTitle: '', areOrdered: false } as const;
  // No subject counts as a count, so that none shares a panel.
  const figure = arrange(
    shape,
    subjects.map((subject) => ({ ...subject, isCount: false })),
    paths,
  );
  return { ...figure, across: Math.min(y.length, 2), notes: mergeNotes(paths) };
}

async function readPath(table: Labelled, x: string, { y, fromTick = 0, runs: showsRuns }: Asked): Promise<Path> {
  const { name, label, columns, final } = table;
  const across = columns.indexOf(chooseName('--x', x, columns, name));
  const ups = y.map((each) => columns.indexOf(chooseName('--y', each, columns, name)));
  const pointsOf = ({ tick, values }: Moment): Point[] =>
    tick < fromTick || Number.isNaN(values[across]) ? [] : ups.map((up) => ({ x: values[across], y: values[up] }));
  const thinners = y.map(() => new Thinner());
  const singles = new SingleRuns(pointsOf, MOST_RUNS);
  const endings = new Endings(table);
  const path = { run: NaN, setting: 0, first: NaN, last: NaN };
  let [stopped, isPastFirst] = [0, false];
  await table.read((moment) => {
    endings.add(moment);
    const { run, tick, ending, setting } = moment;
    if (ending === ENDING.stopped) stopped++;
    if (Number.isNaN(path.run)) Object.assign(path, { run, setting });
    if (!final && isPastFirst) {
      if (showsRuns) singles.add(moment);
      return;
    }
    isPastFirst = moment.last;
    path.last = tick;
    for (const [i, point] of pointsOf(moment).entries()) {
      if (Number.isNaN(path.first)) path.first = tick;
      thinners[i].add(point);
    }
  });
  endings.settle();
  if (Number.isNaN(path.first))
    throw new InputError(`${name}: nothing to draw, as ${x} has no value from tick ${fromTick} on.`);

  const runs = y.map((_, i) => singles.lines(i, endings));
  const ending = endings.endingOf(path.run, path.setting, path.last, ENDING.unknown);
  const which = endings.runs > 1 ? `The first of ${counted(endings.runs, 'run')}, from` : 'From';
  const notes = final
    ? ['Each dot is one run.', ...endingNotes(endings.runs, stopped, endings.failures.count)]
    : [
        `${which} tick ${showNumber(path.first)} (the dot) to tick ${showNumber(path.last)}, along the arrows.`,
        ...endingNotes(1, Number(ending === ENDING.stopped), Number(ending === ENDING.failed)),
        ...(runs[0].length > 0 ? [`Thin lines are ${counted(runs[0].length, 'other run')}.`] : []),
      ];
  return { name: label, label, endings, points: thinners.map((thinner) => thinner.points()), runs, notes };
}
