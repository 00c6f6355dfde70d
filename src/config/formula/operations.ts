// Kernel.
import { type f64, type i32, real, whole } from '../../dialect/js/numbers.js';
import { roundHalfAway } from '../../rounding.js';
import { cos, exp, log, pow, sin, threeQuarterPower } from './math.js';
import { poisson } from './poisson.js';

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
const MODULO = 4;
export const POWER = 5;
export const THREE_QUARTERS = 6;
const NEGATE = 7;
export const BELOW = 8;
export const AT_MOST = 9;
export const ABOVE = 10;
export const AT_LEAST = 11;
export const EQUAL = 12;
export const UNEQUAL = 13;
export const AND = 14;
export const OR = 15;
export const NOT = 16;
export const IF_ELSE = 17;
export const MIN = 18;
export const MAX = 19;
const ABS = 20;
export const FLOOR = 21;
const ROUND = 22;
export const SQRT = 23;
const EXP = 24;
const LOG = 25;
const SIN = 26;
const COS = 27;
export const BETWEEN = 28;
const POISSON = 29;

/** An instruction is its operation, the register that it writes and the three that it may read. */
export const INSTRUCTION_SIZE = 5;

/** Takes the sign of the divisor, as in R and Python, so that `(tick - 30) % 100` never goes below 0. */
function modulo(a: f64, b: f64): f64 {
  // Whole numbers take the processor's own instruction instead of a call to fmod.
  const areWhole = real(whole(a)) === a && real(whole(b)) === b && a >= 0 && b > 0;
  const rest = areWhole ? real(whole(a) % whole(b)) : a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

/** Neither 0 nor NaN. @inline */
export function holds(value: f64): boolean {
  return Math.abs(value) > 0;
}

/** What each operation of a formula means. @inline */
export function operate(operation: i32, a: f64, b: f64, c: f64): f64 {
  // biome-ignore format: one operation to a line reads as a table
  switch (operation) {
    case ADD: return a + b;
    case SUBTRACT: return a - b;
    case MULTIPLY: return a * b;
    case DIVIDE: return a / b;
    case MODULO: return modulo(a, b);
    case POWER: return pow(a, b);
    case THREE_QUARTERS: return threeQuarterPower(a);
    case NEGATE: return -a;
    case BELOW: return a < b ? 1 : 0;
    case AT_MOST: return a <= b ? 1 : 0;
    case ABOVE: return a > b ? 1 : 0;
    case AT_LEAST: return a >= b ? 1 : 0;
    case EQUAL: return a === b ? 1 : 0;
    case UNEQUAL: return a !== b ? 1 : 0;
    case AND: return holds(a) && holds(b) ? 1 : 0;
    case OR: return holds(a) || holds(b) ? 1 : 0;
    case NOT: return holds(a) ? 0 : 1;
    // Both branches have been worked out. Only a result can fail a run, so the one not taken does no harm.
    case IF_ELSE: return holds(a) ? b : c;
    case MIN: return Math.min(a, b);
    case MAX: return Math.max(a, b);
    case ABS: return Math.abs(a);
    case FLOOR: return Math.floor(a);
    case ROUND: return roundHalfAway(a);
    case SQRT: return Math.sqrt(a);
    case EXP: return exp(a);
    case LOG: return log(a);
    case SIN: return sin(a);
    case COS: return cos(a);
    case BETWEEN: return a + (b - a) * c;
    case POISSON: return poisson(a, b);
  }
  return NaN;
}
