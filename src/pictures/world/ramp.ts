import { roundStep } from '../labels.js';

/** What a range of colors stands for. It only ever widens, so that a color keeps its meaning as long as it can. */
export class Ramp {
  low = 0;
  high = 1;
  private isSet = false;

  constructor(readonly name: string) {}

  /** Makes room for the values that are numbers, with round ends. */
  cover(values: Float64Array): void {
    let [low, high] = this.isSet ? [this.low, this.high] : [Infinity, -Infinity];
    for (let i = 0; i < values.length; i++) {
      if (!Number.isFinite(values[i])) continue;
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
    if (low > high || (this.isSet && low === this.low && high === this.high)) return;
    const step = roundStep(high - low || Math.abs(high) / 2 || 10, 10);
    // The slack keeps 0.3 from becoming 0.2 by way of 2.9999999999999996 steps.
    this.low = Math.min(Math.floor(low / step + 1e-9) * step, low);
    this.high = Math.max(Math.ceil(high / step - 1e-9) * step, high, this.low + step);
    this.isSet = true;
  }

  /** Which of so many colors a value has. */
  stepOf(value: number, colors: number): number {
    return Math.round(Math.min(Math.max((value - this.low) / (this.high - this.low), 0), 1) * (colors - 1));
  }
}
