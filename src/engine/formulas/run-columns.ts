// Kernel.

import { pow } from '../../config/formula/math.js';
import {
  ABOVE,
  ADD,
  AND,
  AT_LEAST,
  AT_MOST,
  BELOW,
  BETWEEN,
  DIVIDE,
  EQUAL,
  FLOOR,
  IF_ELSE,
  INSTRUCTION_SIZE,
  MAX,
  MIN,
  MULTIPLY,
  NOT,
  OR,
  operate,
  POWER,
  SQRT,
  SUBTRACT,
  THREE_QUARTERS,
  UNEQUAL,
} from '../../config/formula/operations.js';
import type { Reals } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import { real, whole } from '../../dialect/js/numbers.js';
import {
  bothOf,
  choicesOf,
  differencesOf,
  eitherOf,
  fillColumn,
  floorsOf,
  greaterOf,
  isAtMost,
  isBelow,
  isEqual,
  isUnequal,
  lesserOf,
  negationOf,
  productsOf,
  ratiosOf,
  rootsOf,
  sumsOf,
  threeQuarterPowersOf,
} from '../../dialect/js/reals.js';
import { BATCH } from '../store/batch.js';
import type { State } from '../store/state.js';
import type { Program } from './quantity.js';

// A register is a column of `BATCH` doubles, so an instruction is decoded once for a whole batch.

/** The powers of a constant up to this are worked out once for a batch. */
const FEW_POWERS = 16;

export function fillConstants(program: Program, registers: Reals, first: i32, count: i32): void {
  for (let i = 0; i < program.constantCount; i++) {
    fillColumn(registers, first + (program.inputCount + i) * BATCH, count, program.constants[i]);
  }
}

/** Runs a program whose registers start at `first` and hold its inputs and constants, on `count` entries of each. */
export function runColumns(state: State, program: Program, first: i32, count: i32): void {
  const registers = state.desk.registers;
  const code = program.code;
  for (let at = 0; at < program.codeLength; at += INSTRUCTION_SIZE) {
    const to = first + code[at + 1] * BATCH;
    const a = first + code[at + 2] * BATCH;
    const b = first + code[at + 3] * BATCH;
    const c = first + code[at + 4] * BATCH;
    const constant = code[at + 2] - program.inputCount;
    const isOfConstant = constant >= 0 && constant < program.constantCount;
    if (code[at] === POWER && isOfConstant && count > 4 * FEW_POWERS)
      raise(state.batch.powers, registers, to, registers[a], b, count);
    else if (!runAtOnce(code[at], registers, to, a, b, c, count)) runSingly(code[at], registers, to, a, b, c, count);
  }
}

function runSingly(operation: i32, r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = operate(operation, r[a + i], r[b + i], r[c + i]);
}

/** The exponent is often a count of neighbors, as in `0.9^near(sick, 1)`. */
function raise(powers: Reals, r: Reals, to: i32, base: f64, exponents: i32, count: i32): void {
  for (let n = 0; n < FEW_POWERS; n++) powers[n] = pow(base, real(n));
  for (let i = 0; i < count; i++) {
    const exponent = r[exponents + i];
    const n = whole(exponent) & (FEW_POWERS - 1);
    r[to + i] = real(n) === exponent ? powers[n] : pow(base, exponent);
  }
}

/** The same as `operate` for arithmetic, roots, comparisons, logic and choices. Returns false for any other operation. */
function runAtOnce(operation: i32, r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): boolean {
  // biome-ignore format: one operation to a line reads as a table
  switch (operation) {
    case ADD: sumsOf(r, to, a, b, count); break;
    case SUBTRACT: differencesOf(r, to, a, b, count); break;
    case MULTIPLY: productsOf(r, to, a, b, count); break;
    case DIVIDE: ratiosOf(r, to, a, b, count); break;
    case BELOW: isBelow(r, to, a, b, count); break;
    case ABOVE: isBelow(r, to, b, a, count); break;
    case AT_MOST: isAtMost(r, to, a, b, count); break;
    case AT_LEAST: isAtMost(r, to, b, a, count); break;
    case EQUAL: isEqual(r, to, a, b, count); break;
    case UNEQUAL: isUnequal(r, to, a, b, count); break;
    case AND: bothOf(r, to, a, b, count); break;
    case OR: eitherOf(r, to, a, b, count); break;
    case NOT: negationOf(r, to, a, count); break;
    case MIN: lesserOf(r, to, a, b, count); break;
    case MAX: greaterOf(r, to, a, b, count); break;
    case FLOOR: floorsOf(r, to, a, count); break;
    case SQRT: rootsOf(r, to, a, count); break;
    case THREE_QUARTERS: threeQuarterPowersOf(r, to, a, count); break;
    case IF_ELSE: choicesOf(r, to, a, b, c, count); break;
    case BETWEEN:
      differencesOf(r, to, b, a, count);
      productsOf(r, to, to, c, count);
      sumsOf(r, to, a, to, count);
      break;
    default: return false;
  }
  return true;
}
