import { INSTRUCTION_SIZE, operate } from './operations.js';

/** How the operations are written, in the order of their numbers. */
export const INSTRUCTIONS = [
  ...['+', '-', '*', '/', '%', '^', '^0.75', 'negate'],
  ...['<', '<=', '>', '>=', '==', '!=', 'and', 'or', 'not', '?'],
  ...['min()', 'max()', 'abs()', 'floor()', 'round()', 'sqrt()', 'exp()', 'log()', 'sin()', 'cos()'],
  // These turn a draw from 0 to 1 into another.
  ...['between', 'poisson'],
];

/** For one set of values. The engine runs the same instructions a column at a time. */
export function runProgram(code: Int32Array, registers: Float64Array): void {
  for (let at = 0; at < code.length; at += INSTRUCTION_SIZE) {
    registers[code[at + 1]] = operate(
      code[at],
      registers[code[at + 2]],
      registers[code[at + 3]],
      registers[code[at + 4]],
    );
  }
}
