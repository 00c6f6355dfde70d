import { Grouper } from '../../../analysis/results/grouper.js';
import { InputError } from '../../../errors.js';
import type { Rows } from './rows.js';

const MOST_SPECIES = 1000;

export interface Spread {
  low: number;
  high: number;
  whole: boolean;
}

/** The traits of every creature at every tick of some tables. What does not fit in memory goes to the disk. */
export class Census {
  readonly species: string[] = [];
  /** For each table, or -1 if it has nobody. */
  readonly lastTicks: number[] = [];
  /** In ascending order. */
  ticks: number[] = [];
  hasSeveralTicks = false;
  /** For each species and trait. */
  private readonly spreads: Spread[][] = [];
  private readonly grouper: Grouper;

  constructor(readonly traits: string[]) {
    this.grouper = new Grouper(2 + traits.length);
  }

  async add(rows: Rows, fromTick: number): Promise<void> {
    const { traits, spreads } = this;
    const table = this.lastTicks.length;
    const record = new Float64Array(2 + traits.length);
    const ticks = new Set<number>();
    await rows.read(({ whole, text, number }) => {
      const tick = rows.columns.includes('tick') ? whole('tick') : 0;
      if (tick < fromTick) return;
      ticks.add(tick);
      const species = this.numberOf(text('species'), rows.name);
      [record[0], record[1]] = [table * MOST_SPECIES + species, tick];
      for (let i = 0; i < traits.length; i++) {
        const [value, spread] = [number(traits[i]), spreads[species][i]];
        record[2 + i] = value;
        if (value < spread.low) spread.low = value;
        if (value > spread.high) spread.high = value;
        if (value % 1) spread.whole = false;
      }
      this.grouper.add(record);
    });
    this.lastTicks.push([...ticks].reduce((last, tick) => Math.max(last, tick), -1));
    this.hasSeveralTicks ||= ticks.size > 1;
    this.ticks = [...new Set([...this.ticks, ...ticks])].sort((a, b) => a - b);
  }

  spreadOf(species: string, trait: string): Spread {
    return this.spreads[this.species.indexOf(species)][this.traits.indexOf(trait)];
  }

  /** For each tick at which the species lives, its values in ascending order. */
  *samples(
    table: number,
    species: string,
    trait: string,
    fromTick = 0,
  ): Generator<{ tick: number; values: Float64Array }> {
    const wanted = table * MOST_SPECIES + this.species.indexOf(species);
    for (const { major, minor: tick, field } of this.grouper.groups()) {
      if (major !== wanted || tick < fromTick) continue;
      const values = field(2 + this.traits.indexOf(trait)).filter(Number.isFinite);
      yield { tick, values: values.sort() };
    }
  }

  lastSample(table: number, species: string, trait: string): Float64Array {
    const [last] = this.samples(table, species, trait, this.lastTicks[table]);
    return last?.values ?? new Float64Array(0);
  }

  close(): void {
    this.grouper.close();
  }

  private numberOf(species: string, file: string): number {
    const known = this.species.indexOf(species);
    if (known >= 0) return known;
    if (this.species.length === MOST_SPECIES)
      throw new InputError(`${file}: column "species" has over ${MOST_SPECIES} different names.`);
    this.spreads.push(this.traits.map(() => ({ low: Infinity, high: -Infinity, whole: true })));
    return this.species.push(species) - 1;
  }
}
