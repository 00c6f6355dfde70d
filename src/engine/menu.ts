import { lowerBound } from './arrays.js';
import { MEAL, pick } from './chance.js';
import { sizeOf, sizeOfYoung } from './creature.js';
import { DEAD, YOUNG } from './pool.js';
import { sortIds } from './sort.js';
import { canEat, type Kind } from './species.js';
import type { State } from './state.js';
import { FEW } from './turns.js';

// A meal is a row of the pool, or `~row` for the young that this row has just borne. A hunter draws from what it
// can eat in one fixed order: by species, then size, then adults before young, then seat.

export const NO_MEAL = 2 ** 31 - 1;

export function rowOf(meal: number): number {
  return meal < 0 ? ~meal : meal;
}

export function sizeOfMeal(state: State, meal: number): number {
  return meal < 0 ? sizeOfYoung(state, ~meal) : sizeOf(state, meal);
}

const meals = new Int32Array(2 * FEW);
const ranks = new Float64Array(2 * FEW);

/** Adds a meal to the first `count` if the hunter can eat it, and returns the new count. */
function offer(state: State, kind: Kind, hunterSize: number, meal: number, count: number): number {
  const species = state.pool.now.species[rowOf(meal)];
  const size = sizeOfMeal(state, meal);
  if (!canEat(kind, hunterSize, species, size)) return count;
  const rank = species * 2 ** 32 + size * 2 + (meal >>> 31);
  let place = count;
  for (; place > 0 && ranks[place - 1] > rank; place--) {
    ranks[place] = ranks[place - 1];
    meals[place] = meals[place - 1];
  }
  ranks[place] = rank;
  meals[place] = meal;
  return count + 1;
}

/** The meal of the hunter at `seat`, among the few in seats `first` to `end`. */
export function pickFromFew(state: State, kind: Kind, seat: number, first: number, end: number): number {
  const { order, fate } = state.pool;
  const size = sizeOf(state, order[seat]);
  let count = 0;
  for (let other = first; other < end; other++) {
    const row = order[other];
    if (other !== seat && (fate[row] & DEAD) === 0) count = offer(state, kind, size, row, count);
    if (fate[row] & YOUNG) count = offer(state, kind, size, ~row, count);
  }
  return count === 0 ? NO_MEAL : meals[pick(state.dice, order[seat], MEAL, count)];
}

/**
 * A crowd's meals in their order, with a Fenwick tree that counts the living ones. What a hunter can eat of each
 * species is one stretch of them, so picking takes logarithmic time. Young that may yet be born have a place ready.
 */
export class CrowdMenu {
  /** By place. */
  private readonly meals: Int32Array;
  private readonly sizes: Int32Array;
  private readonly tree: Int32Array;
  /** The first place of each species. */
  private readonly starts: Int32Array;
  /** By seat within the cell, and after those the same for the young. */
  private readonly places: Int32Array;
  private readonly adults: number;

  constructor(
    private readonly state: State,
    private readonly first: number,
    end: number,
  ) {
    const { order, now } = state.pool;
    const { kinds } = state.rules;
    const adults = end - first;
    const buffer = new Int32Array(14 * adults + kinds.length + 2);
    const part = (i: number): Int32Array => buffer.subarray(2 * adults * i, 2 * adults * (i + 1));
    const [ids, species, sizes] = [part(0), part(1), part(2)];
    const mealOf = (id: number): number => (id < adults ? order[first + id] : ~order[first + id - adults]);
    this.adults = adults;
    this.meals = part(3);
    this.sizes = part(4);
    this.places = part(5);
    this.starts = buffer.subarray(14 * adults + 1);

    let count = 0;
    for (let id = 0; id < 2 * adults; id++) {
      species[id] = now.species[rowOf(mealOf(id))];
      if (id >= adults && (kinds[species[id]].throw > 0 || kinds[species[id]].breedAge > now.age[~mealOf(id)] + 1))
        continue;
      sizes[id] = sizeOfMeal(state, mealOf(id));
      ids[count++] = id;
    }
    sortIds(ids, 0, count, species, sizes, this.meals);
    this.tree = buffer.subarray(12 * adults, 12 * adults + count + 1);
    for (let place = 0; place < count; place++) {
      const id = ids[place];
      this.meals[place] = mealOf(id);
      this.sizes[place] = sizes[id];
      this.places[id] = place;
      this.starts[species[id] + 1]++;
      if (id < adults) this.change(place, 1);
    }
    for (let i = 0; i < kinds.length; i++) this.starts[i + 1] += this.starts[i];
  }

  /** Takes a creature off the menu for its own turn. */
  withdraw(seat: number): void {
    this.change(this.places[seat - this.first], -1);
  }

  /** Puts on the menu whoever is alive after a turn: the creature, and its young. */
  restore(seat: number, fate: number): void {
    if ((fate & DEAD) === 0) this.change(this.places[seat - this.first], 1);
    if (fate & YOUNG) this.change(this.places[seat - this.first + this.adults], 1);
  }

  /** Picks a hunter's meal and takes it off the menu. */
  take(kind: Kind, row: number): number {
    const limit = sizeOf(this.state, row) * kind.preySize;
    let count = 0;
    for (const species of kind.prey) count += this.countEdible(kind, species, limit);
    let rank = pick(this.state.dice, row, MEAL, count);
    for (const species of kind.prey) {
      const edible = this.countEdible(kind, species, limit);
      if (rank < edible) {
        const place = this.placeOf(this.countBefore(this.starts[species]) + rank);
        this.change(place, -1);
        return this.meals[place];
      }
      rank -= edible;
    }
    return NO_MEAL;
  }

  private countEdible(kind: Kind, species: number, limit: number): number {
    const start = this.starts[species];
    let end = this.starts[species + 1];
    if (kind.namedMeals[species] === null) end = lowerBound(this.sizes, limit, start, end);
    return end === start ? 0 : this.countBefore(end) - this.countBefore(start);
  }

  private change(place: number, by: number): void {
    for (let node = place + 1; node < this.tree.length; node += node & -node) this.tree[node] += by;
  }

  private countBefore(place: number): number {
    let count = 0;
    for (let node = place; node > 0; node &= node - 1) count += this.tree[node];
    return count;
  }

  /** The place of the living meal that has `rank` others before it. */
  private placeOf(rank: number): number {
    let place = 0;
    for (let stride = 1 << (31 - Math.clz32(this.tree.length)); stride > 0; stride >>= 1) {
      if (place + stride >= this.tree.length || this.tree[place + stride] > rank) continue;
      place += stride;
      rank -= this.tree[place];
    }
    return place;
  }
}
