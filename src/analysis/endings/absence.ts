import type { Moment, Results } from '../results/results.js';
import type { Endings } from './endings.js';

/** A path that says how many of a species there are at the start. */
const START = /^species\.([^.]+)(?:\.(?:count|density|at|from)\b.*)?$/i;

/** Tells a species that died out from one that never lived, following the rows of one run after another. */
export class Absence {
  private readonly count: number;
  /** The column that counts those brought in by events: the species' own if there is one. */
  private readonly added: number;
  /** The values of each swept key that places the species. */
  private readonly sweptStarts: (setting: number) => unknown[];
  private readonly areEventsSwept: boolean;
  private hasLived = false;
  private isNewRun = true;

  constructor(
    { columns, grouping }: Results,
    private readonly endings: Endings,
    private readonly species: string,
  ) {
    this.count = columns.indexOf(species);
    this.added = columns.indexOf(columns.includes(`${species}_added`) ? `${species}_added` : 'added');
    const paths = grouping.swept.map((key) => key.split('+').map((path) => path.trim().toLowerCase()));
    const isOwn = (path: string): boolean => ['*', species.toLowerCase()].includes(START.exec(path)?.[1] ?? '');
    const keys = [...paths.keys()].filter((key) => paths[key].some(isOwn));
    this.sweptStarts = (setting) => keys.map((key) => grouping.settings.valueAt(key, setting));
    this.areEventsSwept = paths.flat().some((path) => path.startsWith('events'));
  }

  /** Whether the species is extinct at this row. It has to be asked of every row. */
  isExtinct(moment: Moment): boolean {
    const { values, tick, last } = moment;
    const count = values[this.count];
    if (this.isNewRun) this.hasLived = count > 0 || (tick > 0 && this.mayHaveLivedBefore(moment));
    // One that an event brought may have come and gone between two rows.
    this.hasLived ||= count > 0 || (this.added >= 0 && values[this.added] > 0 && this.hasArrived(tick) !== false);
    this.isNewRun = last;
    return count === 0 && this.hasLived;
  }

  /** The rows do not show the start of the run, so only a swept count or the world can rule it out. */
  private mayHaveLivedBefore({ setting, tick }: Moment): boolean {
    const known = this.endings.claims?.world.species[this.species];
    if (known?.from || known?.at?.length || this.hasArrived(tick)) return true;
    const starts = this.sweptStarts(setting);
    if (starts.length > 0) return starts.some((value) => value !== 0);
    return !known || Boolean(known.count ?? known.density);
  }

  /** What the world's events say, or `undefined` if they are not known. */
  private hasArrived(tick: number): boolean | undefined {
    const events = this.areEventsSwept ? undefined : this.endings.claims?.world.events;
    return events?.some(({ add, at }) => add?.species === this.species && at <= tick);
  }
}
