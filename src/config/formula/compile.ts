import { didYouMean } from '../../text/suggest.js';
import { FormulaError, type Term } from './parse.js';
import { INSTRUCTIONS, runProgram } from './program.js';

/** Something that a formula reads. Two with the same key have the same value. */
export interface Keyed {
  key: string;
}

export type Call = Extract<Term, { type: 'call' }>;

/** A term in which some parts have been resolved. */
export type Part<Input> =
  Term | { type: 'input'; input: Input } | { type: 'call'; name: string; index: number; operands: Part<Input>[] };

/** What the names of a formula mean, and its functions beyond the maths. Both methods throw a FormulaError. */
export interface Vocabulary<Input extends Keyed> {
  /** A number for a constant. */
  name(name: string, index: number): number | Input;
  /** `name` is in lower case, without brackets. Gives undefined to leave the call to the maths. */
  call?(name: string, call: Call): Part<Input> | undefined;
  /** For messages. */
  functions?: readonly string[];
}

/** Its registers are its inputs, then its constants, and then the result of each instruction. */
export interface Formula<Input> {
  /** Its value, if that does not depend on any input. */
  constant: number | null;
  inputs: readonly Input[];
  constants: Float64Array;
  code: Int32Array;
  result: number;
  /** `values[i]` is that of `inputs[i]`. The result may be infinite or NaN. */
  evaluate(values: ArrayLike<number>): number;
}

type Register<Input> = { input: Input } | { constant: number } | { operation: number; operands: Register<Input>[] };

const MATHS = [
  ...INSTRUCTIONS.filter((name) => name.endsWith('()')).map((name) => name.slice(0, -2)),
  ...['ceil', 'clamp', 'ifelse'],
];
const COUNTS = ['no value', 'one value', 'two values', 'three values'];
/** What people try who know NetLogo, R, NumPy or spreadsheets, and the function that does it here. */
const HABITS: [typed: RegExp, ours: string, advice: string][] = [
  [
    /rand|^(r(unif|norm|binom|pois|exp)|gauss)/i,
    'uniform',
    'To draw at random, write uniform(0, 1), normal(0, 1) or chance(0.5).',
  ],
  [/^(if|if_else)$/i, 'ifelse', 'Write ifelse(condition, a, b).'],
  [/^count(if)?$/i, 'distinct', 'To count, add up a condition, as in sum(population.age > 10).'],
  [/^count(if)?$/i, 'near', "A species' name is its count, and near(population, 2) counts those within 2 steps."],
  [/^lowest$/i, 'highest', 'For the lowest, write -highest(-E, R).'],
];

/** Throws unless a call has one of these numbers of operands. */
export function checkOperands({ name, index, operands }: Part<unknown> & { type: 'call' }, ...counts: number[]): void {
  if (counts.includes(operands.length)) return;
  const wanted = counts.map((count) => COUNTS[count]).join(' or ');
  throw new FormulaError(`${name.toLowerCase()} takes ${wanted}, not ${operands.length}`, index);
}

const constantOf = <Input>(register: Register<Input> | undefined): number | null =>
  register && 'constant' in register ? register.constant : null;

class Compiler<Input extends Keyed> {
  private readonly inputs = new Map<string, Register<Input>>();

  constructor(private readonly vocabulary: Vocabulary<Input>) {}

  compile(part: Part<Input>): Register<Input> {
    if (part.type === 'number') return { constant: part.value };
    if (part.type === 'call') return this.call(part);
    const input = part.type === 'input' ? part.input : this.vocabulary.name(part.name, part.index);
    if (typeof input === 'number') return { constant: input };
    if (!this.inputs.has(input.key)) this.inputs.set(input.key, { input });
    return this.inputs.get(input.key) as Register<Input>;
  }

  private call(call: Part<Input> & { type: 'call' }): Register<Input> {
    const name = call.name.toLowerCase();
    if (name === 'where')
      throw new FormulaError('"where" narrows an aggregate, such as mean(), and no other function', call.index);
    if (name.endsWith('()')) {
      const own = this.vocabulary.call?.(name.slice(0, -2), call as Call);
      if (own) return this.compile(own);
      if (!MATHS.includes(name.slice(0, -2))) throw this.noSuchFunction(call.name.slice(0, -2), call.index);
    }
    const operands = call.operands.map((operand) => this.compile(operand));
    if (name === 'min()' || name === 'max()') {
      if (operands.length < 2)
        throw new FormulaError(`${name} takes two or more values, not ${operands.length}`, call.index);
      return operands.reduce((best, next) => this.emit(name, best, next));
    }
    if (name.endsWith('()')) checkOperands(call, name === 'clamp()' || name === 'ifelse()' ? 3 : 1);
    const [a, b, c] = operands;
    if (name === 'clamp()') return this.emit('min()', this.emit('max()', a, b), c);
    if (name === 'ceil()') return this.emit('-', { constant: 0 }, this.emit('floor()', this.emit('negate', a)));
    return this.emit(name === 'ifelse()' ? '?' : name, ...operands);
  }

  /** An instruction, or its result if that is known before the run. */
  private emit(name: string, ...operands: Register<Input>[]): Register<Input> {
    const operation = INSTRUCTIONS.indexOf(name);
    const values = operands.map(constantOf);
    if (!values.includes(null)) {
      const registers = new Float64Array(3);
      registers.set(values as number[]);
      runProgram(Int32Array.of(operation, 0, 0, 1, 2), registers);
      return { constant: registers[0] };
    }
    const [a, b = a, c = a] = operands;
    if (name === '?' && values[0] !== null) return values[0] ? b : c;
    if (name === '^' && values[1] === 2) return this.emit('*', a, a);
    if (name === '^' && values[1] === 0.5) return this.emit('sqrt()', a);
    if (name === '^' && values[1] === 0.75) return this.emit('^0.75', a);
    return { operation, operands: [a, b, c] };
  }

  private noSuchFunction(typed: string, index: number): FormulaError {
    const all = [...new Set([...MATHS, ...(this.vocabulary.functions ?? [])])];
    const habit = HABITS.find(([pattern, ours]) => pattern.test(typed) && all.includes(ours));
    const hint = habit ? ` ${habit[2]}` : didYouMean(typed, all);
    return new FormulaError(`there is no function "${typed}".${hint} The functions are ${all.join(', ')}`, index);
  }
}

/** All that a result rests on, each after its own operands. */
function listRegisters<Input>(register: Register<Input>, list = new Set<Register<Input>>()): Set<Register<Input>> {
  if (list.has(register)) return list;
  if ('operands' in register) for (const operand of register.operands) listRegisters(operand, list);
  return list.add(register);
}

export function compile<Input extends Keyed>(part: Part<Input>, vocabulary: Vocabulary<Input>): Formula<Input> {
  const last = new Compiler(vocabulary).compile(part);
  const all = [...listRegisters(last)];
  const inputs = all.filter((register) => 'input' in register);
  const constants = all.filter((register) => 'constant' in register);
  const steps = all.filter((register) => 'operation' in register);
  const places = new Map([...inputs, ...constants, ...steps].map((register, place) => [register, place]));
  const placeOf = (register: Register<Input>): number => places.get(register) as number;
  const code = Int32Array.from(steps.flatMap((step) => [step.operation, placeOf(step), ...step.operands.map(placeOf)]));
  const registers = new Float64Array(all.length);
  registers.set(
    constants.map(({ constant }) => constant),
    inputs.length,
  );
  const result = placeOf(last);
  return {
    constant: constantOf(last),
    inputs: inputs.map(({ input }) => input),
    constants: registers.slice(inputs.length, inputs.length + constants.length),
    code,
    result,
    evaluate(values) {
      for (let i = 0; i < inputs.length; i++) registers[i] = values[i];
      runProgram(code, registers);
      return registers[result];
    },
  };
}
