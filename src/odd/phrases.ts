import { parseFormula } from '../config/formula/parse.js';
import type { Area, Placement, Quantity, Span, World } from '../config/world.js';
import { any, type Test, those } from './facts.js';
import { about, amount, amountOf, code, type Maybe, series, text } from './markdown.js';

const MOST_CELLS = 12;

/** A paragraph for each species of which there is something to say. */
export function forSpecies(world: World, say: (...subject: Parameters<Test>) => Maybe[]): string[] {
  return those(world, () => true).map(([name, species]) => about(text(name), ...say(species, name, world)));
}

/** A rule that is told only if some species needs it. */
export function ifAny(world: World, test: Test, rule: string): Maybe {
  return any(world, test) && rule;
}

export function drawn(value: Span | Quantity): string {
  return Array.isArray(value) ? `uniform from ${amount(value[0])} to ${amount(value[1])}` : amount(value);
}

function isCondition(chance: Quantity): boolean {
  const term = typeof chance === 'string' && parseFormula(chance);
  return term && term.type === 'call' && /^([<>]=?|[=!]=|and|or|not)$/.test(term.name);
}

/** To follow a verb: " with probability 0.2", " if `age > 5`", or nothing for a certainty. */
export function withProbability(chance: Quantity = 1): string {
  if (isCondition(chance)) return ` if ${amount(chance)}`;
  return chance === 1 ? '' : ` with probability ${amount(chance)}`;
}

/** Which cells, or nothing for all of them. */
export function within({ area, where }: { area?: Area; where?: Quantity }): string {
  const rectangle =
    area &&
    ` in the rectangle of ${amount(area.width)} × ${amount(area.height)} cells whose top left cell is (${area.x}, ${area.y})`;
  return `${rectangle ?? ''}${where === undefined ? '' : ` where ${code(`${where}`)} holds`}`;
}

/** Such as "20 individuals, each on a cell chosen at random". */
export function placed(placement: Placement): string {
  const { count = 0, density, at } = placement;
  if (!at) {
    const many = density === undefined ? amountOf(count, 'individual') : `${amountOf(density, 'individual')} per cell`;
    return `${many}, each on an open cell chosen at random${within(placement)}`;
  }
  const listed = at.length > MOST_CELLS ? '' : ` ${series(at.map(([x, y]) => `(${x}, ${y})`))}`;
  const cells = `the ${listed ? '' : `${amount(at.length)} listed `}cell${at.length > 1 ? 's' : ''}${listed}${within(placement)}`;
  if (placement.count === undefined) return `one individual on ${at.length > 1 ? 'each of ' : ''}${cells}`;
  return `${amountOf(count, 'individual')}${at.length > 1 ? ', dealt in turn over' : ' on'} ${cells}`;
}

/** Such as "from 0.5 to 12". */
export function extremes(values: Iterable<number | null>): string {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) if (value !== null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return 'none';
  const [from, to] = [low, high].map((value) => amount(Number(value.toPrecision(7))));
  return low === high ? from : `from ${from} to ${to}`;
}
