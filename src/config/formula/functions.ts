import { AGGREGATES, type AggregateName } from '../../statistics.js';
import { formulaName, hasTrait, ownTraits } from '../numbers.js';
import { LIMITS } from '../world.js';
import { type Call, checkOperands, compile, type Part, type Vocabulary } from './compile.js';
import type { Field, Input, WorldFormula } from './inputs.js';
import { checkMade, isParam, meaningOf } from './names.js';
import { FormulaError, type Term } from './parse.js';
import type { Scope } from './scope.js';

// The functions that see the world: draws, looks at other cells, and the aggregates of measures.

const DRAWS = ['uniform', 'normal', 'exponential', 'poisson', 'chance'];
const LOOKS = ['here', 'near', 'highest', 'ahead'];

const number = (value: number): Term => ({ type: 'number', value });
const call = (name: string, ...operands: Part<Input>[]): Part<Input> => ({ type: 'call', name, index: 0, operands });
const input = (value: Input): Part<Input> => ({ type: 'input', input: value });
const keyOf = ({ inputs, constants, code, result }: WorldFormula): string =>
  `${inputs.map(({ key }) => key)};${constants};${code};${result}`;

/** The names of a term, less those inside a look. */
function namesIn(term: Term): Extract<Term, { type: 'name' }>[] {
  if (term.type !== 'call') return term.type === 'name' ? [term] : [];
  return LOOKS.includes(term.name.toLowerCase().slice(0, -2)) ? [] : term.operands.flatMap(namesIn);
}

/** The species that a word names, null for `population`, or else undefined. */
function speciesCalled({ world }: Scope, word: string): string | null | undefined {
  if (word.toLowerCase() === 'population') return null;
  return Object.keys(world.species).find((name) => formulaName(name).toLowerCase() === word.toLowerCase());
}

/** Whose creatures a term is about, by its names such as `vole.size`. */
function ownerOf(scope: Scope, term: Term): string | null | undefined {
  let owner: string | null | undefined;
  for (const { name, index } of namesIn(term)) {
    const isOfOne = name.includes('.') && !/^world\.(width|height)$/i.test(name);
    const species = isOfOne ? speciesCalled(scope, name.split('.')[0]) : undefined;
    if (species === undefined) continue;
    if (owner !== undefined && owner !== species) {
      throw new FormulaError(
        `it names the creatures of both ${owner ?? 'population'} and ${species ?? 'population'}, and can go over only one`,
        index,
      );
    }
    owner = species;
  }
  return owner;
}

export class WorldVocabulary implements Vocabulary<Input> {
  private draws = 0;

  /** Within a look or an aggregate, `inside` is that function, and `owner` the species that it goes over. */
  constructor(
    private readonly scope: Scope,
    private readonly inside?: string,
    private readonly owner?: string | null,
  ) {}

  get functions(): string[] {
    return [...LOOKS, ...(this.scope.isMeasure ? AGGREGATES : [...DRAWS, 'noise'])];
  }

  name(name: string, index: number): number | Input {
    const { scope, owner } = this;
    const [first, ...rest] = name.split('.');
    if (owner === undefined || rest.length === 0 || speciesCalled(scope, first) !== owner)
      return meaningOf(scope, name, index);
    const species = owner === null ? Object.keys(scope.world.species) : [owner];
    const later = scope.later.filter((key) => !key.startsWith('self.'));
    // A param does not win here: `vole.size` can only be the vole's.
    const world = { ...scope.world, params: {} };
    const creature: Scope = {
      ...scope,
      world: /^(age|energy|size|speed|sense|heading|x|y)$/i.test(rest[0]) ? world : scope.world,
      subject: 'creature',
      species,
      later,
    };
    const meaning = meaningOf(creature, rest.join('.'), index + first.length + 1);
    if (
      typeof meaning !== 'number' &&
      meaning.kind === 'trait' &&
      [...ownTraits(world), 'heading'].includes(meaning.name)
    ) {
      for (const key of ['traits', ...species.map((one) => `traits.${one}`)]) checkMade(scope, key, name, index);
    }
    return meaning;
  }

  call(name: string, term: Call): Part<Input> | undefined {
    const isAggregate =
      (AGGREGATES as readonly string[]).includes(name) &&
      (term.operands.length === 1 || !['min', 'max'].includes(name));
    if (isAggregate && this.scope.isMeasure) return input(this.aggregate(name as AggregateName, term));
    if (isAggregate && name !== 'min' && name !== 'max') {
      throw new FormulaError(`${name}() belongs in a measure, whose name this formula can then use`, term.index);
    }
    if (LOOKS.includes(name)) return input(this.look(name, term));
    if (name !== 'noise' && !DRAWS.includes(name)) return undefined;
    if (this.scope.isMeasure)
      throw new FormulaError('a measure draws nothing at random; draw in a trait or a layer', term.index);
    if (this.inside)
      throw new FormulaError(`${name}() cannot stand inside ${this.inside}(); draw in a trait or a layer`, term.index);
    return name === 'noise' ? input(this.noise(term)) : this.draw(name, term);
  }

  private draw(name: string, term: Call): Part<Input> {
    checkOperands(term, name === 'uniform' || name === 'normal' ? 2 : 1);
    const [a, b] = term.operands;
    const site = this.draws++;
    const lot = input({ kind: name === 'normal' ? 'normal' : 'uniform', site, key: `draw ${site}` });
    if (name === 'uniform') return call('between', a, b, lot);
    if (name === 'normal') return call('+', a, call('*', b, lot));
    if (name === 'exponential') return call('*', a, call('-', number(0), call('log()', call('-', number(1), lot))));
    return name === 'chance' ? call('<', lot, a) : call('poisson', a, lot);
  }

  private noise(term: Call): Input {
    if (!this.scope.hasNoise)
      throw new FormulaError("noise() belongs in a layer's start or a terrain's where", term.index);
    checkOperands(term, 1, 2);
    const scale = this.constant(term, 0, 'scale', 'a number above 0', (value) => value > 0 && value < Infinity);
    const isSeed = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;
    const seed = term.operands.length > 1 ? this.constant(term, 1, 'seed', 'a whole number from 0', isSeed) : null;
    const site = this.draws++;
    return { kind: 'noise', site, scale, seed, key: `draw ${site}` };
  }

  private look(name: string, term: Call): Input {
    const { scope, inside, owner } = this;
    const refuse = (message: string): never => {
      throw new FormulaError(`${name}() ${message}`, term.index);
    };
    if (inside && LOOKS.includes(inside))
      refuse(`cannot stand inside ${inside}(); give the inner one a layer of its own`);
    if (owner !== undefined) refuse('cannot stand in an aggregate over creatures; give it a trait of its own');
    if (scope.isPlant) refuse("cannot stand in a plant's regrowth; give it a layer of its own");
    if (scope.subject === 'world')
      refuse(
        `needs a cell, so ${scope.isMeasure ? 'put it in an aggregate' : 'make a measure'} such as mean(${name}(...))`,
      );
    checkOperands(term, name === 'here' ? 1 : name === 'ahead' ? 3 : 2);
    const field = this.fieldOf(name, term.operands[0]);
    if (name === 'ahead') {
      const hasHeading =
        scope.subject === 'creature' && scope.species.every((one) => hasTrait(scope.world.species[one], 'heading'));
      if (!hasHeading) refuse('needs a heading, which only a creature with wander.turn has');
      checkMade(scope, 'self.heading', 'heading', term.index);
      const [degrees, length] = term.operands.slice(1).map((operand) => compile(operand, this));
      return { kind: 'ahead', field, degrees, length, key: `ahead(${field.key},${keyOf(degrees)},${keyOf(length)})` };
    }
    const isRadius = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= LIMITS.radius;
    const radius =
      name === 'here' ? 0 : this.constant(term, 1, 'radius', `a whole number from 0 to ${LIMITS.radius}`, isRadius);
    const kind = name === 'highest' && radius > 0 ? 'highest' : 'near';
    return { kind, field, radius, key: `${kind}(${field.key},${radius})` };
  }

  private fieldOf(inside: string, term: Term): Field {
    const { scope } = this;
    const word = term.type === 'name' && !isParam(scope, term.name) ? term.name : '';
    const counted = speciesCalled(scope, word);
    if (term.type === 'name' && (counted !== undefined || word.toLowerCase() === 'plants')) {
      checkMade(
        scope,
        counted === undefined ? 'plants' : counted === null ? 'population' : `species.${counted}`,
        word,
        term.index,
      );
      if (counted === undefined) return { of: 'plants', key: 'plants' };
      return { of: 'creatures', species: counted, formula: compile(number(1), this), key: `${counted}` };
    }
    const owner = ownerOf(scope, term);
    if (owner !== undefined)
      checkMade(
        scope,
        owner === null ? 'population' : `species.${owner}`,
        owner ?? 'population',
        namesIn(term)[0].index,
      );
    return this.fieldOver(owner, compile(term, this.within(inside, owner)));
  }

  private aggregate(name: AggregateName, term: Call): Input {
    if (this.inside)
      throw new FormulaError(
        `${name}() cannot stand inside ${this.inside}(); give it a measure of its own`,
        term.index,
      );
    checkOperands(term, name === 'quantile' ? 2 : 1);
    const p =
      name === 'quantile'
        ? this.constant(term, 1, 'share', 'a number from 0 to 1', (value) => value >= 0 && value <= 1)
        : 0;
    const [first] = term.operands;
    const [value, condition] = first.type === 'call' && first.name === 'where' ? first.operands : [first];
    if (
      value.type === 'name' &&
      !isParam(this.scope, value.name) &&
      speciesCalled(this.scope, value.name) !== undefined
    ) {
      const advice = `Write ${name}(${value.name}.energy) to go over creatures, or ${name}(here(${value.name})) to go over cells`;
      throw new FormulaError(`"${value.name}" is one number for the whole world. ${advice}`, value.index);
    }
    const owner = ownerOf(this.scope, first);
    const field = this.fieldOver(owner, compile(value, this.within(name, owner)));
    const where = condition ? compile(condition, this.within(name, owner)) : null;
    return { kind: 'aggregate', name, field, where, p, key: `${name}(${field.key},${where && keyOf(where)},${p})` };
  }

  private within(inside: string, owner: string | null | undefined): WorldVocabulary {
    const scope: Scope = {
      ...this.scope,
      isLookedFor: this.scope.subject === 'creature',
      subject: 'cell',
      species: [],
      other: undefined,
      extras: [],
      fixedNames: [],
    };
    return new WorldVocabulary(scope, inside, owner);
  }

  private fieldOver(species: string | null | undefined, formula: WorldFormula): Field {
    if (species === undefined) return { of: 'cells', formula, key: `cells:${keyOf(formula)}` };
    return { of: 'creatures', species, formula, key: `${species}:${keyOf(formula)}` };
  }

  private constant(term: Call, place: number, noun: string, allowed: string, fits: (value: number) => boolean): number {
    const { constant } = compile(term.operands[place], this);
    if (constant !== null && fits(constant)) return constant;
    const found = constant === null ? 'changes' : `is ${constant}`;
    throw new FormulaError(
      `the ${noun} of ${term.name} must be ${allowed}, or a param that is one, but it ${found}`,
      term.index,
    );
  }
}
