import { isScalar, type ParsedNode } from 'yaml';
import { InputError } from '../../errors.js';
import type { Mapping, Problem } from '../problem.js';
import { spellingsOf } from '../schema/spelling.js';
import { NodeReader, type Spot } from './yaml-nodes.js';
import { DEPTH_LIMIT, type Flaw, parseYaml, TOO_DEEP, withLooseMaps, withoutJsonComments } from './yaml-syntax.js';

export interface Position {
  line: number;
  column: number;
}

/** The data in a JSON or YAML text. */
export interface Document {
  data: unknown;
  /** The keys at the top whose values are anchors that are used further down. */
  templates: string[];
  /** Where a problem is, or else the nearest thing around it that the text has. */
  locate(problem: Omit<Problem, 'message'>): Position;
}

function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** The keys in all of the data, or NaN if it is nested too deeply. */
function countKeys(data: unknown, depth = 1): number {
  if (typeof data !== 'object' || data === null) return 0;
  if (depth > DEPTH_LIMIT) return Number.NaN;
  const items = Array.isArray(data) ? data : Object.values(data);
  let count = Array.isArray(data) ? 0 : items.length;
  for (const item of items) count += countKeys(item, depth + 1);
  return count;
}

/** Where a character of a text value is. */
function positionWithin(text: string, node: ParsedNode, value: string, offset: number): Position {
  const start = positionAt(text, node.range[0]);
  if (!isScalar(node)) return start;
  const within = positionAt(value, offset);
  const down = within.line - 1 + Number(node.type?.startsWith('BLOCK'));
  const line = text.slice(node.range[0], node.range[1]).split('\n')[down];
  const indent = line?.indexOf(value.split('\n')[within.line - 1]) ?? -1;
  if (indent < 0) return start;
  return { line: start.line + down, column: indent + within.column + (down === 0 ? start.column - 1 : 0) };
}

function parseAsYaml(given: string, name: string): Document {
  const text = withLooseMaps(withoutJsonComments(given));
  const flaws: Flaw[] = [];
  const root = parseYaml(text, flaws)?.contents ?? null;
  const reader = new NodeReader(text, flaws);
  const data = reader.read(root);
  if (flaws.length === 0 && Number.isNaN(countKeys(data))) flaws.push({ offset: 0, message: TOO_DEEP });
  if (flaws.length > 0) {
    const describe = ({ offset, message }: Flaw): string => `${placeOf(name, positionAt(text, offset))}: ${message}`;
    throw new InputError(flaws.slice(0, 20).map(describe));
  }
  const locate: Document['locate'] = ({ path, inKey, offset }) => {
    let spot: Spot = { key: root?.range[0] ?? 0, value: root };
    let value = data;
    for (const key of path) {
      // A bare formula stands for the key below it.
      if (typeof value === 'string' && offset !== undefined) break;
      const spots = reader.spots.get(value as object);
      const typed = !spots || spots.has(key) ? key : spellingsOf(`${key}`, value as object)[0];
      const next = spots?.get(typed);
      if (!next) return positionAt(text, spot.key);
      [spot, value] = [next, (value as Mapping)[typed]];
    }
    if (inKey || !spot.value?.range || value === '') return positionAt(text, spot.key);
    if (offset === undefined || typeof value !== 'string') return positionAt(text, spot.value.range[0]);
    return positionWithin(text, spot.value, value, offset);
  };
  const top = [...(reader.spots.get(data as object) ?? [])];
  return { data, locate, templates: top.filter(([, { value }]) => reader.aliased.has(value)).map(([key]) => `${key}`) };
}

export function placeOf(name: string, { line, column }: Position): string {
  return `${name}:${line}:${column}`;
}

/** Reads JSON or YAML, whichever it is. Throws an InputError that starts with `name`, the line and the column. */
export function parseDocument(text: string, name: string): Document {
  // Strict JSON, in which large maps and tables come, is read many times faster by JSON.parse.
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    return parseAsYaml(text, name);
  }
  let written = 0;
  for (const [, colon] of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"\s*(:?)/g)) written += colon.length;
  // JSON.parse passes over a key that is given twice, and then the data has fewer than the text.
  if (countKeys(data) !== written) return parseAsYaml(text, name);
  let located: Document | undefined;
  const locate: Document['locate'] = (problem) => {
    located ??= parseAsYaml(text, name);
    return located.locate(problem);
  };
  return { data, templates: [], locate };
}
