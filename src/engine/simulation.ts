import { terrainSymbols } from '../config/numbers.js';
import type { World } from '../config/world.js';
import { RunError } from '../errors.js';
import type { Census } from './count/census.js';
import { readCensus } from './count/census.js';
import { takeMeasures } from './count/measures.js';
import type { Ending } from './count/stop.js';
import { stopCheck } from './count/stop.js';
import { giveBack } from './memory/allocate.js';
import { dropArrays } from './memory/lay-out.js';
import type { EngineOptions } from './options.js';
import { keptParams } from './regrow/params.js';
import { hasPlant } from './regrow/plants.js';
import { listGrazed } from './regrow/regrow.js';
import type { Run } from './run.js';
import { isInside, terrainAt } from './space/grid.js';
import { hasPlacedTerrain, hasTerrain } from './space/terrain.js';
import type { Snapshot } from './start/snapshot.js';
import { resumeRun, startRun } from './start/start.js';
import type { Births, Creatures } from './store/creatures.js';
import { listBirths, viewCreatures } from './store/creatures.js';
import { layerNow } from './store/layers.js';
import { PHASE } from './threads/hand.js';
import { TICK } from './tick.js';

/** With fewer, a tick is over in a millisecond or so. */
const LONG_TICK_CREATURES = 10_000;

/** One running world. Between ticks it can be read and saved. Close it, in case it has threads. */
export class Simulation {
  /** Why `stop` or `ticks` says that the run is over. */
  ended: Ending | null = null;
  /** The population at the start of each tick, summed since this simulation was made. */
  creatureTicks = 0;
  private stop: { world: World; check: ReturnType<typeof stopCheck> } | null = null;
  private symbols: string[] | undefined;
  /** Inside a tick, the one before it. */
  private lastTick: number | null = null;

  constructor(private readonly run: Run) {
    this.checkStop();
  }

  static start(world: World, options: EngineOptions = {}): Simulation {
    return new Simulation(startRun(world, options));
  }

  static resume(snapshot: Snapshot, options: EngineOptions = {}): Simulation {
    return new Simulation(resumeRun(snapshot, options));
  }

  /** The rules in force, which events change. */
  get world(): World {
    return this.run.world;
  }

  get origin(): World {
    return this.run.origin;
  }

  /** The last tick that was finished. */
  get tick(): number {
    return this.lastTick ?? this.run.state.tick;
  }

  get population(): number {
    return this.run.state.population;
  }

  get plants(): number {
    return this.run.ledger.plants;
  }

  /** By species, in file order. */
  get counts(): readonly number[] {
    return this.run.ledger.counts;
  }

  /** As in a snapshot. */
  get totals(): readonly number[] {
    return this.run.ledger.totals;
  }

  step(): void {
    this.beginTick();
    for (const step of TICK) step(this.run);
    this.endTick();
  }

  /** One tick, with pauses if it is long. A tick that is left unfinished spoils the simulation. */
  *stages(): Generator<void> {
    const isLong = this.population > LONG_TICK_CREATURES;
    this.beginTick();
    for (const step of TICK) {
      step(this.run);
      if (isLong) yield;
    }
    this.endTick();
  }

  /** A view of the pool, good until the next tick. */
  creatures(): Creatures {
    return viewCreatures(this.run.state, this.world);
  }

  /** Those of the last tick, if the option `births` is on. */
  births(): Births {
    return listBirths(this.run.state, this.run.laid, this.world);
  }

  /** In file order, with null for one that is empty. */
  measures(): (number | null)[] {
    return [...takeMeasures(this.run).values()];
  }

  /** The present value of any param. */
  param(name: string): number {
    return this.run.params.get(name) ?? (this.world.params[name] as number);
  }

  /** A view by `x + y * width`, good until the next tick. */
  layer(name: string): Float64Array {
    return layerNow(this.run.state, Object.keys(this.world.layers ?? {}).indexOf(name));
  }

  /** Sums by species, for the groups in `output.stats`. */
  census(): Census[] {
    this.run.team.run(PHASE.sumBand);
    return readCensus(this.run.state);
  }

  plantAt(x: number, y: number): boolean {
    const { state } = this.run;
    return state.rules.hasPlants && isInside(state.grid, x, y) && hasPlant(state, x, y, 0);
  }

  /** The name of the cell's terrain, in a world that has a map or a terrain with `where`. */
  terrainAt(x: number, y: number): string | null {
    const { grid } = this.run.state;
    this.symbols ??= hasTerrain(this.world) ? terrainSymbols(this.world) : [];
    return isInside(grid, x, y) ? (this.symbols[terrainAt(grid, x, y)] ?? null) : null;
  }

  /** Its creatures, layers and terrain are views, good until the next tick. */
  snapshot(): Snapshot {
    const { origin, world, state, ledger } = this.run;
    const { tick } = state;
    const [nextId] = state.nextId;
    const [totals, lived] = [[...ledger.totals], [...ledger.lived]];
    const numbers = {
      params: keptParams(this.run.params, world, world),
      measures: Object.fromEntries(
        [...takeMeasures(this.run)].filter((entry): entry is [string, number] => entry[1] !== null),
      ),
      layers: Object.fromEntries(Object.keys(world.layers ?? {}).map((name) => [name, this.layer(name)])),
      terrain: hasPlacedTerrain(world) ? state.grid.terrain : null,
    };
    return {
      origin,
      world,
      tick,
      totals,
      lived,
      nextId,
      creatures: this.creatures(),
      grazed: listGrazed(state),
      ...numbers,
    };
  }

  /** Ends its threads. It can still be read. */
  close(): void {
    this.run.team.dismiss();
  }

  /** Closes it, and hands its memory on to the next simulation. Only its counts can be read afterwards. */
  discard(): void {
    this.close();
    this.lastTick = this.tick;
    giveBack(dropArrays(this.run));
  }

  private beginTick(): void {
    if (this.lastTick !== null) throw new RunError('This simulation cannot go on: its last tick did not finish.');
    this.lastTick = this.run.state.tick;
    this.creatureTicks += this.population;
  }

  private endTick(): void {
    this.lastTick = null;
    this.checkStop();
  }

  private checkStop(): void {
    const { world } = this;
    if (this.stop?.world !== world) this.stop = { world, check: stopCheck(world) };
    this.ended = this.stop.check(this.run);
  }
}
