import { isMapping } from '../problem.js';

/** JSON for people to read: indented, with each list of numbers on one line. */
export function readableJson(value: unknown, indent = ''): string {
  const isFlat = Array.isArray(value) && value.every((item) => typeof item === 'number');
  if (isFlat) return `[${value.join(', ')}]`;
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return `[\n${value.map((item) => inner + readableJson(item, inner)).join(',\n')}\n${indent}]`;
  if (!isMapping(value)) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const lines = entries.map(([key, item]) => `${inner}${JSON.stringify(key)}: ${readableJson(item, inner)}`);
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n${indent}}`;
}
