import { CHANGES } from '../../config/schema/column-names.js';
import { ALL_FLOWS, type Layout, SUFFIX_GROUPS } from './layout.js';

/** The columns of a table in its wide form, and how its records fill them. */
export interface WideForm {
  columns: string[];
  species: string[];
  outcomes: string[];
  /** The columns whose figures keep six significant digits. */
  fine: string[];
  /** For each species' number in a record and each measure, the columns to which its value is added. */
  targets: number[][][];
}

/** A long table becomes the wide one that `--stats flows` would have given. */
export function wideForm({ long, measures }: Layout, named: string[]): WideForm {
  const names = measures.map(({ name }) => name);
  const outcomes = measures.filter(({ kind }) => kind === 'outcome').map(({ name }) => name);
  const fine = [...measures.filter(({ isFine }) => isFine).map(({ name }) => name), ...outcomes];
  if (!long) {
    const species = measures.filter(({ kind }) => kind === 'count').map(({ name }) => name);
    return { columns: names, species, outcomes, fine, targets: [names.map((_, i) => [i])] };
  }
  const has = (name: string): boolean => names.includes(name);
  // Every species' row repeats these.
  const ofWorld = [...measures.filter(({ isRepeated }) => isRepeated).map(({ name }) => name), ...outcomes];
  const repeated = ['plants', ...ofWorld];
  const changes = CHANGES.every(has) ? CHANGES : [];
  const groups = SUFFIX_GROUPS.map((group) => (group === ALL_FLOWS ? [...ALL_FLOWS, ...changes] : group));
  const others = names.filter((name) => !['count', 'population', ...repeated, ...groups.flat()].includes(name));
  const columns = [
    'population',
    ...['plants'].filter(has),
    ...named,
    ...ALL_FLOWS.filter(has),
    ...[...groups, others].flatMap((group) =>
      named.flatMap((species) => group.filter(has).map((suffix) => `${species}_${suffix}`)),
    ),
    ...ofWorld,
  ];
  const targets = named.map((species, number) =>
    names.map((name) => {
      if (name === 'population') return [];
      if (name === 'count') return [0, columns.indexOf(species)];
      if (repeated.includes(name)) return number === 0 ? [columns.indexOf(name)] : [];
      return [columns.indexOf(`${species}_${name}`), ...(ALL_FLOWS.includes(name) ? [columns.indexOf(name)] : [])];
    }),
  );
  const widened = fine.flatMap((name) =>
    ofWorld.includes(name) ? name : named.map((species) => `${species}_${name}`),
  );
  return { columns, species: [...named], outcomes, fine: widened, targets };
}
