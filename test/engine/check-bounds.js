// WebAssembly has no bounds checks, and JavaScript reads `undefined` without a word. So in tests this Vite plugin makes
// every index in a kernel, and in the dialect under it, throw if it is out of range.
import { readFileSync } from 'node:fs';

const CHECKS = `
function inBounds(list, index) {
  if (Number.isInteger(index) && index >= 0 && index < list.length) return index;
  throw new RangeError(\`A kernel used index \${index} of \${list.length}.\`);
}
function spanInBounds(list, from, to) {
  if (from >= 0 && from <= to && to <= list.length) return list;
  throw new RangeError(\`A kernel used \${from} to \${to} of \${list.length}.\`);
}`;

function* indexings(node) {
  if (node?.type === 'MemberExpression' && node.computed) yield node;
  for (const child of Object.values(node ?? {})) if (typeof child === 'object') yield* indexings(child);
}

export const checkBounds = {
  name: 'check-bounds',
  enforce: 'post',
  transform(code, file) {
    if (!/\/src\/.*\.ts$/.test(file)) return;
    if (!file.includes('/dialect/js/') && !readFileSync(file, 'utf8').startsWith('// Kernel.')) return;
    const insertions = [...indexings(this.parse(code))].flatMap(({ object, property }) => [
      [property.start, `inBounds(${code.slice(object.start, object.end)}, `],
      [property.end, ')'],
    ]);
    const checked = insertions
      .sort(([a], [b]) => b - a)
      .reduce((text, [at, piece]) => text.slice(0, at) + piece + text.slice(at), code)
      .replaceAll('column.fill(', 'spanInBounds(column, from, to).fill(')
      .replaceAll(
        'column.copyWithin(',
        'spanInBounds(spanInBounds(column, to, to + count), from, from + count).copyWithin(',
      );
    return { code: checked + CHECKS, map: null };
  },
};
