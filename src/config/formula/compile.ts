import { Cache } from '../../cache.js';
import { didYouMean } from '../../text/suggest.js';
import type { Quantity } from '../world.js';
import { FormulaError, parseFormula, type Term } from './parse.js';
import { INSTRUCTIONS, runProgram } from './program.js';

export interface Formula {
  text: string;
  /** Its value, if that does not depend on any variable. */
  constant: number | null;
  /** The inputs that it uses. The others need not be filled in. */
  reads: readonly number[];
  /** Its instructions, its registers with the constants in them, and the one that ends up with its value. */
  code: Int32Array;
  registers: Float64Array;
  result: number;
  /** `inputs[i]` is the value of `variables[i]`. The result may be infinite or NaN. */
  evaluate(inputs: Float64Array): number;
}

const FUNCTIONS = INSTRUCTIONS.filter((name) => name.endsWith('()')).map((name) => name.slice(0, -2));
/** What NetLogo, R, NumPy and spreadsheets call their random numbers. */
const RANDOM = /rand|^(r(unif|norm|binom|pois|exp)|uniform|normal|gauss)/i;
const NO_DRAWS =
  ' A formula draws nothing at random: use a chance, such as mortality, or start a trait from [low, high].';

class Program implements Formula {
  readonly text: string;
  readonly constant: number | null;
  readonly reads: readonly number[];
  readonly code: Int32Array;
  readonly registers: Float64Array;
  readonly result: number;

  constructor(text: string, draft: Draft, result: number) {
    this.text = text;
    this.constant = draft.known[result];
    this.reads = [...draft.reads];
    this.code = Int32Array.from(draft.code);
    this.registers = Float64Array.from(draft.known, (value) => value ?? 0);
    this.result = result;
  }

  evaluate(inputs: Float64Array): number {
    const { reads, registers } = this;
    for (let i = 0; i < reads.length; i++) registers[reads[i]] = inputs[reads[i]];
    runProgram(this.code, registers);
    return registers[this.result];
  }
}

interface Draft {
  variables: readonly string[];
  params: Record<string, number>;
  /** For each register, its value if that is known before the run. The variables come first. */
  known: (number | null)[];
  reads: Set<number>;
  code: number[];
}

function addRegister(draft: Draft, value: number | null): number {
  return draft.known.push(value) - 1;
}

/** Adds an instruction, or runs it now if its operands are known. Returns the register with its result. */
function emit(draft: Draft, name: string, operands: number[]): number {
  const instruction = INSTRUCTIONS.indexOf(name);
  const values = operands.map((register) => draft.known[register]);
  if (!values.includes(null)) {
    const registers = new Float64Array(3);
    registers.set(values as number[]);
    runProgram(Int32Array.of(instruction, 0, 0, 1, 2), registers);
    return addRegister(draft, registers[0]);
  }
  const [a, b = a, c = a] = operands;
  if (name === '?' && values[0] !== null) return values[0] ? b : c;
  if (name === '^' && values[1] === 2) return emit(draft, '*', [a, a]);
  if (name === '^' && values[1] === 0.5) return emit(draft, 'sqrt()', [a]);
  if (name === '^' && values[1] === 0.75) return emit(draft, '^0.75', [a]);
  const result = addRegister(draft, null);
  draft.code.push(instruction, result, a, b, c);
  return result;
}

function compileName(draft: Draft, name: string, index: number): number {
  const { variables, params } = draft;
  const isParam = Object.hasOwn(params, name);
  const matches = variables.filter((other) => (isParam ? other === name : other.toLowerCase() === name.toLowerCase()));
  if (matches.length + Number(isParam) > 1) {
    throw new FormulaError(`"${name}" could mean two things; rename a param or a species`, index);
  }
  if (isParam) return addRegister(draft, params[name]);
  if (matches.length === 1) {
    const input = variables.indexOf(matches[0]);
    draft.reads.add(input);
    return input;
  }
  if (name.toLowerCase() === 'pi') return addRegister(draft, Math.PI);
  const names = [...variables, ...Object.keys(params), 'pi'];
  throw new FormulaError(`there is no "${name}" here.${didYouMean(name, names)} It can use ${names.join(', ')}`, index);
}

function compileTerm(draft: Draft, term: Term): number {
  if (term.type === 'number') return addRegister(draft, term.value);
  if (term.type === 'name') return compileName(draft, term.name, term.index);
  const name = term.name.toLowerCase();
  if (!INSTRUCTIONS.includes(name)) {
    const typed = term.name.slice(0, -2);
    const hint = RANDOM.test(typed) ? NO_DRAWS : didYouMean(typed, FUNCTIONS);
    const advice = `${hint} The functions are ${FUNCTIONS.join(', ')}`;
    throw new FormulaError(`there is no function "${typed}".${advice}`, term.index);
  }
  const operands = term.operands.map((operand) => compileTerm(draft, operand));
  if (name === 'min()' || name === 'max()') {
    if (operands.length < 2)
      throw new FormulaError(`${name} takes two or more values, not ${operands.length}`, term.index);
    return operands.reduce((best, next) => emit(draft, name, [best, next]));
  }
  if (name.endsWith('()') && operands.length !== 1) {
    throw new FormulaError(`${name} takes one value, not ${operands.length}`, term.index);
  }
  return emit(draft, name, operands);
}

const terms = new Cache<Term>(1024);
const formulas = new Cache<Formula>(1024);

/** Throws a FormulaError, which cannot happen for a formula of a checked world. */
export function compileFormula(
  source: Quantity,
  variables: readonly string[],
  params: Record<string, number>,
): Formula {
  const text = String(source);
  let key = `${variables}\n${text}`;
  for (const name in params) if (text.includes(name)) key += `\n${name}=${params[name]}`;
  return formulas.get(key, () => {
    const term: Term =
      typeof source === 'number' ? { type: 'number', value: source } : terms.get(text, () => parseFormula(text));
    const draft: Draft = { variables, params, known: variables.map(() => null), reads: new Set(), code: [] };
    return new Program(text, draft, compileTerm(draft, term));
  });
}
