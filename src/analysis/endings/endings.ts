import { counted, listed } from '../../text/words.js';
import { warn } from '../../warn.js';
import type { Claims } from '../results/claims.js';
import { ENDING } from '../results/records.js';
import type { Moment, Results } from '../results/results.js';
import { MissingRuns } from './missing.js';
import { hasColumnsOf, judge } from './verdict.js';

/**
 * Works out how each run ended. A table of ticks has no `ended` column, so there it comes from the meta file, as long
 * as no row contradicts that, and else from how far each run got. Nothing is certain until `settle`.
 */
export class Endings {
  /** Gone once they are found to belong to another table. */
  claims: Claims | undefined;
  runs = 0;
  /** Whether a run's number came again, as it does where sweeps were put one after another. */
  isStacked = false;
  /** Whether the counts are averages, as `sweep --mean-from` writes them. */
  averaged = false;
  /** In a table of ticks, for each combination: the failed runs that left some rows, and those that left none. */
  readonly brokenOff = new Map<number, number>();
  readonly rowless = new Map<number, number>();
  /** The combinations that have no row at all, each with the one that follows it in the table. In run order. */
  readonly lost: { combination: number; next: number }[] = [];
  /** The first few of those that failed, and how many there are. */
  readonly failures = { runs: [] as number[], count: 0 };

  private readonly counts: number[];
  private readonly ticksKey: number;
  /** The combination of each run that broke off. */
  private readonly failed = new Map<number, number>();
  private readonly unseen: Set<number>;
  /** The combination of each block of replicates in which a run is said to have failed. */
  private readonly blocks = new Map<number, number | undefined>();
  /** For each run that is said to have failed, in order: the combination of the next run that has rows. */
  private readonly following: number[] = [];
  private readonly before = { tick: NaN, gap: NaN, alive: NaN };
  private readonly furthest = { tick: -1, runs: 0, cutShort: false };
  private nearest = Infinity;
  private latest = { run: 0, combination: 0, unsure: false };
  private firstGap: number | undefined;
  private readonly missing: MissingRuns;

  constructor(private readonly results: Results) {
    const { claims, columns, species, grouping } = results;
    this.claims = claims;
    this.counts = species.map((name) => columns.indexOf(name));
    this.ticksKey = grouping.swept.findIndex((key) => key.toLowerCase().split('+').includes('ticks'));
    this.unseen = new Set(claims?.failed.runs.map(({ run }) => run));
    this.missing = new MissingRuns(new Set(results.final ? [] : this.unseen));
    for (const run of this.unseen) this.blocks.set(this.blockOf(run), undefined);
    if (claims && !hasColumnsOf(results, claims)) this.distrust('its columns are other ones');
  }

  add(moment: Moment): void {
    const { before, furthest } = this;
    const { run, tick, values } = moment;
    let alive = 0;
    for (const column of this.counts) if (values[column] > 0) alive++;
    const gap = tick - before.tick;
    // A species vanished in the very last tick, or in one that is off the beat of --every.
    const cutShort = alive < before.alive && (gap === 1 || gap < before.gap);
    before.tick = moment.last ? NaN : tick;
    before.gap = gap;
    before.alive = moment.last ? NaN : alive;
    if (!moment.last) return;

    this.runs++;
    if (run > this.latest.run + 1) this.firstGap ??= this.latest.run + 1;
    this.isStacked ||= this.runs > 1 && run <= this.latest.run;
    if (this.isStacked && this.claims) this.distrust(`there is more than one run ${run}`);
    if (this.claims) this.missing.reach(run);
    this.latest = { run, combination: moment.combination, unsure: false };
    if (this.claims) this.check(moment, this.claims);
    if (moment.ending === ENDING.failed) this.noteFailure(run);
    else if (this.results.final) this.averaged ||= this.counts.some((column) => !Number.isInteger(values[column]));
    this.nearest = Math.min(this.nearest, tick);
    if (tick > furthest.tick) Object.assign(furthest, { tick, runs: 0, cutShort });
    if (tick === furthest.tick) furthest.runs++;
  }

  settle(): void {
    const { claims, results, furthest } = this;
    this.averaged ||= claims?.sweep?.rows === 'mean';
    if (claims?.sweep && claims.ended !== undefined && claims.ended !== 'complete') {
      warn(`${results.name}: the sweep has not finished, so runs are missing. Finish it with --resume.`);
      if (this.latest.unsure) this.failed.set(this.latest.run, this.latest.combination);
    }
    if (claims?.shard && claims.shard.count > 1) {
      const { index, count } = claims.shard;
      warn(`${results.name}: this is only shard ${index}/${count}. Join the shards with \`trophic merge\` first.`);
    }
    if (claims) this.warnOfMissing(claims);
    if (results.final) return;
    if (claims) {
      for (const run of [...this.failed.keys(), ...this.unseen]) this.noteFailure(run);
      for (const combination of this.failed.values()) countIn(this.brokenOff, combination);
      this.findLost(claims);
      for (const run of this.unseen) countIn(this.rowless, this.blocks.get(this.blockOf(run)));
      return;
    }
    this.failed.clear();
    if (this.firstGap !== undefined) {
      warn(`${results.name}: run ${this.firstGap} has no rows. It failed at its start, or this is part of a table.`);
    }
    if (this.ticksKey < 0 && this.nearest < this.plannedTicks(0)) {
      const signs = [
        ...(this.nearest < furthest.tick ? [`before tick ${furthest.tick}`] : []),
        ...(this.plannedTicks(0) > furthest.tick ? ['just as a species dies out'] : []),
      ];
      warn(
        `${results.name}: without a meta file, a run that ends ${signs.join(' or ')} counts as stopped, not as failed.`,
      );
    }
  }

  /** The failed runs that are known only from the meta file. */
  get rowlessRuns(): number {
    return this.claims && !this.results.final ? this.unseen.size : 0;
  }

  /** Whether a run in a table of ticks failed after its first row. */
  brokeOff(run: number): boolean {
    return this.failed.has(run);
  }

  /** How a run ended, given what its last row said. */
  endingOf(run: number, setting: number, lastTick: number, stated: number): number {
    if (stated !== ENDING.unknown) return stated;
    if (this.failed.has(run)) return ENDING.failed;
    return lastTick < this.plannedTicks(setting) ? ENDING.stopped : ENDING.whole;
  }

  failureWarning(): string | undefined {
    const { runs, count } = this.failures;
    if (count === 0) return undefined;
    const which = this.results.swept ? `${counted(count, 'run')} (${listed(runs, count)})` : 'the run';
    return `${this.results.name}: ${which} failed or broke off, and ${count === 1 ? 'gives' : 'give'} no number.`;
  }

  private warnOfMissing({ sweep, ended = 'complete', shard, failed, file }: Claims): void {
    const { missing, results } = this;
    if (!sweep || ended !== 'complete' || (shard?.count ?? 1) > 1 || !(failed.listed || results.final)) return;
    missing.reach(sweep.runs + 1);
    if (missing.count === 0) return;
    warn(
      `${results.name} lacks ${missing.count} of the ${counted(sweep.runs, 'run')} in ${file} ` +
        `(run ${listed(missing.runs, missing.count)}), probably as rows were deleted; ` +
        'if that was not meant, repeat the sweep with `trophic sweep FILE.meta.json`.',
    );
  }

  private plannedTicks(setting: number): number {
    const swept = this.results.grouping.settings.valueAt(this.ticksKey, setting);
    if (typeof swept === 'number') return swept;
    const { tick, runs, cutShort } = this.furthest;
    return this.claims?.world.ticks ?? (runs === 1 && cutShort ? Infinity : tick);
  }

  private check(moment: Moment, claims: Claims): void {
    const { run, combination } = moment;
    const named = this.unseen.delete(run);
    while (claims.failed.runs[this.following.length]?.run < run) this.following.push(combination);
    if (this.blocks.has(this.blockOf(run))) this.blocks.set(this.blockOf(run), combination);
    const verdict = judge(this.results, claims, moment, this.plannedTicks(moment.setting), named);
    if (typeof verdict === 'object') this.distrust(verdict.clash);
    else if (verdict === 'failed') this.failed.set(run, combination);
    else this.latest.unsure = verdict === 'unsure';
  }

  /** Where every replicate failed before its first row, only the meta file knows the swept values. */
  private findLost({ failed, sweep }: Claims): void {
    const { grouping } = this.results;
    for (const [i, { run, values }] of failed.runs.entries()) {
      if (!sweep || !values || this.blocks.get(this.blockOf(run)) !== undefined) continue;
      const known = grouping.combinations.count;
      const setting = grouping.settingOf(grouping.columns.map((key) => values[sweep.varied.indexOf(key)] ?? null));
      const combination = grouping.combinationOf(setting);
      this.blocks.set(this.blockOf(run), combination);
      if (combination === known) this.lost.push({ combination, next: this.following[i] ?? Infinity });
    }
  }

  private distrust(why: string): void {
    warn(`${this.claims?.file} does not fit ${this.results.name} (${why}), so it is ignored.`);
    this.claims = undefined;
  }

  private noteFailure(run: number): void {
    if (this.failures.count++ < 5) this.failures.runs.push(run);
  }

  private blockOf(run: number): number {
    return Math.floor((run - 1) / (this.results.claims?.sweep?.replicates ?? 1));
  }
}

function countIn(counts: Map<number, number>, combination: number | undefined): void {
  if (combination !== undefined) counts.set(combination, (counts.get(combination) ?? 0) + 1);
}
