import { hasTrait, ownTraitsOf } from '../../config/numbers.js';
import type { Path } from '../../config/problem.js';
import { own } from '../../config/problem.js';
import type { Species, World } from '../../config/world.js';
import { KEPT, NOT_KEPT } from '../change/as-founder.js';
import type { QuantityCompiler, Source, Stage } from '../formulas/compile-quantities.js';
import { purposeAt } from '../formulas/compile-quantities.js';
import { CHANCE, EXACT } from '../formulas/quantity.js';
import { PLACE_COLUMNS, realColumns, traitNumber } from '../store/columns.js';
import type { Rules } from './rules.js';

type Listed = [target: number, ...source: Source];

/** The entries of each species, for `compileEntries`. */
export function bySpecies(world: World, list: (species: Species, path: Path) => Listed[]): Listed[][] {
  return Object.entries(world.species).map(([name, species]) => list(species, ['species', name]));
}

function startsOf(world: World, species: Species, path: Path): Listed[] {
  const starts = ownTraitsOf(species).map((name): Listed => {
    const start = species.traits?.[name].start ?? 0;
    return [
      traitNumber(world, name),
      Array.isArray(start) ? `uniform(${start})` : start,
      [...path, 'traits', name, 'start'],
    ];
  });
  if (!hasTrait(species, 'heading')) return starts;
  const place = PLACE_COLUMNS.map((name): Listed => [traitNumber(world, name), 'uniform(-0.5, 0.5)', [...path, name]]);
  return [
    ...place,
    [traitNumber(world, 'heading'), species.heading ?? 'uniform(0, 360)', [...path, 'heading']],
    ...starts,
  ];
}

/** Own traits, `next` and `young` for any trait, and `becomes`. */
export function addTraits({ traits, kinds }: Rules, quantities: QuantityCompiler): void {
  const { world } = quantities;
  const names = Object.keys(world.species);
  const columns = realColumns(world);
  const formulasFor = (key: 'next' | 'young'): Listed[][] =>
    bySpecies(world, ({ traits: given = {} }, path) =>
      Object.entries(given).flatMap(([name, keys]): Listed[] =>
        keys[key] === undefined ? [] : [[traitNumber(world, name), keys[key], [...path, 'traits', name, key]]],
      ),
    );
  const becomes = bySpecies(world, (species, path) =>
    Object.entries(species.becomes ?? {}).map(([name, chance]) => [
      names.indexOf(name),
      chance,
      [...path, 'becomes', name],
    ]),
  );
  traits.count = columns.length;
  traits.heading = columns.indexOf('heading');
  traits.nexts = quantities.compileEntries(EXACT, formulasFor('next'), 'change');
  traits.youngs = quantities.compileEntries(EXACT, formulasFor('young'), 'meet');
  traits.becomes = quantities.compileEntries(CHANCE, becomes, 'change');
  if (columns.length === 0) return;
  const stages: Stage[] = ['found'];
  if (traits.becomes.count > 0) stages.push('change');
  if (kinds.some((kind, species) => kind.youngSpecies !== species)) stages.push('land');
  traits.starts = quantities.compileEntries(
    EXACT,
    bySpecies(world, (species, path) => startsOf(world, species, path)),
    ...stages,
  );
  const table = <Value>(valueIn: (species: Species, name: string, path: Path) => Value): Value[] =>
    names.flatMap((one) =>
      columns.map((name) => valueIn(world.species[one], name, ['species', one, 'mutation', name])),
    );
  const has = table((species, name) => {
    if (!hasTrait(species, PLACE_COLUMNS.includes(name) ? 'heading' : name)) return 0;
    return name === 'heading' ? NOT_KEPT : KEPT;
  });
  traits.has = Uint8Array.from([...has, ...columns.map(() => 0)]);
  traits.spreads = Float64Array.from(table(({ mutation }, name) => own(mutation, name)?.sd ?? -1));
  traits.lows = Float64Array.from(table(({ mutation }, name) => own(mutation, name)?.min ?? -Infinity));
  traits.highs = Float64Array.from(table(({ mutation }, name) => own(mutation, name)?.max ?? Infinity));
  traits.purposes = Int32Array.from(table((_, __, path) => purposeAt(path, 0)));
}
