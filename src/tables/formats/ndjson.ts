import { InputError } from '../../errors.js';
import type { Batch, Lines, Reading } from '../read/source.js';
import type { Value } from '../row.js';
import type { RowReader, TextFormat } from './interface.js';

type Fields = Record<string, unknown>;

export const ndjson: TextFormat = {
  title: 'NDJSON',
  extensions: ['ndjson', 'jsonl'],
  isText: true,
  header: () => '',
  liner(columns) {
    const keys = columns.map(({ name }, i) => `${i === 0 ? '{' : ','}${JSON.stringify(name)}:`);
    return (values) => {
      let text = '';
      for (let i = 0; i < keys.length; i++) {
        const value = values[i];
        text += keys[i] + (typeof value === 'string' ? JSON.stringify(value) : value);
      }
      return `${text}}\n`;
    };
  },
  // A JSON array is taken too, to be told what is wrong with it.
  opening: /^\s*(\{|\[\s*(\{|$))/,
  reader,
};

/** The columns are the keys of the first lines, since some tools leave out nulls. */
function reader(start: Lines, name: string, { verbatim }: Reading): RowReader {
  const top = parseLines(verbatim ? { ...start, lines: start.lines.slice(0, 1) } : start, name);
  const header = [...new Set(top.objects.flatMap(Object.keys))];
  const late = header.filter((key) => !Object.hasOwn(top.objects[0], key));

  function rows(block: Lines): Batch {
    if (verbatim === 'lines')
      return { rows: block.lines.map((line) => [line]), place: (row) => `${name}:${block.first + row}` };
    const { objects, numbers } = parseLines(block, name);
    return {
      rows: objects.map((fields) => header.map((key) => toValue(fields[key]))),
      place: (row) => `${name}:${numbers[row]}`,
    };
  }

  return { heading: { name, header, line: top.numbers[0], late, pointIsDecimal: true }, rows };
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
