import { roundHalfAway } from '../../rounding.js';
import { cos, exp, log, pow, sin, threeQuarterPower } from './math.js';

/** An instruction's number is its place here. `runProgram` spells the numbers out, so that V8 builds a jump table. */
export const INSTRUCTIONS = [
  ...['+', '-', '*', '/', '%', '^', '^0.75', 'negate'],
  ...['<', '<=', '>', '>=', '==', '!=', 'and', 'or', 'not', '?'],
  ...['min()', 'max()', 'abs()', 'floor()', 'round()', 'sqrt()', 'exp()', 'log()', 'sin()', 'cos()'],
];

/** An instruction is its number, the register that it writes and the three that it may read. */
const INSTRUCTION_SIZE = 5;

/** Takes the sign of the divisor, as in R and Python, so that `(tick - 30) % 100` never goes below 0. */
function modulo(a: number, b: number): number {
  // Whole numbers take the processor's own instruction instead of a call to fmod.
  const rest = (a | 0) === a && (b | 0) === b && a >= 0 && b > 0 ? (a | 0) % (b | 0) : a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

/** Values stay in the typed array from first to last, so nothing is boxed. */
export function runProgram(code: Int32Array, registers: Float64Array): void {
  for (let at = 0; at < code.length; at += INSTRUCTION_SIZE) {
    const to = code[at + 1];
    const a = registers[code[at + 2]];
    const b = registers[code[at + 3]];
    // biome-ignore format: one instruction to a line reads as a table
    switch (code[at]) {
      case 0: registers[to] = a + b; break;
      case 1: registers[to] = a - b; break;
      case 2: registers[to] = a * b; break;
      case 3: registers[to] = a / b; break;
      case 4: registers[to] = modulo(a, b); break;
      case 5: registers[to] = pow(a, b); break;
      case 6: registers[to] = threeQuarterPower(a); break;
      case 7: registers[to] = -a; break;
      case 8: registers[to] = a < b ? 1 : 0; break;
      case 9: registers[to] = a <= b ? 1 : 0; break;
      case 10: registers[to] = a > b ? 1 : 0; break;
      case 11: registers[to] = a >= b ? 1 : 0; break;
      case 12: registers[to] = a === b ? 1 : 0; break;
      case 13: registers[to] = a !== b ? 1 : 0; break;
      case 14: registers[to] = a && b ? 1 : 0; break;
      case 15: registers[to] = a || b ? 1 : 0; break;
      case 16: registers[to] = a ? 0 : 1; break;
      // Both branches have been worked out. Only a result can fail a run, so the one not taken does no harm.
      case 17: registers[to] = a ? b : registers[code[at + 4]]; break;
      case 18: registers[to] = Math.min(a, b); break;
      case 19: registers[to] = Math.max(a, b); break;
      case 20: registers[to] = Math.abs(a); break;
      case 21: registers[to] = Math.floor(a); break;
      case 22: registers[to] = roundHalfAway(a); break;
      case 23: registers[to] = Math.sqrt(a); break;
      case 24: registers[to] = exp(a); break;
      case 25: registers[to] = log(a); break;
      case 26: registers[to] = sin(a); break;
      case 27: registers[to] = cos(a); break;
    }
  }
}
