import { Endings } from '../../analysis/endings/endings.js';
import { ENDING } from '../../analysis/results/records.js';
import { chooseName, type Results } from '../../analysis/results/results.js';
import { InputError } from '../../errors.js';
import { counted } from '../../text/words.js';
import { showNumber } from '../labels.js';
import type { Figure, TracePanel } from './figure.js';
import { type Asked, colorOf, endingNotes } from './subject.js';
import { Thinner } from './thinner.js';

/** One column against another: the path of one run, since cycles that are out of step cancel in a mean. */
export async function phaseFigure(results: Results, asked: Asked): Promise<Figure> {
  const { name, columns, species, final } = results;
  const { log, fromTick = 0 } = asked;
  const usual = species.length > 1 ? species : [...columns.filter((column) => column === 'plants'), ...species];
  const x = asked.x ?? usual.find((column) => !asked.y.includes(column));
  const ys = asked.y.length > 0 ? asked.y : usual.filter((column) => column !== x).slice(0, 1);
  if (x === undefined || ys.length === 0) {
    throw new InputError(`${name}: a phase plot needs two columns. Name them with --x and --y.`);
  }
  const across = columns.indexOf(x);
  const ups = ys.map((y) => columns.indexOf(chooseName('--y', y, columns, name)));
  const thinners = ys.map(() => new Thinner());
  const endings = new Endings(results);
  const path = { run: NaN, setting: 0, first: NaN, last: NaN };
  let [stopped, isPastFirst] = [0, false];
  await results.read((moment) => {
    endings.add(moment);
    const { run, tick, values, ending, setting } = moment;
    if (ending === ENDING.stopped) stopped++;
    if (Number.isNaN(path.run)) Object.assign(path, { run, setting });
    if (!final && isPastFirst) return;
    isPastFirst = moment.last;
    path.last = tick;
    if (tick < fromTick || Number.isNaN(values[across])) return;
    if (Number.isNaN(path.first)) path.first = tick;
    for (let i = 0; i < ups.length; i++) thinners[i].add({ x: values[across], y: values[ups[i]] });
  });
  endings.settle();
  if (Number.isNaN(path.first))
    throw new InputError(`${name}: nothing to draw, as ${x} has no value from tick ${fromTick} on.`);

  const panels = ys.map((y, i): TracePanel => {
    const trace = { name: y, color: colorOf(results, endings, y), points: thinners[i].points() };
    return { kind: final ? 'scatter' : 'path', x: { title: x, log }, y: { title: y, log }, traces: [trace] };
  });
  if (final)
    return {
      panels,
      across: 1,
      notes: ['Each dot is one run.', ...endingNotes(endings.runs, stopped, endings.failures.count, '')],
    };
  const ending = endings.endingOf(path.run, path.setting, path.last, ENDING.unknown);
  const which = endings.runs > 1 ? `The first of ${counted(endings.runs, 'run')}, from` : 'From';
  const notes = [
    `${which} tick ${showNumber(path.first)} (the dot) to tick ${showNumber(path.last)}.`,
    ...endingNotes(1, Number(ending === ENDING.stopped), Number(ending === ENDING.failed), ''),
  ];
  return { panels, across: 1, notes };
}
