import type { Placement } from '../../config/world.js';
import type { Moment, Results } from '../results/results.js';

/** Tells a species that died out from one that never lived, following the rows of one run after another. */
export class Absence {
  private readonly count: number;
  /** The columns that count those brought in by events: the species' own if there is one. */
  private readonly added: number;
  private hasLived = false;
  private isNewRun = true;

  constructor(
    private readonly results: Results,
    private readonly species: string,
  ) {
    const { columns } = results;
    this.count = columns.indexOf(species);
    this.added = columns.indexOf(columns.includes(`${species}_added`) ? `${species}_added` : 'added');
  }

  /** Whether the species is extinct at this row. It has to be asked of every row. */
  isExtinct(moment: Moment): boolean {
    const { values, tick, last } = moment;
    const count = values[this.count];
    if (this.isNewRun) this.hasLived = count > 0 || (tick > 0 && this.mayHaveLivedBefore(moment));
    // One that an event brought may have come and gone between two rows.
    this.hasLived ||= count > 0 || (values[this.added] > 0 && this.mayHaveArrived(moment) !== false);
    this.isNewRun = last;
    return count === 0 && this.hasLived;
  }

  /** The rows do not show the start of the run, so only a swept count or the world can rule it out. */
  private mayHaveLivedBefore(moment: Moment): boolean {
    const swept = this.sweptKeys(/^species\.([^.]+)(?:\.(?:count|density|at|from)\b.*)?$/i);
    const { count, density, at, from }: Placement & { from?: unknown } = this.results.claims?.world.species[
      this.species
    ] ?? { count: NaN };
    const settings = this.results.grouping.settings.columns;
    const startsEmpty =
      swept.length > 0 ? swept.every((key) => settings[key][moment.setting] === 0) : (count ?? density ?? 0) === 0;
    return !startsEmpty || from !== undefined || Boolean(at?.length) || this.mayHaveArrived(moment) === true;
  }

  /** What the world's events say, or `undefined` if they are not known. */
  private mayHaveArrived({ tick }: Moment): boolean | undefined {
    const { claims, grouping } = this.results;
    if (!claims || grouping.swept.some((key) => /(^|\+)\s*events\b/i.test(key))) return undefined;
    return claims.world.events.some(({ add, at }) => add?.species === this.species && at <= tick);
  }

  /** The swept keys with a path of this form, whose first group names this species. */
  private sweptKeys(form: RegExp): number[] {
    const isOwn = (path: string): boolean =>
      ['*', this.species.toLowerCase()].includes(form.exec(path.trim())?.[1].toLowerCase() ?? '');
    return this.results.grouping.swept.flatMap((key, i) => (key.split('+').some(isOwn) ? [i] : []));
  }
}
