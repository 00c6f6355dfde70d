import { parseNumber } from '../../text/number.js';
import type { Value } from '../row.js';

/** How R, pandas, databases and spreadsheets write a value that does not exist. */
const MISSING = /^(|-|na|n\/a|#n\/a|<na>|nan|null|none|\\n)$/i;
const PLAIN = /^-?\d+(\.\d+)?(e[+-]\d+)?$/;
/** A thousand and more, or one and a bit: it depends on the decimal mark. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3}){2,}$/;

export function isMissing(cell: Value | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && MISSING.test(cell.trim()));
}

/** Reads the numbers of one table, whose decimal mark it learns from the cells that can be read only one way. */
export class NumberReader {
  private mark: string | undefined;

  constructor(
    private readonly pointIsDecimal: boolean,
    sample: readonly Value[][],
  ) {
    const marks = sample.flat().map((cell) => {
      const text = String(cell).trim();
      return TWO_WAYS.test(text) ? undefined : /^-?\d+([.,])\d+$/.exec(text)?.[1];
    });
    if (marks.includes('.') !== marks.includes(',')) this.mark = marks.includes('.') ? '.' : ',';
  }

  /** NaN for a missing value, and `undefined` for what is no number. In a `whole` column a mark can only group. */
  read(cell: Value | undefined, whole: boolean): number | undefined {
    if (typeof cell !== 'string') return cell ?? NaN;
    if (this.pointIsDecimal && PLAIN.test(cell)) return Number(cell);
    // Spreadsheets keep a number from being changed by writing '12 or ="12".
    const text = cell.trim().replace(/^'|^="(.*)"$/, '$1');
    if (MISSING.test(text)) return NaN;
    const mark = TWO_WAYS.exec(text)?.[1];
    if (mark) {
      if (whole && !text.endsWith('000')) return Number(text.replace(mark, ''));
      if (this.mark === undefined) return whole ? Number(text.replace(mark, '')) : undefined;
      return Number(text.replace(mark, mark === this.mark ? '.' : ''));
    }
    if (GROUPED_BY_COMMAS.test(text)) return Number(text.replaceAll(',', ''));
    if (GROUPED_BY_POINTS.test(text)) return Number(text.replaceAll('.', ''));
    return parseNumber(text, text.includes(','));
  }
}

export function isAmbiguous(cell: Value | undefined): boolean {
  return TWO_WAYS.test(String(cell).trim());
}

export function whyNoNumber(cell: Value | undefined): string {
  if (isMissing(cell)) return 'the value is missing.';
  if (!isAmbiguous(cell)) return `${JSON.stringify(String(cell).slice(0, 60))} is not a number.`;
  return `"${cell}" may have a decimal mark or a thousands separator. Save the table with commas between cells and decimal points.`;
}
