import { InputError } from '../../errors.js';
import { refuseGarbled } from '../../text/decode.js';
import { parseNumber } from '../../text/number.js';
import type { Value } from '../row.js';
import { nameOf } from './bytes.js';
import { isAmbiguous, NumberReader } from './cells.js';
import { withTableSync } from './open.js';
import type { Batch, Reading, SyncSource } from './source.js';

const PLAIN = /^\d{1,15}(\.\d+)?$/;

/** A cell without its padding. One that holds nothing is empty text. */
export type Cell = number | string;

/** A table that goes into a world or a plan, where every cell counts. */
export class InputTable {
  /** The columns that have a name. */
  readonly columns: { name: string; at: number }[];
  /** Where the header is, to start a message with. */
  readonly place: string;
  private hasDecimalCommas = false;
  private numbers: NumberReader | undefined;
  private sample: Value[][] = [];

  constructor(readonly source: SyncSource) {
    this.columns = source.header.map((name, at) => ({ name: name.trim(), at })).filter(({ name }) => name !== '');
    this.place = source.line === undefined ? source.name : `${source.name}:${source.line}`;
  }

  /** Goes through the rows that hold anything. `place` is good until `visit` returns. */
  forEach(visit: (cell: (at: number) => Cell, place: () => string) => void): void {
    const { header, batches } = this.source;
    const unnamed = [...header.keys()].filter((at) => at > 0 && header[at].trim() === '');
    let [batch, row] = [undefined as unknown as Batch, 0];
    const place = (): string => batch.place(row);
    const cell = (at: number): Cell => {
      const value = batch.rows[row][at] ?? '';
      return typeof value === 'string' ? value.trim() : value;
    };
    const isFilled = ({ at }: { at: number }): boolean => cell(at) !== '';
    for (batch of batches) {
      this.learn(batch);
      for (row = 0; row < batch.rows.length; row++) {
        for (const at of unnamed) {
          if (cell(at) !== '')
            throw new InputError(`${place()}: "${cell(at)}" is in column ${at + 1}, which has no name.`);
        }
        if (this.columns.some(isFilled)) visit(cell, place);
      }
    }
  }

  /** Gives `undefined` for what is missing or no number. In a `whole` column, `1,000` may be a thousand. */
  number(cell: Cell, whole: boolean): number | undefined {
    if (typeof cell === 'number') return cell;
    if (!this.hasDecimalCommas && PLAIN.test(cell)) return Number(cell);
    const usual = parseNumber(cell, this.hasDecimalCommas);
    if (usual !== undefined) return usual;
    this.numbers ??= new NumberReader(false, this.sample);
    const value = this.numbers.read(cell, whole);
    return Number.isNaN(value) ? undefined : value;
  }

  /** For your own numbers, among which true is 1 and false is 0. */
  numberOrTruth(cell: Cell): number | undefined {
    return this.number(cell, false) ?? (/^(true|false)$/i.test(`${cell}`) ? Number(/t/i.test(`${cell}`)) : undefined);
  }

  /** 1,234 alone could be either, so it counts only between semicolons. */
  private learn({ rows }: Batch): void {
    if (this.sample.length === 0) this.sample = rows;
    const isDecimal = (cell: Value): boolean =>
      typeof cell === 'string' &&
      cell.includes(',') &&
      parseNumber(cell, true) !== undefined &&
      (this.source.commaIsDecimal === true || !isAmbiguous(cell));
    this.hasDecimalCommas ||= rows.some((cells) => cells.some(isDecimal));
  }
}

export function withInputTable<T>(file: string, reading: Reading, use: (table: InputTable) => T): T {
  const onGuess: Reading['onGuess'] = ({ lines, first }) => refuseGarbled(lines, nameOf(file), first);
  return withTableSync(file, { ...reading, onGuess }, (source) => use(new InputTable(source)));
}
