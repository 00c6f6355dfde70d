import type { Value } from '../../tables/row.js';
import { Combinations } from './combinations.js';

/** A column with more values than this names rows or measures something, and is no list of treatments. */
const MOST_LABELS = 50;

/** Sorts the runs of one or more tables into the rows of a summary. */
export class Grouping {
  /** The swept keys, and then any others of `keys`. Their values are a run's setting. */
  readonly columns: string[];
  readonly settings: Combinations;
  /** The values of `keys`. Unless the user chose those, these are the settings themselves. */
  readonly combinations: Combinations;
  private readonly combinationOfSetting: number[] = [];
  private readonly markers = new Map<string, Marker>();

  constructor(
    readonly swept: string[],
    readonly keys = swept,
  ) {
    this.columns = [...new Set([...swept, ...keys])];
    this.settings = new Combinations(this.columns.length);
    this.combinations = keys === swept ? this.settings : new Combinations(keys.length);
  }

  settingOf(values: Value[]): number {
    const setting = this.settings.numberOf(values);
    if (this.combinations !== this.settings) {
      const chosen = this.keys.map((key) => values[this.columns.indexOf(key)]);
      this.combinationOfSetting[setting] = this.combinations.numberOf(chosen);
    }
    return setting;
  }

  combinationOf(setting: number): number {
    return this.combinations === this.settings ? setting : this.combinationOfSetting[setting];
  }

  /** Such as "run 3 comes twice (seed 7, plants.cover=0.5)". */
  describe(run: number, seed: number, setting: number, what = ''): string {
    const values = this.settings.valuesOf(setting).map((value, i) => `${this.columns[i]}=${value}`);
    const facts = [...(Number.isNaN(seed) ? [] : [`seed ${seed}`]), ...values];
    return `run ${run}${what && ` ${what}`}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}`;
  }

  marker(column: string): Marker {
    const marker = this.markers.get(column) ?? new Marker();
    this.markers.set(column, marker);
    return marker;
  }

  /** A column that is not grouped by, but seems to mark groups among so many runs. One that was asked about is a result. */
  overlooked(runs: number, asked: readonly string[] = []): string | undefined {
    return [...this.markers].find(([column, marker]) => !asked.includes(column) && marker.splits(runs))?.[0];
  }
}

/** Watches a column that somebody added, for whether it tells apart runs that would be pooled. */
export class Marker {
  isPossible = true;
  private readonly labels = new Set<Value>();
  private readonly labelOfSetting: Value[] = [];
  private differs = false;
  private latest: Value = null;

  note(label: Value, setting: number, runGoesOn: boolean): void {
    if (runGoesOn && label !== this.latest) this.isPossible = false;
    this.latest = label;
    if (label === null || label === '') return;
    if (this.labels.add(label).size > MOST_LABELS) this.isPossible = false;
    this.labelOfSetting[setting] ??= label;
    this.differs ||= this.labelOfSetting[setting] !== label;
  }

  splits(runs: number): boolean {
    return this.isPossible && this.differs && this.labels.size < runs;
  }
}
