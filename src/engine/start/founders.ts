import type { Path } from '../../config/problem.js';
import { formatPath, own } from '../../config/problem.js';
import type { Span, Trait, World } from '../../config/world.js';
import { TRAITS } from '../../config/world.js';
import { InputError, RunError } from '../../errors.js';
import { roundHalfAway, toThousandths } from '../../rounding.js';
import type { Dice } from '../chance.js';
import { pickWide, TRAIT } from '../chance.js';
import { KEPT, startTraits } from '../change/as-founder.js';
import { behold } from '../formulas/behold.js';
import { checkFormulas } from '../formulas/failure.js';
import { MOVERS } from '../formulas/subjects.js';
import { checkPopulation, reserveCreatures } from '../memory/room.js';
import { varyingTraits } from '../rules/species.js';
import type { Run } from '../run.js';
import { setCell } from '../space/cells.js';
import { xOf, yOf } from '../space/grid.js';
import { toHeading } from '../space/headings.js';
import { BATCH } from '../store/batch.js';
import { TICK_NUMBER } from '../store/brief.js';
import { CREATURE_COLUMNS, realColumns } from '../store/columns.js';
import type { Creatures } from '../store/creatures.js';
import { columnOf, keepRows, standStill, traitOf } from '../store/creatures.js';
import { sizeOf } from '../store/state.js';
import { PHASE } from '../threads/hand.js';
import type { Arrival } from './places.js';
import { Places } from './places.js';

// New creatures, at the start and by events.

/** The columns that a founder draws. */
type Drawn = 'energy' | 'age' | Trait;

/** One of a span's values, evenly, in units of one `scale`th. */
function drawFrom(span: Span, scale: number, dice: Dice, subject: number, purpose: number): number {
  if (typeof span === 'number') return roundHalfAway(span * scale);
  const low = roundHalfAway(span[0] * scale);
  return low + pickWide(dice, subject, purpose, roundHalfAway(span[1] * scale) - low + 1);
}

/** The rows from `first` to `end` as they were appended, all of one species. */
export interface Party {
  first: number;
  end: number;
  arrival: Arrival;
  dice: Dice;
}

/**
 * Appends creatures, with their cells in `toCell`, where those of the others must be too. `sortCreatures` must follow.
 * `path` leads to the species or to an `add`, which adds only as many as fit.
 */
export function place(run: Run, speciesIndex: number, arrival: Arrival, path: Path, dice: Dice): Party {
  const { state, world } = run;
  const { population: first } = state;
  const species = Object.values(world.species)[speciesIndex];
  Object.assign(state.dice, dice);
  const places = new Places(run, arrival, path);
  // One more than the world can hold is enough to show that they do not fit.
  const count = Math.min(places.count, (state.rules.capacity || Infinity) * state.grid.width * state.grid.height + 1);
  checkPopulation(first + count, state.numbers[TICK_NUMBER], run.options);
  if (first + count >= run.shape.creatures) {
    // Only `cell` keeps its contents.
    columnOf(state.cell).set(columnOf(state.toCell).subarray(0, first));
    reserveCreatures(run, first + count);
    standStill(state);
  }
  const { now, nextId } = state;
  now.species.fill(speciesIndex, first, first + count);
  for (const { name: key, group, scale, purpose } of CREATURE_COLUMNS) {
    const column = now[key];
    if (group === 'lineage') column.fill(0, first, first + count);
    if (purpose === undefined || column.length === 0) continue;
    const [given, span] = [arrival.from?.[key as Drawn], species[key as Drawn]];
    if (!given && typeof span === 'number') column.fill(drawFrom(span, scale, dice, 0, purpose), first, first + count);
    else for (let i = 0; i < count; i++) column[first + i] = drawFrom(given?.[i] ?? span, scale, dice, i, purpose);
  }
  for (const column of now.own) column.fill(0, first, first + count);
  for (const [name, given] of Object.entries(arrival.from?.traits ?? {})) {
    now.own[realColumns(world).indexOf(name)]?.set(
      name === 'heading' ? given.slice(0, count).map(toHeading) : given.slice(0, count),
      first,
    );
  }
  const end = giveCells(run, places, count, path, dice);
  for (let row = first; state.hasLineage && row < end; row++) now.id[row] = nextId[0] + row - first;
  nextId[0] += end - first;
  state.population = end;
  return { first, end, arrival, dice };
}

/** Returns the end of the rows that got one. */
function giveCells({ state, world }: Run, places: Places, count: number, path: Path, dice: Dice): number {
  const { toCell, now, population: first, grid } = state;
  const isEvent = path[0] === 'events';
  let end = first;
  for (let i = 0; i < count; i++) {
    const size = sizeOf(state, first + i);
    const cell = places.next(i, size, dice);
    if (cell >= 0 && !places.isClosed(cell, size)) {
      if (end < first + i) for (const { name } of CREATURE_COLUMNS) now[name].copyWithin(end, first + i, first + i + 1);
      setCell(toCell, end++, cell);
    } else if (!places.isNarrowed) {
      const name = Object.keys(world.species)[now.species[first + i]];
      throw new RunError(`species.${name}: no cell of its area is open to a creature of size ${size / 1000}.`);
    } else if (!isEvent) {
      const fault =
        cell >= 0
          ? `[${xOf(cell, grid.width)}, ${yOf(cell, grid.width)}] is closed to it by a terrain's where`
          : `only ${i} of its ${places.count} creatures find an open cell with room. Use fewer, or give them more cells`;
      throw new InputError(`${formatPath(path)}: ${fault}.`);
    }
  }
  return end;
}

/** Afterwards `order` has the row that each had before. */
export function sortCreatures({ state, team }: Run): void {
  team.share();
  team.runAlone(PHASE.sortRows);
  keepRows(state, state.population);
  team.share();
}

/** Gives the creatures of a party their own traits. `origins` has the row that each creature had when it was appended. */
export function giveTraits(run: Run, { first, end, arrival, dice }: Party, origins: Int32Array): void {
  const { state, world } = run;
  const { batch, population } = state;
  const { traits, speciesCount } = state.rules;
  Object.assign(state.dice, dice);
  behold(run, 'found');
  // They keep what they have been given as if from one more species. With `at` and `from` that is the centre of the cell.
  const isGiven = (name: string): boolean =>
    name.startsWith('place.') ? Boolean(arrival.at ?? arrival.from) : own(arrival.from?.traits, name) !== undefined;
  traits.has.set(
    realColumns(world).map((name) => (isGiven(name) ? KEPT : 0)),
    speciesCount * traits.count,
  );
  batch.formers.fill(speciesCount);
  for (let row = 0; row < population; ) {
    let count = 0;
    for (; row < population && count < BATCH; row++)
      if (origins[row] >= first && origins[row] < end) batch.founders[count++] = row;
    startTraits(state, MOVERS, count);
  }
  checkFormulas(run);
}

/** The creatures under new rules: a species whose size, speed or sense was changed draws it anew. */
export function redrawTraits(creatures: Creatures, before: World, after: World, dice: Dice): Creatures {
  const varying = varyingTraits(after);
  const spans = (world: World, trait: Trait): Span[] => Object.values(world.species).map((species) => species[trait]);
  let redrawn = creatures;
  for (const [t, trait] of TRAITS.entries()) {
    const [old, now] = [spans(before, trait), spans(after, trait)];
    const changed = now.map(
      (span, species) => `${[span].flat().map(toThousandths)}` !== `${[old[species]].flat().map(toThousandths)}`,
    );
    if (creatures[trait] ? !changed.includes(true) : !varying.includes(trait)) continue;
    const column = Int32Array.from(creatures.species, (species, row) =>
      changed[species]
        ? drawFrom(now[species], 1000, dice, row, TRAIT + 2 * t)
        : traitOf(creatures, before, trait, row),
    );
    redrawn = { ...redrawn, [trait]: column };
  }
  return redrawn;
}
