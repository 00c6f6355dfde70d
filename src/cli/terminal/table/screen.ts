import { openSink } from '../../../tables/files/open-sink.js';
import type { Column, Values } from '../../../tables/row.js';
import type { TableWriter } from '../../../tables/write/table-writer.js';
import { eraseBar } from '../progress.js';
import { sizeOf } from '../text.js';
import type { Excerpt } from './aligned.js';
import { VIEWS } from './views.js';

/** Keeps the first and the last rows of a table of any length. */
export function excerpter(columns: readonly Column[], mostRows: number): { add(row: Values): void; take(): Excerpt } {
  const half = Math.floor(mostRows / 2);
  const first: Values[] = [];
  const last: Values[] = [];
  let count = 0;
  return {
    add(row) {
      (count++ < half ? first : last).push([...row]);
      if (half + last.length > mostRows) last.shift();
    },
    take() {
      if (count <= mostRows) return { columns, rows: [...first, ...last] };
      return { columns, rows: [...first, ...last.slice(-half)], gap: { at: half, rows: count - 2 * half } };
    },
  };
}

/** A table that appears on the terminal when it is closed, since only then are the widths of its columns known. */
export function openScreen(view: keyof typeof VIEWS, columns: readonly Column[]): TableWriter {
  const { mostRows, lines } = VIEWS[view];
  const rows = excerpter(columns, mostRows(sizeOf(process.stdout).height));
  return {
    write: rows.add,
    full: false,
    async flush() {},
    async close() {
      const text = lines(rows.take(), sizeOf(process.stdout).width).join('\n');
      const sink = await openSink(undefined);
      eraseBar();
      // A terminal shows "^C" where the cursor was.
      await sink.write(Buffer.from(`\r${text}\n`));
      await sink.close();
    },
  };
}
