import { expect, it } from 'vitest';
import { parseNumber } from '../../src/text/number.js';

it('reads numbers as people write them', () => {
  const texts = ['1e3', ' 10_000 ', '1 000', "1'000", '7%', '−2', '+.5', '-0'];
  expect(texts.map((text) => parseNumber(text))).toEqual([1000, 10000, 1000, 1000, 0.07, -2, 0.5, 0]);
  expect(['0,5', '1.234,5', '0.5'].map((text) => parseNumber(text, true))).toEqual([0.5, 1234.5, 0.5]);
});

it('reads nothing that is ambiguous or not finite', () => {
  for (const text of ['', '0,5', '1,000', '1 2', '1e999', 'NaN', '0x10', '5 cells'])
    expect(parseNumber(text)).toBeUndefined();
  expect(parseNumber('1.234', true)).toBeUndefined();
});
