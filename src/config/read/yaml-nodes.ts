import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { parseNumber } from '../../text/number.js';
import { isMapping, show } from '../problem.js';
import { type Flaw, NEEDS_BAR } from './yaml-syntax.js';

/** The most values that aliases may add to a file. */
const ALIAS_LIMIT = 1_000_000;

/** Where a key and its value stand in the text. */
export interface Spot {
  key: number;
  value: ParsedNode | null;
}

interface Entry extends Spot {
  name: string;
  data: unknown;
}

/** Turns YAML's syntax tree into plain data, and keeps the place of every value. */
export class NodeReader {
  readonly spots = new WeakMap<object, Map<string | number, Spot>>();
  /** The nodes that an alias refers to. */
  readonly aliased = new Set<ParsedNode | null>();
  private readonly anchors = new Map<string, { node: ParsedNode; data: unknown; size: number }>();
  private readonly text: string;
  private readonly flaws: Flaw[];
  private values = 0;
  private copies = 0;

  constructor(text: string, flaws: Flaw[]) {
    this.text = text;
    this.flaws = flaws;
  }

  /** A key with nothing after it holds the empty text, unlike one that says `null`. */
  read(node: ParsedNode | null): unknown {
    if (node === null) return '';
    if (isAlias(node)) return this.follow(node.source, node.range[0]);
    const before = this.values++;
    let data: unknown;
    if (isScalar(node)) data = this.readScalar(node);
    else if (isMap(node)) data = this.readMap(node as YAMLMap.Parsed);
    else if (isSeq(node)) {
      const items = node.items as ParsedNode[];
      data = items.map((item) => this.read(item));
      this.spots.set(
        data as object,
        new Map(items.map((value, i) => [i, { key: value.range?.[0] ?? node.range[0], value }])),
      );
    }
    if (node.anchor) this.anchors.set(node.anchor, { node, data, size: this.values - before });
    return data;
  }

  private follow(name: string, offset: number): unknown {
    const anchor = this.anchors.get(name);
    if (!anchor)
      this.flaws.push({ offset, message: `the alias *${name} needs an anchor &${name} that ends before it.` });
    if (!anchor || this.copies > ALIAS_LIMIT) return '';
    this.aliased.add(anchor.node);
    this.values += anchor.size;
    this.copies += anchor.size;
    const message = `the aliases expand to more than ${ALIAS_LIMIT} values, which is the limit.`;
    if (this.copies > ALIAS_LIMIT) this.flaws.push({ offset, message });
    return anchor.data;
  }

  private readScalar(node: Scalar.Parsed): unknown {
    const { value, source, type } = node;
    if (type !== 'PLAIN') return source;
    // `~` is also a map's symbol, and 0011 a row of one, so the schema decides what they are.
    if (value === null) return source === '' || source === '~' ? source : null;
    if (typeof value !== 'number') return typeof value === 'boolean' ? value : source.replace(/^[“„‘](.*)[”“’]$/, '$1');
    return /^0\d|^\d{16,}$/.test(source) || !Number.isFinite(value) ? source : value;
  }

  private readEntries(node: YAMLMap.Parsed): Entry[] {
    const entries: Entry[] = [];
    for (const { key, value } of node.items) {
      const offset = key?.range[0] ?? node.range[0];
      const read = this.read(key);
      const name = isScalar(key) && typeof read !== 'string' ? key.source : read;
      const last = entries.at(-1);
      if (/^map$/i.test(`${name}`) && isScalar(value) && ['PLAIN', 'BLOCK_FOLDED'].includes(`${value.type}`)) {
        // Without the bar, YAML would run the rows together and drop those that start with a wall.
        const hasRows = value.source !== '' && this.text.slice(offset, value.range[1]).includes('\n');
        if (hasRows && !node.flow) this.flaws.push({ offset, message: NEEDS_BAR });
      }
      if (typeof name !== 'string') this.flaws.push({ offset, message: `a key must be a word, but is ${show(name)}.` });
      else if (node.flow && value !== null && isOpen(last?.data) && !/^[\p{L}\w -]+$/u.test(name)) {
        const message = 'inside { }, YAML cuts a formula at its commas. Put quotes round the formula.';
        this.flaws.push({ offset: last?.value?.range[0] ?? offset, message });
        break;
      } else if (value !== null || !node.flow) entries.push({ name, key: offset, value, data: this.read(value) });
      else if (name.includes(':')) {
        // { x:0 } is one word to YAML, but nobody means that.
        const [, word, rest] = /^(.*?)\s*:\s*(.*)$/s.exec(name) as string[];
        entries.push({
          name: word,
          key: offset,
          value: key,
          data: rest.includes('%') ? rest : (parseNumber(rest) ?? rest),
        });
      } else if (
        last?.value &&
        (isOpen(last.data) || (/^\d/.test(name) && /\d,$/.test(this.text.slice(offset - 2, offset))))
      ) {
        // Within { }, the comma of 0,5 or of min(a, b) has cut a value in two.
        last.data = this.text.slice(last.value.range[0], key.range[1]).replace(/^[^(:]*:/, '');
      } else entries.push({ name, key: offset, value, data: '' });
    }
    return entries;
  }

  private readMap(node: YAMLMap.Parsed): object {
    const entries = new Map<string, Entry>();
    const own = new Map<string, number>();
    for (const entry of this.readEntries(node)) {
      if (entry.name === '<<') {
        for (const merged of this.mergedBy(entry)) if (!entries.has(merged.name)) entries.set(merged.name, merged);
        continue;
      }
      const first = own.get(entry.name);
      if (first !== undefined && this.flaws.length < 100) {
        const line = this.text.slice(0, first).split('\n').length;
        this.flaws.push({
          offset: entry.key,
          message: `the key ${show(entry.name)} is given twice, here and on line ${line}.`,
        });
      }
      own.set(entry.name, entry.key);
      entries.set(entry.name, entry);
    }
    const data = Object.fromEntries([...entries.values()].map(({ name, data }) => [name, data]));
    this.spots.set(data, entries);
    return data;
  }

  private mergedBy({ key, data }: Entry): Entry[] {
    return [data].flat().flatMap((source) => {
      if (isMapping(source)) return [...(this.spots.get(source) as Map<string, Entry>).values()];
      if (this.flaws.length === 0)
        this.flaws.push({ offset: key, message: '"<<" merges mappings, as in "<<: *name".' });
      return [];
    });
  }
}

function isOpen(formula: unknown): boolean {
  return typeof formula === 'string' && formula.split('(').length > formula.split(')').length;
}
