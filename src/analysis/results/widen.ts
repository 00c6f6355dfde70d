import { EVENTS, type Layout, SUFFIX_GROUPS } from './layout.js';

/** The columns of a table in its wide form, and how its records fill them. */
export interface WideForm {
  columns: string[];
  species: string[];
  outcomes: string[];
  /** For each species' number in a record and each measure, the columns to which its value is added. */
  targets: number[][][];
}

/** A long table becomes the wide one that `--stats flows` would have given. */
export function wideForm({ long, measures }: Layout, named: string[]): WideForm {
  const names = measures.map(({ name }) => name);
  const outcomes = measures.filter(({ kind }) => kind === 'outcome').map(({ name }) => name);
  if (!long) {
    const species = measures.filter(({ kind }) => kind === 'count').map(({ name }) => name);
    return { columns: names, species, outcomes, targets: [names.map((_, i) => [i])] };
  }
  const has = (name: string): boolean => names.includes(name);
  // Every species' row repeats these.
  const repeated = ['plants', ...outcomes];
  const others = names.filter((name) => !['count', 'population', ...repeated, ...SUFFIX_GROUPS.flat()].includes(name));
  const columns = [
    'population',
    ...['plants'].filter(has),
    ...named,
    ...EVENTS.filter(has),
    ...[...SUFFIX_GROUPS, others].flatMap((group) =>
      named.flatMap((species) => group.filter(has).map((suffix) => `${species}_${suffix}`)),
    ),
    ...outcomes,
  ];
  const targets = named.map((species, number) =>
    names.map((name) => {
      if (name === 'population') return [];
      if (name === 'count') return [0, columns.indexOf(species)];
      if (repeated.includes(name)) return number === 0 ? [columns.indexOf(name)] : [];
      return [columns.indexOf(`${species}_${name}`), ...(EVENTS.includes(name) ? [columns.indexOf(name)] : [])];
    }),
  );
  return { columns, species: [...named], outcomes, targets };
}
