import { InputError } from '../../../errors.js';
import { type Asked, compileOutcomes } from '../../../sweep/outcomes/formulas.js';
import { Tracker } from '../../../sweep/outcomes/tracker.js';
import { toMeasure } from '../../../tables/row.js';
import { isEvent } from '../../results/layout.js';
import type { Moment, Results } from '../../results/results.js';
import { type Evidence, isSameFormula } from '../plan/evidence.js';
import { Watch } from '../watch.js';

/** Takes from the rows of a finished sweep what a fit's own runs would have given. */
export class SweptValues {
  /** The observed ticks for which no run has had a row yet. */
  readonly unseen: Set<number>;
  private readonly watch: Watch;
  private readonly newTracker?: () => Tracker;
  /** A target that goes over every tick. */
  private readonly aggregated?: Asked;
  private readonly row: Float64Array;
  private tracker?: Tracker;

  constructor(
    private readonly results: Results,
    evidence: Evidence,
  ) {
    const { name, columns, species, claims, final, grouping } = results;
    this.unseen = new Set(evidence.ticks);
    this.watch = new Watch(
      evidence,
      columns,
      columns.map((column) => isEvent(column, species)),
    );
    this.row = new Float64Array(columns.length + 1);
    if (evidence.targets.length === 0) return;
    const stored = Object.entries(claims?.sweep?.outcomes ?? {}).filter(([outcome]) => columns.includes(outcome));
    const targets = evidence.targets.map(({ place, formula }) => ({
      place,
      formula: stored.find(([, text]) => isSameFormula(text, formula))?.[0] ?? formula,
    }));
    const constant = Object.entries(claims?.world.params ?? {}).flatMap(([param, value]) =>
      typeof value === 'number' ? [param] : [],
    );
    const swept = grouping.swept.flatMap((key) => /^params\.([^.+]+)$/.exec(key)?.[1] ?? []);
    const names = { columns: [...columns, 'tick'], params: [...new Set([...constant, ...swept])] };
    const outcomes = compileOutcomes(targets, names);
    this.newTracker = () => new Tracker(outcomes);
    this.aggregated = targets.find((target) => compileOutcomes([target], names).steps.length > 1);
    if (final) this.refuseAggregate(`${name} has one row a run`);
  }

  /** Gives the run's values at its last row. */
  reduce(moment: Moment): number[] | undefined {
    const { tick, values, last, setting } = moment;
    const { name, grouping, claims } = this.results;
    this.unseen.delete(tick);
    this.watch.add(tick, values);
    if (this.newTracker) {
      if (this.tracker && tick !== this.row[values.length] + 1)
        this.refuseAggregate(`${name} lacks the rows of some ticks`);
      this.tracker ??= this.newTracker();
      this.row.set(values);
      this.row[values.length] = tick;
      const valueOfParam = (param: string): unknown =>
        grouping.settings.valueAt(grouping.swept.indexOf(`params.${param}`), setting) ?? claims?.world.params[param];
      this.tracker.add(this.row, (param) => Number(valueOfParam(param)));
    }
    if (!last) return undefined;
    const targets = this.tracker?.finish().map((value) => toMeasure(value) ?? NaN) ?? [];
    this.tracker = undefined;
    return [...this.watch.finish(), ...targets];
  }

  private refuseAggregate(why: string): void {
    if (!this.aggregated) return;
    throw new InputError(
      `${this.aggregated.place}: this needs every tick, but ${why}. Sweep with the formula as an --outcome, and give its name here.`,
    );
  }
}
