import { CREATURE_COLUMNS, type Creatures, checkSnapshot, type Snapshot } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import { usableMemory } from '../../machine.js';
import { errorCode, reasonOf, statOf, withFile } from '../../tables/files/files.js';
import { unpackCells, unpackInto } from './column.js';
import { BlockReader, damaged } from './container.js';
import { type Header, parseHeader, type RunState } from './header.js';
import { ownBytes, unpackOwn } from './own-numbers.js';

const MAX_HEADER_BYTES = 256 << 20;

export interface Checkpoint {
  snapshot: Snapshot;
  run: RunState;
  /** The file's CRC-32, which tells one checkpoint from another. */
  checksum: number;
}

/** Throws InputError, naming the file and the cause, for anything but a whole checkpoint. */
export function readCheckpoint(file: string): Checkpoint {
  try {
    if (file === '-' || statOf(file)?.isFile() === false) {
      throw new InputError('a checkpoint has to be a file, not a folder, a pipe or a device.');
    }
    return withFile(file, 'r', (fd) => unpack(new BlockReader(fd)));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(error.problems.map((problem) => `${file}: ${problem}`));
    throw errorCode(error) ? new InputError(`${file}: cannot read: ${reasonOf(error)}.`) : error;
  }
}

function unpack(blocks: BlockReader): Checkpoint {
  const header = parseHeader(blocks.next(MAX_HEADER_BYTES));
  const { origin, world = origin, tick, totals, lived, nextId, run } = header;
  const cells = world.world.width * world.world.height;
  checkSizes(header, cells, blocks.capacity);
  const creatures = unpackCreatures(blocks, header, cells);
  const cell = unpackCells(blocks, new Float64Array(header.grazed), cells);
  const backAt = unpackInto(blocks, new Int32Array(cell.length), tick);
  const { own, ...numbers } = unpackOwn(blocks, header, cells);
  if (blocks.capacity > 0) throw damaged('there is more in it than its header says');
  const snapshot = {
    origin,
    world,
    tick,
    totals,
    lived,
    nextId,
    creatures: { ...creatures, own },
    grazed: { cell, backAt },
    ...numbers,
  };
  checkSnapshot(snapshot);
  return { snapshot, run, checksum: blocks.checksum };
}

/** Comes before anything is allocated. */
function checkSizes(header: Header, cells: number, capacity: number): void {
  const { creatures, grazed, columns } = header;
  if (grazed > cells || creatures * (4 + columns.length) + grazed * 2 > capacity) {
    throw damaged(`it claims ${creatures} creatures and ${grazed} grazed cells, which is more than it can hold`);
  }
  const own = ownBytes(header, cells);
  if (own > capacity) throw damaged('it claims more layers and traits than it can hold');
  const bytes = creatures * (17 + 8 * columns.length) + grazed * 12 + own;
  if (bytes > usableMemory()) {
    const megabytes = (amount: number): string => `${Math.ceil(amount / 1e6)} MB`;
    throw new InputError(`opening it takes ${megabytes(bytes)} of memory, and there is ${megabytes(usableMemory())}.`);
  }
}

function unpackCreatures(blocks: BlockReader, header: Header, cells: number): Omit<Creatures, 'own'> {
  const count = header.creatures;
  const cell = unpackCells(blocks, cells < 2 ** 31 ? new Int32Array(count) : new Float64Array(count), cells);
  const columns = CREATURE_COLUMNS.map(({ name, type, group }) => {
    const isStored = group === 'always' || header.columns.includes(name);
    return [name, isStored ? unpackInto(blocks, new type(count)) : null];
  });
  return { count, cell, ...Object.fromEntries(columns) };
}
