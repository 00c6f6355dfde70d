import type { WorldFormula } from '../../config/formula/inputs.js';
import { INSTRUCTION_SIZE } from '../../config/formula/operations.js';
import { formulaAt } from '../../config/formula/sites.js';
import { formatPath, type Path } from '../../config/problem.js';
import type { World } from '../../config/world.js';
import { RunError } from '../../errors.js';
import { FAILED, FAILED_KEY, tallyLength } from '../count/tally.js';
import type { State } from '../store/state.js';
import { inUnit, Program, Quantity } from './quantity.js';

/** All that a formula can read in a tick, in the order of the numbers in `work-out.ts`. */
const INPUTS = [
  'self.size',
  'self.speed',
  'self.sense',
  'self.age',
  'self.energy',
  'tick',
  'prey.size',
  'prey.energy',
  'x',
  'y',
];

/** What a world says for one key of a quantity, and where. */
export type Source = [value: number | string, path: Path];

function programOf({ inputs, constants, code, result }: WorldFormula): Program {
  const program = Object.assign(new Program(), { constants, code, result });
  program.inputs = Int32Array.from(inputs, ({ key }) => INPUTS.indexOf(key));
  program.inputCount = inputs.length;
  program.constantCount = constants.length;
  program.codeLength = code.length;
  return program;
}

/** Compiles the quantities of a world, and remembers where each came from, for when a formula fails. */
export class QuantityCompiler {
  registerCount = 0;
  private readonly sources: Source[][] = [];

  compile(unit: number, world: World, sources: Source[]): Quantity {
    const quantity = new Quantity();
    quantity.number = this.sources.push(sources);
    quantity.unit = unit;
    quantity.fixed = new Float64Array(sources.length);
    quantity.wholes = new Int32Array(sources.length);
    quantity.programOf = new Int32Array(sources.length);
    for (let key = 0; key < sources.length; key++) {
      const [value, path] = sources[key];
      const formula = typeof value === 'string' ? formulaAt(world, path, value) : undefined;
      const constant = (formula ? formula.constant : value) as number;
      const isFixed = !formula || Number.isFinite(constant);
      quantity.fixed[key] = isFixed ? inUnit(unit, constant) : 0;
      quantity.wholes[key] = quantity.fixed[key];
      quantity.programOf[key] = isFixed ? -1 : this.placeOf(programOf(formula), quantity);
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
        formatPath(path),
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
