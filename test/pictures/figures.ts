import type { Figure, TracePanel } from '../../src/pictures/charts/figure.js';
import { readFigure } from '../../src/pictures/charts/read.js';
import type { Wishes } from '../../src/pictures/charts/wishes.js';
import { csvOf, listen, tableFile } from '../results.js';

export function figureOf(table: string, wishes: Wishes = {}, meta?: object): Promise<Figure> {
  listen();
  return readFigure([tableFile(table, meta)], wishes);
}

/** Of several tables, by the names of their files. */
export function compared(tables: Record<string, string>, wishes: Wishes = {}): Promise<Figure> {
  listen();
  return readFigure(
    Object.entries(tables).map(([name, table]) => tableFile(table, undefined, name)),
    wishes,
  );
}

/** Three replicates of three ticks for each combination. Cod follow the first swept value, and eel are rare. */
export function sweepOf(keys: string[], combinations: unknown[][]): string {
  const rows = combinations.flatMap((values, c) =>
    [1, 2, 3].flatMap((r) =>
      [0, 1, 2].map((tick) => [
        c * 3 + r,
        r,
        r,
        ...values,
        tick,
        0,
        100 * (Number(values[0]) || 1) + r * tick,
        tick ? r - 1 : 1,
      ]),
    ),
  );
  return csvOf(['run,replicate,seed', ...keys, 'tick,population,cod,eel'].join(), rows);
}

export const RUN = csvOf('tick,population,cod,eel', [
  [0, 30, 20, 10],
  [1, 35, 30, 5],
  [2, 48, 40, 8],
]);
export const REPLICATES = sweepOf([], [[]]);
export const ONE_KEY = sweepOf(['params.a'], [[3], [1], [2]]);
export const TWO_KEYS = sweepOf(
  ['params.a', 'world.edges'],
  [
    [1, 'wrap'],
    [1, 'wall'],
    [2, 'wrap'],
    [2, 'wall'],
  ],
);
export const SAMPLE = sweepOf(
  ['params.a', 'params.b'],
  [
    [1.1, 5],
    [1.7, 3],
    [1.3, 9],
    [1.9, 4],
  ],
);

export const traced = (figure: Figure) => figure.panels as TracePanel[];
export const titles = (figure: Figure) => figure.panels.map(({ kind, x, y }) => `${kind}: ${y.title} by ${x.title}`);
export const texts = (svg: string) =>
  [...svg.matchAll(/<(?:text|tspan)[^>]*>([^<]+)/g)].map(([, text]) =>
    text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&'),
  );

export const INDICES = `column,key,index,value,ci_low,ci_high
cod,params.a,first,0.3,0.2,0.4
cod,params.a,total,0.35,0.3,0.4
cod,species.eel.pounce,first,0.1,-0.05,0.2
cod,species.eel.pounce,total,0.7,0.6,0.8
cod,(seed),noise,0.12,,
eel,params.a,total,,,
`;
export const DRAWS = csvOf(
  'draw,params.a,params.b',
  Array.from({ length: 41 }, (_, i) => [i + 1, 0.2 + i / 400, 10 + i / 4]),
);
/** Cod from 1 to 21 in size at tick 0, and twice that at tick 10. Eel never differ in size. */
export const CREATURES = csvOf(
  'tick,species,x,y,energy,age,size,speed,sense',
  [0, 10].flatMap((tick) =>
    Array.from({ length: 21 }, (_, i) => [
      [tick, 'cod', i, 0, i / 2, i, (i + 1) * (1 + tick / 10), 1, 0],
      [tick, 'eel', i, 1, 5, i, 3, 1, 0],
    ]).flat(),
  ),
);
