import jsep from 'jsep';

const FORMULA_LIMITS = { length: 2000, depth: 50 } as const;

/** A formula as a tree. Operators are calls too, and `index` is where a name stands in the text. */
export type Term =
  | { type: 'number'; value: number }
  | { type: 'name'; name: string; index: number }
  | { type: 'call'; name: string; index: number; operands: Term[] };

export class FormulaError extends Error {
  override readonly name = 'FormulaError';
  /** Where in the formula the fault is, from 0. */
  readonly index: number;

  constructor(message: string, index: number) {
    super(message);
    this.index = index;
  }
}

type Scope = jsep.HookScope;
type Node = jsep.Expression;

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const LOOSEST_FIRST = [['or'], ['and'], ['not'], COMPARISONS, ['+', '-'], ['*', '/', '%']];
const NUMBER = /(\d+(_\d+)*\.?\d*|\.\d+)(e[+-]?\d+)?/iy;
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*(\.[\p{L}_][\p{L}\p{M}\p{N}_]*)*/uy;
const FOREIGN = /[^\p{L}\p{M}\p{N}\s_.,+\-*/%^<>=!?:()]|!(?!=)|(?<![<>=!])=(?!=)|^\s*,|,\s*$/u;
const INSTEAD: Record<string, string> = { '&': 'and', '|': 'or', '!': 'not', '=': '==', '×': '*', '−': '-' };

let depth = 0;

function take(scope: Scope, pattern: RegExp): string | undefined {
  pattern.lastIndex = scope.index;
  const found = pattern.exec(scope.expr)?.[0];
  scope.index += found?.length ?? 0;
  return found;
}

function needed(scope: Scope, node: Node | undefined): Node {
  return node || scope.throwError('a number or a name is missing');
}

function nested(scope: Scope, read: () => Node | undefined): Node {
  if (++depth > FORMULA_LIMITS.depth) scope.throwError(`it is nested more than ${FORMULA_LIMITS.depth} deep`);
  const node = needed(scope, read());
  depth--;
  return node;
}

/** One of a function's operands, which may be narrowed by `where`. */
function readItem(scope: Scope): Node {
  const value = nested(scope, () => scope.gobbleExpression());
  const index = scope.index;
  if (!take(scope, /where(?![\p{L}\p{M}\p{N}_])/uy)) return value;
  return { type: 'call', name: 'where', index, operands: [value, nested(scope, () => scope.gobbleExpression())] };
}

/** What stands between brackets, the first of which has been read. */
function readList(scope: Scope): Node[] {
  const items: Node[] = [];
  do items.push(readItem(scope));
  while (take(scope, /,/y));
  if (!take(scope, /\)/y)) scope.throwError(scope.char ? 'an operator is missing' : 'a ")" is missing');
  return items;
}

/** Operands are read here, since JavaScript's have strings, members and keywords, and jsep keeps no positions. */
function readOperand(scope: Scope): Node | undefined {
  const index = scope.index;
  const digits = take(scope, NUMBER);
  if (digits) return { type: 'number', value: Number(digits.replaceAll('_', '')), index };
  const sign = take(scope, /[+-]/y);
  if (sign) {
    const operand = nested(scope, () => scope.gobbleToken());
    return { type: 'call', name: sign === '-' ? 'negate' : 'group', index, operands: [operand] };
  }
  if (take(scope, /\(/y)) return { type: 'call', name: 'group', index, operands: readList(scope) };
  const name = take(scope, NAME);
  if (name === 'not') {
    // jsep binds every prefix tightest. As an infix with a blank on its left, `not a < b` is `not (a < b)`.
    scope.index = index;
    return { type: 'blank' };
  }
  if (name === undefined) return undefined;
  if (take(scope, /\s*\(\s*\)/y)) return { type: 'function', name, index, operands: [] };
  if (take(scope, /\s*\(/y)) return { type: 'function', name, index, operands: readList(scope) };
  return { type: 'name', name, index };
}

/** A power is part of its operand, which makes `-2^2` -4 and `2^3^2` 512. */
function readPower(scope: Scope, base: Node): Node {
  if (!take(scope, /\s*(\^|\*\*)/y)) return base;
  return { type: 'call', name: '^', index: scope.index, operands: [base, nested(scope, () => scope.gobbleToken())] };
}

jsep.removeAllBinaryOps();
jsep.removeAllUnaryOps();
for (const [level, operators] of LOOSEST_FIRST.entries()) {
  for (const operator of operators) jsep.addBinaryOp(operator, level + 1, operator === 'not');
}
jsep.hooks.add('gobble-token', function (env): void {
  env.node = readOperand(this);
});
jsep.hooks.add('after-token', function (env): void {
  if (env.node) env.node = readPower(this, env.node);
});

function binaryTerm({ operator, left, right }: jsep.BinaryExpression, text: string): Term {
  const index = text.indexOf(operator);
  if (operator === 'not' && left.type === 'blank') {
    return { type: 'call', name: 'not', index, operands: [toTerm(right, text)] };
  }
  if (operator === 'not') throw new FormulaError('"not" must come first, or after "and", "or" or "("', index);
  if (COMPARISONS.includes(operator) && COMPARISONS.includes(left.operator as string)) {
    throw new FormulaError('comparisons cannot be chained; write "a < b and b < c"', index);
  }
  return { type: 'call', name: operator, index, operands: [toTerm(left, text), toTerm(right, text)] };
}

function toTerm(node: Node, text: string): Term {
  if (node.type === 'number' || node.type === 'name') return node as Term;
  if (node.type === 'BinaryExpression') return binaryTerm(node as jsep.BinaryExpression, text);
  if (node.type === 'ConditionalExpression') {
    const operands = [node.test, node.consequent, node.alternate].map((part) => toTerm(part as Node, text));
    return { type: 'call', name: '?', index: text.indexOf('?'), operands };
  }
  if (node.type === 'call' || node.type === 'function') {
    const operands = (node.operands as Node[]).map((part) => toTerm(part, text));
    const name = node.type === 'function' ? `${node.name}()` : (node.name as string);
    if (name !== 'group') return { type: 'call', name, index: node.index as number, operands };
    if (operands.length === 1) return operands[0];
  }
  const comma = /\d,\d/.exec(text);
  if (comma) throw new FormulaError('a comma is no decimal mark or separator here; write 0.5 or 1000', comma.index + 1);
  const second = ((node.body ?? node.operands) as Node[] | undefined)?.[1];
  throw new FormulaError(text.trim() ? 'an operator is missing' : 'it is empty', second ? startOf(second) : 0);
}

function startOf(node: Node): number {
  const first = (node.left ?? node.test) as Node | undefined;
  return first ? startOf(first) : ((node.index as number | undefined) ?? 0);
}

/** A function's name keeps its brackets, as in `min()`. Throws a FormulaError. */
export function parseFormula(text: string): Term {
  if (text.length > FORMULA_LIMITS.length) {
    throw new FormulaError(`it has ${text.length} characters, and the limit is ${FORMULA_LIMITS.length}`, 0);
  }
  const foreign = FOREIGN.exec(text);
  if (foreign) {
    const found = foreign[0].trim();
    const advice = INSTEAD[found] ? `; write "${INSTEAD[found]}"` : '';
    throw new FormulaError(`${JSON.stringify(found)} does not belong here${advice}`, foreign.index);
  }
  depth = 0;
  try {
    return toTerm(jsep(text.replace(/\s/g, ' ')), text);
  } catch (error) {
    const { description, index } = error as { description?: string; index: number };
    if (description === undefined) throw error;
    throw new FormulaError(description[0].toLowerCase() + description.slice(1), index);
  }
}
