import { InputError } from '../../errors.js';
import type { Value } from '../row.js';
import type { Lines } from './lines.js';
import { type Batch, type Source, unread } from './source.js';

type Fields = Record<string, unknown>;

/** Opens one JSON object a line. The columns are the keys of the first lines, since some tools leave out nulls. */
export function readNdjson(start: Lines, rest: AsyncGenerator<Lines>, name: string): Source {
  const header = [...new Set(parseLines(start, name).objects.flatMap(Object.keys))];

  async function* batches(): AsyncGenerator<Batch> {
    for await (const block of unread(start, rest)) {
      const { objects, numbers } = parseLines(block, name);
      const rows = objects.map((fields) => header.map((key) => toValue(fields[key])));
      if (rows.length > 0) yield { rows, place: (row) => `${name}:${numbers[row]}` };
    }
  }

  return { name, header, batches: batches(), pointIsDecimal: true };
}

function parseLines({ first, lines }: Lines, name: string): { objects: Fields[]; numbers: number[] } {
  const objects: Fields[] = [];
  const numbers: number[] = [];
  for (const [i, line] of lines.entries()) {
    if (line.trim() === '') continue;
    const fields = parseObject(line);
    if (!fields) {
      throw new InputError(
        `${name}:${first + i}: this line is not a whole JSON object. NDJSON has one row a line, as \`jq -c\` writes it.`,
      );
    }
    objects.push(fields);
    numbers.push(first + i);
  }
  return { objects, numbers };
}

function parseObject(line: string): Fields | undefined {
  try {
    const value = JSON.parse(line);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function toValue(value: unknown): Value {
  if (typeof value === 'number' || typeof value === 'string') return value;
  // What every object inherits, such as `constructor`, has no JSON and so reads as missing.
  return value === null ? null : (JSON.stringify(value) ?? null);
}
