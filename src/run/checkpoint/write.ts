import { CREATURE_COLUMNS, type Snapshot } from '../../engine/index.js';
import { packageVersion } from '../../package.js';
import { replaceFile } from '../../tables/files/files.js';
import { packAscending, packColumn } from './column.js';
import { packBlocks } from './container.js';
import { type Header, OPTIONAL_COLUMNS, type RunState, withCellsOf } from './header.js';
import { ownContents, packOwn } from './own-numbers.js';

/** Replaces the file all at once, so that a kill or a full disk leaves the previous checkpoint whole. */
export function writeCheckpoint(file: string, snapshot: Snapshot, run: RunState): void {
  const own = ownContents(snapshot);
  replaceFile(file, packBlocks(blocksOf(snapshot, run, own), own ? 2 : 1));
}

function* blocksOf(snapshot: Snapshot, run: RunState, own: Header['own']): Generator<Uint8Array> {
  const { origin, world, tick, totals, lived, nextId, creatures, grazed } = snapshot;
  const { count, cell } = creatures;
  const columns = OPTIONAL_COLUMNS.filter((name) => creatures[name] !== null);
  const rules = withCellsOf(world);
  const header: Header = {
    version: packageVersion(),
    tick,
    origin,
    world: JSON.stringify(rules) === JSON.stringify(withCellsOf(origin)) ? undefined : rules,
    totals,
    lived,
    nextId,
    creatures: count,
    grazed: grazed.cell.length,
    columns,
    own,
    run,
  };
  yield Buffer.from(JSON.stringify(header));
  yield* packAscending(count, (row) => cell[row]);
  for (const { name } of CREATURE_COLUMNS) {
    const column = creatures[name];
    if (column) yield* packColumn(count, (row) => column[row]);
  }
  yield* packAscending(header.grazed, (row) => grazed.cell[row]);
  yield* packColumn(header.grazed, (row) => grazed.backAt[row] - tick);
  yield* packOwn(snapshot);
}
