import type { Value } from '../../tables/row.js';
import type { Evidence } from './plan/evidence.js';

/** Picks from the rows of one run after another what the data have observed. */
export class Watch {
  /** For each observation of the data, its column. */
  private readonly columns: number[];
  private readonly flows: number[];
  private readonly sums: Float64Array;
  private values: number[] = [];
  /** The next of the evidence's ticks. */
  private next = 0;

  constructor(
    private readonly evidence: Evidence,
    names: readonly string[],
    private readonly isFlow: readonly boolean[],
  ) {
    this.columns = evidence.observations.flatMap(({ name, tick }) => (tick === undefined ? [] : [names.indexOf(name)]));
    this.flows = [...new Set(this.columns)].filter((column) => isFlow[column]);
    this.sums = new Float64Array(names.length);
  }

  /** The tick whose row is needed next, unless the run has passed one by. */
  get wanted(): number | undefined {
    return this.evidence.ticks[this.next];
  }

  /** The events of a row are those since the row before. */
  add(tick: number, row: ArrayLike<Value>): void {
    const { columns, sums, values } = this;
    for (const column of this.flows) sums[column] += (row[column] as number | null) ?? NaN;
    if (tick !== this.wanted) return;
    this.next++;
    while (this.evidence.observations[values.length]?.tick === tick) {
      const column = columns[values.length];
      values.push(this.isFlow[column] ? sums[column] : ((row[column] as number | null) ?? NaN));
    }
    sums.fill(0);
  }

  /** The run's value for each observation of the data, or NaN. The next row is of another run. */
  finish(): number[] {
    const found = this.columns.map((_, i) => this.values[i] ?? NaN);
    [this.values, this.next] = [[], 0];
    this.sums.fill(0);
    return found;
  }
}
