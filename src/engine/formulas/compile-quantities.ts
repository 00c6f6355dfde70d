import { compileFormula, type Formula } from '../../config/formula/compile.js';
import { INSTRUCTION_SIZE } from '../../config/formula/operations.js';
import { MEAL_VARIABLES } from '../../config/formula/variables.js';
import type { World } from '../../config/world.js';
import { RunError } from '../../errors.js';
import { FAILED, FAILED_KEY, tallyLength } from '../count/tally.js';
import type { State } from '../store/state.js';
import { inUnit, Program, Quantity } from './quantity.js';

/** All that a formula can read in a tick, in the order of the numbers in `work-out.ts`. */
const INPUTS: readonly string[] = [...MEAL_VARIABLES, 'x', 'y'];

/** What a world says for one key of a quantity, and where. */
export type Source = [value: number | string, path: string, variables: readonly string[]];

const programs = new WeakMap<Formula, Program>();

/** Numbers a formula's registers anew, so that only those in use take a column. */
function programOf(formula: Formula, variables: readonly string[]): Program {
  let program = programs.get(formula);
  if (program) return program;
  const { code, reads, registers, result } = formula;
  const written = code.filter((_, i) => i % INSTRUCTION_SIZE === 1);
  const used = new Set([...code.filter((_, i) => i % INSTRUCTION_SIZE > 0), result]);
  const constants = [...used].filter((register) => !reads.includes(register) && !written.includes(register));
  const places = [...reads, ...constants, ...written];
  program = new Program();
  program.inputs = Int32Array.from(reads, (input) => INPUTS.indexOf(variables[input]));
  program.inputCount = reads.length;
  program.constants = Float64Array.from(constants, (register) => registers[register]);
  program.constantCount = constants.length;
  program.code = code.map((word, i) => (i % INSTRUCTION_SIZE === 0 ? word : places.indexOf(word)));
  program.codeLength = code.length;
  program.result = places.indexOf(result);
  programs.set(formula, program);
  return program;
}

/** Compiles the quantities of a world, and remembers where each came from, for when a formula fails. */
export class QuantityCompiler {
  registerCount = 0;
  private readonly sources: Source[][] = [];

  compile(unit: number, params: World['params'], sources: Source[]): Quantity {
    const quantity = new Quantity();
    quantity.number = this.sources.push(sources);
    quantity.unit = unit;
    quantity.fixed = new Float64Array(sources.length);
    quantity.wholes = new Int32Array(sources.length);
    quantity.programOf = new Int32Array(sources.length);
    for (let key = 0; key < sources.length; key++) {
      const [value, , variables] = sources[key];
      const formula = typeof value === 'string' ? compileFormula(value, variables, params) : undefined;
      const constant = (formula ? formula.constant : value) as number;
      const isFixed = !formula || Number.isFinite(constant);
      quantity.fixed[key] = isFixed ? inUnit(unit, constant) : 0;
      quantity.wholes[key] = quantity.fixed[key];
      quantity.programOf[key] = isFixed ? -1 : this.placeOf(programOf(formula, variables), quantity);
    }
    return quantity;
  }

  /** Throws if a formula has failed in the last phase. The first band's failure is the one that one thread would meet. */
  checkFormulas({ bands, desks, rules, tick }: State): void {
    const length = tallyLength(rules.speciesCount);
    for (let band = 0; band < bands; band++) {
      const failed = desks.tally[band * length + FAILED];
      if (failed === 0) continue;
      const [text, path] = this.sources[failed - 1][desks.tally[band * length + FAILED_KEY]];
      throw formulaFailure(
        path,
        `${text}`,
        desks.failure[2 * band + 1],
        failed === rules.sownRegrowth.number ? 0 : tick,
      );
    }
  }

  /** Species that share a formula share its program. */
  private placeOf(program: Program, quantity: Quantity): number {
    if (!quantity.programs.includes(program)) quantity.programCount = quantity.programs.push(program);
    const registers = program.inputCount + program.constantCount + program.codeLength / INSTRUCTION_SIZE;
    this.registerCount = Math.max(this.registerCount, registers);
    return quantity.programs.indexOf(program);
  }
}

export function formulaFailure(path: string, text: string, value: number, tick: number): RunError {
  return new RunError(`${path}: the formula "${text}" gave ${value} in tick ${tick}, not a finite number.`);
}
