import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, rounder } from '../../../src/cli/terminal/table/cells.js';
import { excerpter } from '../../../src/cli/terminal/table/screen.js';
import { VIEWS } from '../../../src/cli/terminal/table/views.js';
import { widthOf } from '../../../src/cli/terminal/text.js';

const key = (name, type = 'exact') => ({ name, type, role: 'key' });
const level = (name, type = 'real') => ({ name, type, role: 'level' });
const figuresOf = (name) =>
  ['mean', 'sd', 'ci_low', 'ci_high', 'min', 'median', 'max'].map((figure) => level(`${name}_${figure}`));

test('text is set to the left and numbers to the right, by their width on the screen', () => {
  const columns = [key('site', 'text'), level('count', 'integer'), level('share')];
  const rows = [
    ['池塘', 1234567, 0.5],
    ['a\nb\x1b[2J', null, 0.123456],
  ];
  expect(VIEWS.whole.lines({ columns, rows }, 80)).toEqual([
    'site       count   share',
    '池塘     1234567  0.5000',
    'a b\ufffd[2J        -  0.1235',
  ]);
});

test('rounding keeps four digits of the largest, and shows no value as 0 that is not', () => {
  const shown = (values) => values.map(rounder(values));
  expect(shown([1234.56, 2.4, 0, 0.02, -3e-7, null])).toEqual(['1235', '2', '0', '0.02', '-3e-7', '-']);
  expect(shown([0.5, 0.25, 0])).toEqual(['0.50', '0.25', '0.00']);
  expect(shown([0, 0])).toEqual(['0', '0']);
  expect(shown([1.5e300])).toEqual(['1.500e+300']);
});

test('keys keep the digits that tell them apart', () => {
  expect(cellsOf(key('a'), [0.123456789, 27.98765, 2 ** 53 - 1])).toEqual(['0.1235', '27.99', '9007199254740991']);
  expect(cellsOf(key('a'), [1.00001, 1.00002, 1.00002])).toEqual(['1.00001', '1.00002', '1.00002']);
});

test('a summary has rows for each quantity, and says once what all combinations share', () => {
  const columns = [key('k'), level('runs', 'integer'), ...figuresOf('pike'), level('pike_extinct')];
  const rows = [
    [1, 5, 10, 1, 9, 11, 8, 10, 12, 0],
    [2, 5, 20, 2, 18, 22, 16, 21, 24, 0.2],
  ];
  expect(VIEWS.figures.lines({ columns, rows }, 80)).toEqual([
    '      k  mean  sd  ci_low  ci_high  min  median  max',
    'pike  1    10   1       9       11    8      10   12',
    '      2    20   2      18       22   16      21   24',
    '',
    'k  pike_extinct',
    '1           0.0',
    '2           0.2',
    '',
    'In each: runs=5',
  ]);
});

test.each([
  [11, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], undefined],
  [12, [0, 1, 2, 3, 4, 7, 8, 9, 10, 11], { at: 5, rows: 2 }],
  [1000, [0, 1, 2, 3, 4, 995, 996, 997, 998, 999], { at: 5, rows: 990 }],
])('of %i rows, the first and the last are kept', (count, ticks, gap) => {
  const kept = excerpter([key('tick')], 11);
  for (let tick = 0; tick < count; tick++) kept.add([tick]);
  expect([kept.take().rows.flat(), kept.take().gap]).toEqual([ticks, gap]);
});

test('any table fits the width, and a whole one loses no number', () => {
  const name = fc.array(fc.stringMatching(/^[a-z池_]{1,50}$/), { minLength: 1, maxLength: 4 }).map((p) => p.join('.'));
  const names = (maxLength) => fc.uniqueArray(name, { maxLength });
  const tables = fc.property(names(9), names(5), fc.integer({ min: 40, max: 120 }), (keys, quantities, width) => {
    const columns = [...keys.map((each) => key(each)), level('runs', 'integer'), ...quantities.flatMap(figuresOf)];
    const rows = [0, 1, 2].map((row) => columns.map((_, i) => 100_000 + 1000 * row + i));
    for (const [view, { lines }] of Object.entries(VIEWS)) {
      const shown = lines({ columns, rows }, width);
      expect(shown.filter((line) => widthOf(line) > width)).toEqual([]);
      if (view !== 'glimpse') for (const value of rows.flat()) expect(shown.join('\n')).toContain(String(value));
    }
  });
  fc.assert(tables, { numRuns: 60, seed: 1 });
});
