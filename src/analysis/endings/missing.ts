const NAMED = 5;

/** Finds the gaps in a rising series of run numbers. */
export class MissingRuns {
  /** The first few. */
  readonly runs: number[] = [];
  count = 0;
  private latest = 0;

  /** The `excused` are known to have left no row. */
  constructor(private readonly excused: ReadonlySet<number>) {}

  reach(run: number): void {
    if (run > this.latest + 1) {
      for (let gap = this.latest + 1; gap < run && this.runs.length < NAMED; gap++) {
        if (!this.excused.has(gap)) this.runs.push(gap);
      }
      this.count += run - this.latest - 1;
      for (const gap of this.excused) if (gap > this.latest && gap < run) this.count--;
    }
    this.latest = run;
  }
}
