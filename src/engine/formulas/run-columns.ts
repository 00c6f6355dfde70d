// Kernel.

import {
  ABOVE,
  ADD,
  AND,
  AT_LEAST,
  AT_MOST,
  BELOW,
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
  SQRT,
  SUBTRACT,
  THREE_QUARTERS,
  UNEQUAL,
} from '../../config/formula/operations.js';
import type { Reals } from '../../dialect/js/columns.js';
import type { f64, i32 } from '../../dialect/js/numbers.js';
import {
  both,
  floorOf,
  greater,
  ifElse,
  isAtMost,
  isBelow,
  isEqual,
  lesser,
  minus,
  over,
  PAIR,
  plus,
  readPair,
  root,
  sumOfPair,
  times,
  truth,
  writePair,
} from '../../dialect/js/pairs.js';
import { BATCH } from '../store/batch.js';
import type { Program } from './quantity.js';

// A register is a column of `BATCH` doubles, so an instruction is decoded once for a whole batch.

export function fillColumn(registers: Reals, to: i32, count: i32, value: f64): void {
  const pair = both(value);
  for (let i = to; i < to + count; i += PAIR) writePair(registers, i, pair);
}

export function areFinite(registers: Reals, from: i32, count: i32): boolean {
  // Any finite number less itself is 0, and anything else is NaN.
  let sum: f64 = 0;
  let pairs = both(0);
  let i = from;
  for (; i + PAIR <= from + count; i += PAIR)
    pairs = plus(pairs, minus(readPair(registers, i), readPair(registers, i)));
  for (; i < from + count; i++) sum += registers[i] - registers[i];
  return sum + sumOfPair(pairs) === 0;
}

/** Runs a program whose registers start at `first` and hold its inputs, on the first `count` entries of each. */
export function runColumns(program: Program, registers: Reals, first: i32, count: i32): void {
  const code = program.code;
  for (let i = 0; i < program.constantCount; i++) {
    fillColumn(registers, first + (program.inputCount + i) * BATCH, count, program.constants[i]);
  }
  for (let at = 0; at < program.codeLength; at += INSTRUCTION_SIZE) {
    const to = first + code[at + 1] * BATCH;
    const a = first + code[at + 2] * BATCH;
    const b = first + code[at + 3] * BATCH;
    const c = first + code[at + 4] * BATCH;
    if (!runInPairs(code[at], registers, to, a, b, c, count)) runSingly(code[at], registers, to, a, b, c, count);
  }
}

function runSingly(operation: i32, r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): void {
  for (let i = 0; i < count; i++) r[to + i] = operate(operation, r[a + i], r[b + i], r[c + i]);
}

/** The same as `operate` for arithmetic, roots, comparisons, logic and choices. Returns false for any other operation. */
function runInPairs(operation: i32, r: Reals, to: i32, a: i32, b: i32, c: i32, count: i32): boolean {
  // biome-ignore format: one operation to a line reads as a table
  switch (operation) {
    case ADD: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, plus(readPair(r, a + i), readPair(r, b + i))); break;
    case SUBTRACT: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, minus(readPair(r, a + i), readPair(r, b + i))); break;
    case MULTIPLY: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, times(readPair(r, a + i), readPair(r, b + i))); break;
    case DIVIDE: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, over(readPair(r, a + i), readPair(r, b + i))); break;
    case BELOW: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, isBelow(readPair(r, a + i), readPair(r, b + i))); break;
    case ABOVE: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, isBelow(readPair(r, b + i), readPair(r, a + i))); break;
    case AT_MOST: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, isAtMost(readPair(r, a + i), readPair(r, b + i))); break;
    case AT_LEAST: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, isAtMost(readPair(r, b + i), readPair(r, a + i))); break;
    case EQUAL: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, isEqual(readPair(r, a + i), readPair(r, b + i))); break;
    case UNEQUAL: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, minus(both(1), isEqual(readPair(r, a + i), readPair(r, b + i)))); break;
    case AND: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, times(truth(readPair(r, a + i)), truth(readPair(r, b + i)))); break;
    case OR: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, ifElse(readPair(r, a + i), both(1), truth(readPair(r, b + i)))); break;
    case NOT: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, minus(both(1), truth(readPair(r, a + i)))); break;
    case MIN: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, lesser(readPair(r, a + i), readPair(r, b + i))); break;
    case MAX: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, greater(readPair(r, a + i), readPair(r, b + i))); break;
    case FLOOR: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, floorOf(readPair(r, a + i))); break;
    case SQRT: for (let i = 0; i < count; i += PAIR) writePair(r, to + i, root(readPair(r, a + i))); break;
    case THREE_QUARTERS:
      for (let i = 0; i < count; i += PAIR) {
        const half = root(readPair(r, a + i));
        writePair(r, to + i, times(half, root(half)));
      }
      break;
    case IF_ELSE:
      for (let i = 0; i < count; i += PAIR) {
        writePair(r, to + i, ifElse(readPair(r, a + i), readPair(r, b + i), readPair(r, c + i)));
      }
      break;
    default: return false;
  }
  return true;
}
