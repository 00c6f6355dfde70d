import { lowerBound } from '../arrays.js';
import { MEAL, pick } from '../chance.js';
import { sizeOf } from '../individual.js';
import { DEAD, YOUNG } from '../pool.js';
import { sortIds } from '../sort.js';
import type { Kind } from '../species.js';
import type { State } from '../state.js';
import { NO_MEAL, rowOf, sizeOfMeal } from './meal.js';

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
  /** By twice the seat within the cell, plus one for the young. */
  private readonly places: Int32Array;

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
    const mealOf = (id: number): number => order[first + (id >> 1)] ^ -(id & 1);
    this.meals = part(3);
    this.sizes = part(4);
    this.places = part(5);
    this.starts = buffer.subarray(14 * adults + 1);

    let count = 0;
    for (let id = 0; id < 2 * adults; id++) {
      species[id] = now.species[rowOf(mealOf(id))];
      if (id % 2 === 1 && (kinds[species[id]].throw > 0 || kinds[species[id]].breedAge > now.age[~mealOf(id)] + 1))
        continue;
      sizes[id] = sizeOfMeal(state, mealOf(id));
      ids[count++] = id;
    }
    sortIds(ids, 0, count, sizes, this.meals);
    sortIds(ids, 0, count, species, this.meals);
    this.tree = buffer.subarray(12 * adults, 12 * adults + count + 1);
    for (let place = 0; place < count; place++) {
      const id = ids[place];
      this.meals[place] = mealOf(id);
      this.sizes[place] = sizes[id];
      this.places[id] = place;
      this.starts[species[id] + 1]++;
      if (id % 2 === 0) this.change(place, 1);
    }
    for (let i = 0; i < kinds.length; i++) this.starts[i + 1] += this.starts[i];
  }

  /** A crowd needs a menu only if there is a hunter in it. */
  static of(state: State, first: number, end: number): CrowdMenu | null {
    const { order, now } = state.pool;
    for (let seat = first; seat < end; seat++) {
      if (state.rules.kinds[now.species[order[seat]]].hunts) return new CrowdMenu(state, first, end);
    }
    return null;
  }

  /** Takes a creature off the menu for its own turn. */
  withdraw(seat: number): void {
    this.change(this.places[2 * (seat - this.first)], -1);
  }

  /** Puts on the menu whoever is alive after a turn: the creature, and its young. */
  restore(seat: number, fate: number): void {
    if ((fate & DEAD) === 0) this.change(this.places[2 * (seat - this.first)], 1);
    if (fate & YOUNG) this.change(this.places[2 * (seat - this.first) + 1], 1);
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
    if (!kind.named[species]) end = lowerBound(this.sizes, limit, start, end);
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
