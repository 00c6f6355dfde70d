import { LIMITS } from '../config/world.js';
import { DECIMAL_SLACK, roundHalfAway } from '../rounding.js';
import { normal, TRAIT } from './chance.js';
import { type Amount, creatureInputs, evaluate, type KeyedFormula, type Odds, toAmount, toChance } from './quantity.js';
import type { Kind } from './species.js';
import type { State } from './state.js';

const MAX_ENERGY = LIMITS.energy * 1000;

export function sizeOf(state: State, row: number): number {
  const { size, species } = state.pool.now;
  return size === null ? state.rules.kinds[species[row]].size : size[row];
}

function evaluateFor(state: State, formula: KeyedFormula, row: number, energy: number): number {
  const { species, size, speed, sense, age } = state.pool.now;
  const kind = state.rules.kinds[species[row]];
  creatureInputs[0] = (size === null ? kind.size : size[row]) / 1000;
  creatureInputs[1] = (speed === null ? kind.speed : speed[row]) / 1000;
  creatureInputs[2] = (sense === null ? kind.sense : sense[row]) / 1000;
  creatureInputs[3] = age[row] + state.band.aged;
  creatureInputs[4] = energy / 1000;
  creatureInputs[5] = state.tick;
  return evaluate(formula, creatureInputs, state.tick);
}

function workOutAmount(state: State, formula: KeyedFormula, row: number, energy: number): number {
  return toAmount(evaluateFor(state, formula, row, energy));
}

/** What an amount comes to for one creature, which has `energy` at this moment. */
export function amountFor(state: State, amount: Amount, row: number, energy: number): number {
  return amount.varying === null ? amount.fixed : workOutAmount(state, amount.varying, row, energy);
}

export function chanceFor(state: State, odds: Odds, row: number, energy: number): number {
  return odds.varying === null ? odds.chance : toChance(evaluateFor(state, odds.varying, row, energy));
}

export function addEnergy(energy: number, change: number): number {
  return Math.min(MAX_ENERGY, energy + change);
}

/** Tells the next formula what is being eaten. */
export function setPrey(size: number, energy: number): void {
  creatureInputs[6] = size / 1000;
  creatureInputs[7] = energy / 1000;
}

/** What a parent with this much energy gives to its young: `roundHalfAway`, less its branch on the sign. */
export function shareOf(kind: Kind, energy: number): number {
  return (energy * kind.share * (1 + DECIMAL_SLACK) + 0.5) | 0;
}

/** A trait of the young that a creature has in this tick. `trait` is its place in TRAITS. */
export function inherit(state: State, parent: number, trait: number, value: number): number {
  const mutation = state.rules.kinds[state.pool.now.species[parent]].mutations[trait];
  if (mutation === null) return value;
  const change = roundHalfAway(mutation.sd * normal(state.dice, parent, TRAIT + 2 * trait));
  return Math.max(mutation.min, Math.min(mutation.max, value + change)) | 0;
}

export function sizeOfYoung(state: State, parent: number): number {
  return inherit(state, parent, 0, sizeOf(state, parent));
}
