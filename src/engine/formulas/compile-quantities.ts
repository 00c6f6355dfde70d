import type { Field as FieldTerm, Input as InputTerm, WorldFormula, WorldNumber } from '../../config/formula/inputs.js';
import { allInputs } from '../../config/formula/inputs.js';
import { INSTRUCTION_SIZE } from '../../config/formula/operations.js';
import { formulaAt } from '../../config/formula/sites.js';
import type { Path } from '../../config/problem.js';
import { formatPath } from '../../config/problem.js';
import type { World } from '../../config/world.js';
import { again } from '../chance.js';
import { BATCH } from '../store/batch.js';
import { traitNumber } from '../store/columns.js';
import {
  AHEAD,
  DX,
  DY,
  Entries,
  Entry,
  Field,
  HIGHEST,
  Input,
  inUnit,
  LAYER,
  MATE_TRAIT,
  NEAR,
  NOISE,
  NORMAL,
  OF_CELLS,
  OF_CREATURES,
  OF_PLANTS,
  OWN_TRAIT,
  PREY_TRAIT,
  Program,
  Quantity,
  STEPS,
  TAKEN,
  UNIFORM,
  WORLD_NUMBER,
  X,
  Y,
} from './quantity.js';

/** What a world says for one key of a quantity, and where. */
export type Source = [value: number | string, path: Path];

/** A moment at which formulas are worked out, all seeing the same world. Each layer, measure and `where` has its own. */
export type Stage = 'change' | 'move' | 'meet' | 'land' | 'found' | `${string}.${string}`;

export type Noise = Extract<InputTerm, { kind: 'noise' }> & { purpose: number };

const PLACES = { x: X, y: Y, dx: DX, dy: DY, steps: STEPS, taken: TAKEN };
const OWNERS = { self: OWN_TRAIT, prey: PREY_TRAIT, mate: MATE_TRAIT };
const LOOKS = { near: NEAR, highest: HIGHEST, ahead: AHEAD };
const FIELDS = { plants: OF_PLANTS, cells: OF_CELLS, creatures: OF_CREATURES };

/** Compiles the quantities of a world, and remembers what they need and where each came from. */
export class QuantityCompiler {
  /** The doubles that the longest formula takes. */
  registerLength = 0;
  readonly fields: Field[] = [];
  readonly noises: Noise[] = [];
  /** The world's numbers that any formula reads, in the order of `state.numbers`. */
  readonly numbers: WorldNumber[] = ['tick'];
  /** The fields that each stage looks at, of those that have to be added up first. */
  readonly needs = new Map<Stage, Set<number>>();
  /** Whether a rule reads a measure, which must then be taken in every tick. */
  readsMeasures = false;
  readonly sources: Source[][] = [];
  private readonly fieldKeys: string[] = [];

  constructor(readonly world: World) {}

  compile(unit: number, sources: Source[], ...stages: Stage[]): Quantity {
    return this.compileAsIn(this.world, unit, sources, ...stages);
  }

  /** With the params of the same world at another time. */
  compileAsIn(world: World, unit: number, sources: Source[], ...stages: Stage[]): Quantity {
    const quantity = new Quantity();
    quantity.number = this.sources.push(sources);
    quantity.unit = unit;
    quantity.fixed = new Float64Array(sources.length);
    quantity.wholes = new Int32Array(sources.length);
    quantity.programOf = new Int32Array(sources.length).fill(-1);
    // Keys with the same formula share its program.
    const places = new Map<string, number>();
    for (let key = 0; key < sources.length; key++) {
      const [value, path] = sources[key];
      const formula = typeof value === 'string' ? formulaAt(world, path, value) : undefined;
      const constant = (formula ? formula.constant : value) as number;
      if (formula && !Number.isFinite(constant)) {
        const inputs = allInputs(formula);
        const name = `${value} ${inputs.map((input) => ('site' in input ? path : input.key))}`;
        if (!places.has(name)) places.set(name, quantity.programs.push(this.program(formula, path, stages)) - 1);
        quantity.programOf[key] = places.get(name) as number;
        this.readsMeasures ||= inputs.some((input) => input.key.startsWith('measures.'));
      } else quantity.fixed[key] = inUnit(unit, constant);
      quantity.wholes[key] = quantity.fixed[key];
    }
    quantity.programCount = quantity.programs.length;
    return quantity;
  }

  /** `bySpecies` has each species' entries in file order, with what each is about. */
  compileEntries(unit: number, bySpecies: [target: number, ...source: Source][][], ...stages: Stage[]): Entries {
    const entries = new Entries();
    entries.count = Math.max(0, ...bySpecies.map((list) => list.length));
    for (let place = 0; place < entries.count; place++) {
      const entry = new Entry();
      const sources = bySpecies.map((list): Source => (list[place] ? [list[place][1], list[place][2]] : [0, []]));
      entry.quantity = this.compile(unit, sources, ...stages);
      entry.targets = Int32Array.from(bySpecies, (list) => list[place]?.[0] ?? -1);
      entries.list.push(entry);
    }
    return entries;
  }

  /** `first` is where its registers start, if it stands within another. */
  program(formula: WorldFormula, path: Path, stages: Stage[], first = 0): Program {
    const { inputs, constants, code, result } = formula;
    const program = new Program();
    program.constants = constants;
    program.constantCount = constants.length;
    program.code = code;
    program.codeLength = code.length;
    program.result = result * BATCH;
    program.end = (inputs.length + constants.length + code.length / INSTRUCTION_SIZE) * BATCH;
    this.registerLength = Math.max(this.registerLength, first + program.end);
    program.inputs = inputs.map((input) => this.input(input, path, stages, first + program.end));
    program.inputCount = inputs.length;
    program.needsCell = program.inputs.some(({ kind }) => kind >= X);
    return program;
  }

  /** The number of a field. Its formula's registers start at `first`. */
  field(term: FieldTerm, stages: Stage[], first = 0): number {
    const field = new Field();
    field.of = FIELDS[term.of];
    if (term.of === 'creatures' && term.species !== null)
      field.species = Object.keys(this.world.species).indexOf(term.species);
    if (term.of !== 'plants') field.program = this.program(term.formula, [], [], first);
    field.isCount = term.of === 'creatures' && term.formula.constant === 1;
    if (!this.fieldKeys.includes(term.key)) this.fields[this.fieldKeys.push(term.key) - 1] = field;
    const number = this.fieldKeys.indexOf(term.key);
    for (const stage of term.of === 'cells' ? [] : stages)
      this.needs.set(stage, new Set(this.needs.get(stage)).add(number));
    return number;
  }

  private input(term: InputTerm, path: Path, stages: Stage[], first: number): Input {
    const input = new Input();
    const make = (kind: number, which = 0): Input => Object.assign(input, { kind, which });
    switch (term.kind) {
      case 'number':
        if (!this.numbers.includes(term.name)) this.numbers.push(term.name);
        return make(WORLD_NUMBER, this.numbers.indexOf(term.name));
      case 'place':
        return make(PLACES[term.name]);
      case 'layer':
        return make(LAYER, Object.keys(this.world.layers ?? {}).indexOf(term.name));
      case 'trait':
        return make(OWNERS[term.of], traitNumber(this.world, term.name));
      case 'uniform':
      case 'normal':
        return make(term.kind === 'normal' ? NORMAL : UNIFORM, purposeAt(path, term.site));
      case 'noise':
        return make(NOISE, this.noises.push({ ...term, purpose: purposeAt(path, term.site) }) - 1);
      case 'aggregate':
        throw new Error('An aggregate is worked out by the host.');
      case 'ahead':
        input.parts = [term.degrees, term.length].map((part) => this.program(part, path, stages, first));
        return make(AHEAD, this.field(term.field, stages, first));
      default:
        input.radius = term.radius;
        return make(LOOKS[term.kind], this.field(term.field, stages, first));
    }
  }
}

/** The purpose of a draw follows from where it is written, so that a change elsewhere in the world leaves it alone. */
export function purposeAt(path: Path, site: number): number {
  let purpose = 0;
  for (const letter of `${formatPath(path)} ${site}`) purpose = again(0, purpose + (letter.codePointAt(0) as number));
  return purpose;
}
