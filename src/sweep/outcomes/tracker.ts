import type { Formula } from '../../config/formula/compile.js';
import { Series } from '../../series.js';
import type { Value } from '../../tables/row.js';
import { type Accumulator, accumulatorOf } from './aggregates.js';
import type { Aggregate, Outcomes, Slot } from './formulas.js';

/** Follows the rows of one run, and then gives its outcomes. NaN stands for empty throughout. */
export class Tracker {
  private readonly slots: Float64Array;
  private readonly operands: Float64Array;
  /** The first slot of a result. */
  private readonly sources: number;
  private readonly tick: number;
  private readonly reads: number[];
  private readonly running: { step: Aggregate; accumulator: Accumulator }[] = [];
  /** An aggregate that rests on another, as in `first(pike == max(pike))`, has to go over the ticks afterwards. */
  private readonly history: { slot: number; series: Series<Float64Array> }[];

  constructor(private readonly outcomes: Outcomes) {
    const { columns, params, steps, reads } = outcomes;
    this.sources = columns.length + params.length;
    this.slots = new Float64Array(this.sources + steps.length).fill(NaN);
    this.operands = new Float64Array(this.slots.length);
    this.tick = columns.indexOf('tick');
    this.reads = [...new Set([this.tick, ...reads])];
    const kept = new Set<number>();
    for (const step of steps) {
      if (!('name' in step)) continue;
      if (step.reads.every((slot) => slot < this.sources))
        this.running.push({ step, accumulator: accumulatorOf(step.name) });
      else for (const slot of [this.tick, ...step.reads]) if (slot < this.sources) kept.add(slot);
    }
    this.history = [...kept].map((slot) => ({ slot, series: new Series(Float64Array) }));
  }

  add(row: ArrayLike<Value>, param: (name: string) => number): void {
    const { slots } = this;
    const { columns, params } = this.outcomes;
    for (const slot of this.reads) {
      slots[slot] =
        slot < columns.length ? ((row[slot] as number | null) ?? NaN) : param(params[slot - columns.length]);
    }
    for (const { step, accumulator } of this.running) this.feed(step, accumulator);
    for (const { slot, series } of this.history) series.push(slots[slot]);
  }

  /** Not yet rounded. */
  finish(): number[] {
    const { slots, sources } = this;
    for (const [i, step] of this.outcomes.steps.entries()) {
      const value = 'name' in step ? this.resultOf(step) : this.wholeValue(step);
      slots[sources + i] = Number.isFinite(value) ? value : NaN;
    }
    return this.outcomes.results.map((slot) => slots[slot]);
  }

  private resultOf(aggregate: Aggregate): number {
    const { slots, history } = this;
    const p = aggregate.share ? this.wholeValue(aggregate.share) : 0.5;
    const running = this.running.find(({ step }) => step === aggregate);
    if (running) return running.accumulator.result(p);
    if (aggregate.reads.some((slot) => slot >= this.sources && Number.isNaN(slots[slot]))) return NaN;
    const accumulator = accumulatorOf(aggregate.name);
    const columns = history.map(({ series }) => series.values);
    // This ends on the last tick, which leaves the slots as they were.
    for (let row = 0; row < columns[0].length; row++) {
      for (let i = 0; i < history.length; i++) slots[history[i].slot] = columns[i][row];
      this.feed(aggregate, accumulator);
    }
    return accumulator.result(p);
  }

  private feed({ reads, conditions, operands }: Aggregate, accumulator: Accumulator): void {
    for (const slot of reads) if (Number.isNaN(this.slots[slot])) return;
    for (const condition of conditions) if (!(Math.abs(this.value(condition)) > 0)) return;
    accumulator.add(this.slots[this.tick], this.value(operands[0]), operands.length > 1 ? this.value(operands[1]) : 0);
  }

  /** A comparison would make 0 of an empty value. */
  private wholeValue(formula: Formula<Slot>): number {
    return formula.inputs.some(({ slot }) => Number.isNaN(this.slots[slot])) ? NaN : this.value(formula);
  }

  private value(formula: Formula<Slot>): number {
    const { inputs } = formula;
    for (let i = 0; i < inputs.length; i++) this.operands[i] = this.slots[inputs[i].slot];
    return formula.evaluate(this.operands);
  }
}
