import {
  type Call,
  checkOperands,
  compile,
  type Formula,
  type Part,
  type Vocabulary,
} from '../../config/formula/compile.js';
import { FormulaError, parseFormula, type Term } from '../../config/formula/parse.js';
import { formulaName } from '../../config/numbers.js';
import { InputError } from '../../errors.js';
import { didYouMean } from '../../text/suggest.js';
import { OVER_TICKS, type OverTicks } from './aggregates.js';

/** An outcome or a target. `place` starts a message about it, and later formulas can use its `name`. */
export interface Asked {
  place: string;
  name?: string;
  formula: string;
}

/** What formulas can name. The columns include `tick`. */
export interface Names {
  columns: readonly string[];
  params: readonly string[];
  /** Columns that the run would have with a flag, such as `--stats energy`. */
  flagFor?(name: string): string | undefined;
}

/** Every value has a slot: first the columns, then the params, and then the result of each step. */
export interface Slot {
  key: string;
  slot: number;
}

export interface Aggregate {
  name: OverTicks;
  operands: Formula<Slot>[];
  conditions: Formula<Slot>[];
  /** The slots that those read. */
  reads: number[];
  share?: Formula<Slot>;
}

export interface Outcomes extends Pick<Names, 'columns' | 'params'> {
  /** Each after those that it rests on. */
  steps: (Aggregate | Formula<Slot>)[];
  /** The slot of each outcome. */
  results: number[];
  /** The slots of the columns and params that are named. */
  reads: number[];
}

const slotAt = (slot: number): Slot => ({ key: `${slot}`, slot });

class OutcomeVocabulary implements Vocabulary<Slot> {
  readonly functions = OVER_TICKS;
  readonly steps: Outcomes['steps'] = [];
  readonly reads = new Set<number>();
  readonly meanings: [name: string, slot: number][];
  private readonly sources: number;

  constructor(private readonly names: Names) {
    this.meanings = [...names.columns.map(formulaName), ...names.params].map((name, slot) => [name, slot]);
    this.sources = this.meanings.length;
  }

  /** Gives the slot of its result. */
  addStep(step: Outcomes['steps'][number]): number {
    return this.sources + this.steps.push(step) - 1;
  }

  name(name: string, index: number): number | Slot {
    const exact = this.meanings.filter(([other]) => other === name);
    const found =
      exact.length > 0 ? exact : this.meanings.filter(([other]) => other.toLowerCase() === name.toLowerCase());
    if (found.length > 1) throw new FormulaError(`"${name}" could mean two things; rename a param or a species`, index);
    if (found.length === 1) {
      const [[, slot]] = found;
      if (slot < this.sources) this.reads.add(slot);
      return slotAt(slot);
    }
    if (name.toLowerCase() === 'pi') return Math.PI;
    const flag = this.names.flagFor?.(name);
    if (flag) throw new FormulaError(`the table has no column "${name}" without ${flag}`, index);
    const known = this.meanings.map(([other]) => other);
    throw new FormulaError(
      `there is no "${name}" here.${didYouMean(name, known)} It can use ${known.join(', ')}`,
      index,
    );
  }

  call(word: string, call: Call): Part<Slot> | undefined {
    const name = OVER_TICKS.find((each) => each === word);
    if (!name || ((name === 'min' || name === 'max') && call.operands.length !== 1)) return undefined;
    checkOperands(call, ['quantile', 'lag', 'cor'].includes(name) ? 2 : 1);
    const parts = call.operands.map((term): Term[] =>
      term.type === 'call' && term.name === 'where' ? term.operands : [term],
    );
    const operands = parts.map(([value]) => compile(value, this));
    const conditions = parts.flatMap(([, condition]) => (condition ? [compile(condition, this)] : []));
    const share = name === 'quantile' ? operands.pop() : undefined;
    const p = share?.constant ?? 0;
    if (!(p >= 0 && p <= 1))
      throw new FormulaError(`the share of quantile() must be from 0 to 1, but is ${p}`, call.index);
    const reads = new Set([...operands, ...conditions].flatMap(({ inputs }) => inputs.map(({ slot }) => slot)));
    return { type: 'input', input: slotAt(this.addStep({ name, operands, conditions, reads: [...reads], share })) };
  }
}

/** Throws an InputError that names every formula at fault. */
export function compileOutcomes(asked: readonly Asked[], names: Names): Outcomes {
  const vocabulary = new OutcomeVocabulary(names);
  const problems: string[] = [];
  const results = asked.map(({ place, name, formula }) => {
    let compiled = compile({ type: 'number', value: NaN }, vocabulary);
    try {
      compiled = compile(parseFormula(formula), vocabulary);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      problems.push(`${place}: in the formula, at character ${error.index + 1}: ${error.message}.`);
    }
    const slot = vocabulary.addStep(compiled);
    if (name !== undefined) vocabulary.meanings.push([name, slot]);
    return slot;
  });
  if (problems.length > 0) throw new InputError(problems);
  return {
    columns: names.columns,
    params: names.params,
    steps: vocabulary.steps,
    results,
    reads: [...vocabulary.reads],
  };
}
