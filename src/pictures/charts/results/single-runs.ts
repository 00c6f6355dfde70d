import type { Endings } from '../../../analysis/endings/endings.js';
import { ENDING } from '../../../analysis/results/records.js';
import type { Moment } from '../../../analysis/results/results.js';
import type { Point } from '../figure.js';
import { Thinner } from './thinner.js';

/** More lines than this behind one mean are a haze, and make a large file. */
export const MOST_RUNS = 50;

interface Followed {
  run: number;
  setting: number;
  lastTick: number;
  thinners: Thinner[];
}

/** Keeps the lines of the first few runs of each combination, as the rows go by. */
export class SingleRuns {
  private readonly kept: Followed[][] = [];
  private current: Followed | undefined;
  private isNewRun = true;

  /** `pointsOf` gives a point for each line, or none for a row that is left out. */
  constructor(
    private readonly pointsOf: (moment: Moment) => Point[],
    private readonly mostCombinations: number,
  ) {}

  add(moment: Moment): void {
    const { run, setting, combination, tick } = moment;
    if (this.isNewRun) {
      const hasRoom = combination < this.mostCombinations && (this.kept[combination]?.length ?? 0) < MOST_RUNS;
      this.current = hasRoom ? { run, setting, lastTick: tick, thinners: [] } : undefined;
      if (this.current) this.kept[combination] = [...(this.kept[combination] ?? []), this.current];
    }
    this.isNewRun = moment.last;
    if (!this.current) return;
    this.current.lastTick = tick;
    for (const [i, point] of this.pointsOf(moment).entries()) {
      this.current.thinners[i] ??= new Thinner(300);
      this.current.thinners[i].add(point);
    }
  }

  /** One line of each run that did not fail, in one combination or in all. */
  lines(line: number, endings: Endings, combination?: number): Point[][] {
    return (combination === undefined ? this.kept.flat().slice(0, MOST_RUNS) : (this.kept[combination] ?? []))
      .filter(
        ({ run, setting, lastTick }) => endings.endingOf(run, setting, lastTick, ENDING.unknown) !== ENDING.failed,
      )
      .flatMap(({ thinners }) => (thinners[line] ? [thinners[line].points()] : []));
  }
}
