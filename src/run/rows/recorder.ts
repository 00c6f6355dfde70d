import { changesOf } from '../../config/schema/column-names.js';
import { type Output, type StatsGroup, TRAITS, type World } from '../../config/world.js';
import type { Census, Simulation } from '../../engine/index.js';
import { FLOW_COUNT, fixedTraits } from '../../engine/index.js';
import { type Column, toMeasure, toSixDecimals, type Value, type Values } from '../../tables/row.js';
import { columnsOf, flowsOf, groupsOf, summedTraits } from './columns.js';
import { traitFigures } from './trait-figures.js';

/** Takes a simulation's rows. */
export class Recorder {
  /** The simulation's totals at the last regular row. An extra last row leaves them, so that a run can go on. */
  readonly since: number[];
  private readonly world: World;
  private readonly every: number;
  private readonly names: string[];
  private readonly flowCount: number;
  private readonly changeCount: number;
  private readonly traits: string[];
  private readonly groups: StatsGroup[];
  private readonly needsCensus: boolean;
  private knownColumns: Column[] | undefined;

  constructor(
    private readonly simulation: Simulation,
    since: readonly number[] = simulation.totals,
    /** In place of the world's own keys. */
    output?: Partial<Output>,
  ) {
    const world = output
      ? { ...simulation.world, output: { ...simulation.world.output, ...output } }
      : simulation.world;
    this.world = world;
    this.since = [...since];
    this.every = world.output.every;
    this.names = Object.keys(world.species);
    this.flowCount = flowsOf(world).length;
    this.changeCount = changesOf(world).length;
    this.traits = summedTraits(world);
    this.groups = groupsOf(world);
    this.needsCensus = this.groups.some((group) => group !== 'flows');
  }

  /** Worked out on demand, since a sweep has a recorder for each run and never asks. */
  get columns(): Column[] {
    this.knownColumns ??= columnsOf(this.world);
    return this.knownColumns;
  }

  /** Whether the present tick has a row even if the run goes on. */
  get isRegular(): boolean {
    return this.simulation.tick % this.every === 0;
  }

  /** The present tick's row, or one for each species if they are long. */
  rows(): Values[] {
    const census = this.needsCensus ? this.simulation.census() : [];
    const rows = this.world.output.long ? this.names.map((_, i) => this.longRow(i, census)) : [this.wideRow(census)];
    if (this.traits.length > 0 || this.world.measures) this.addOwn(rows);
    if (this.isRegular) this.skip();
    return rows;
  }

  /** Counts flows afresh from here, as taking a regular row does. */
  skip(): void {
    const { totals } = this.simulation;
    for (let i = 0; i < totals.length; i++) this.since[i] = totals[i];
  }

  private wideRow(census: Census[]): Value[] {
    const { tick, population, plants, counts } = this.simulation;
    const row: Value[] = [tick, population, plants];
    for (const count of counts) row.push(count);
    for (let flow = 0; flow < this.flowCount; flow++) {
      let sum = 0;
      for (let species = 0; species < counts.length; species++) sum += this.rise(species * FLOW_COUNT + flow);
      row.push(sum);
    }
    for (const group of this.groups) {
      for (let species = 0; species < counts.length; species++) this.addGroup(row, group, species, census[species]);
    }
    return row;
  }

  private longRow(species: number, census: Census[]): Value[] {
    const { tick, plants, counts } = this.simulation;
    const row: Value[] = [tick, this.names[species], counts[species], plants];
    this.addFlows(row, species);
    for (const group of this.groups) this.addGroup(row, group, species, census[species]);
    return row;
  }

  private addOwn(rows: Value[][]): void {
    const { simulation, traits, world } = this;
    const figures = traits.length > 0 ? traitFigures(simulation, traits) : [];
    const measures = world.measures ? simulation.measures().map(toMeasure) : [];
    for (const [i, row] of rows.entries())
      row.push(...(world.output.long ? (figures[i] ?? []) : figures.flat()), ...measures);
  }

  /** How far one of the simulation's totals has risen since the last row. */
  private rise(total: number): number {
    return this.simulation.totals[total] - this.since[total];
  }

  private addFlows(row: Value[], species: number): void {
    const { flowCount, changeCount } = this;
    for (let flow = 0; flow < flowCount; flow++) row.push(this.rise(species * FLOW_COUNT + flow));
    const changes = this.names.length * FLOW_COUNT + species * changeCount;
    for (let change = 0; change < changeCount; change++) row.push(this.rise(changes + change));
  }

  private addGroup(row: Value[], group: StatsGroup, species: number, census: Census): void {
    const count = this.simulation.counts[species];
    const mean = (sum: number, scale: number): Value => (count === 0 ? null : toSixDecimals(sum / (count * scale)));
    if (group === 'flows') this.addFlows(row, species);
    if (group === 'energy') row.push(mean(census.energy, 1000), mean(census.age, 1));
    if (group === 'space') row.push(census.cells);
    if (group !== 'traits') return;
    census.traits.forEach((sums, t) => {
      if (sums === null) {
        row.push(mean(fixedTraits(this.simulation.world)[TRAITS[t]][species] * count, 1000), mean(0, 1000));
      } else {
        // In whole numbers this difference is exact, however small the spread.
        const spread = Math.sqrt(Number(sums.squares * BigInt(count) - sums.sum * sums.sum));
        row.push(mean(Number(sums.sum), 1000), mean(spread, 1000));
      }
    });
  }
}
