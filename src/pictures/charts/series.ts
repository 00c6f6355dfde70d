import type { Results } from '../../analysis/results/results.js';
import { Summary } from '../../analysis/summary/summary.js';
import { InputError } from '../../errors.js';
import { counted } from '../../text/words.js';
import type { Figure } from './figure.js';
import {
  type Asked,
  arrange,
  checkVariants,
  columnsFor,
  endingNotes,
  extinctionNotes,
  labelOf,
  subjectsOf,
} from './subject.js';
import { Thinner } from './thinner.js';

/** Columns over time: a run's own values, or the mean and band of replicates. */
export async function seriesFigure(results: Results, { y, log, fromTick }: Asked): Promise<Figure> {
  const { combinations, keys } = results.grouping;
  const question = { columns: columnsFor(results, y), fromTick, byTick: true, keepLoneFailure: true };
  const summary = new Summary(results, question);
  const endings = await summary.add(results);
  checkVariants(combinations.count, results);
  const subjects = subjectsOf(results, endings, y);
  const variants = Array.from({ length: combinations.count }, () => ({
    thinners: subjects.map(() => new Thinner()),
    stopped: 0,
  }));
  let mostRuns = 0;
  for (const line of summary.lines()) {
    const variant = variants[line.combination];
    variant.stopped = line.stopped;
    mostRuns = Math.max(mostRuns, line.runs);
    if (!line.regular) continue;
    for (let i = 0; i < subjects.length; i++) variant.thinners[i].add(subjects[i].pointOf(line, line.tick));
  }
  if (mostRuns === 0) {
    throw new InputError(
      `${results.name}: nothing to draw, as every run failed or ended before tick ${fromTick ?? 0}.`,
    );
  }

  const stopped = variants.reduce((sum, variant) => sum + variant.stopped, 0);
  const mean = `Mean of ${counted(mostRuns, 'run')}${question.columns.length > 0 ? ', with its 95% confidence band' : ''}.`;
  return {
    ...arrange(
      { kind: 'series', x: { title: 'tick' }, log, variantsTitle: keys.join(', ') },
      subjects,
      variants.map(({ thinners }, combination) => ({
        name: combinations.valuesOf(combination).map(labelOf).join(', '),
        points: thinners.map((thinner) => thinner.points()),
      })),
    ),
    notes: [
      ...(mostRuns > 1 ? [mean] : []),
      ...endingNotes(endings.runs, stopped, endings.failures.count, '; after that, only the others count'),
      ...extinctionNotes(summary, y),
    ],
  };
}
