import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RunError } from '../../errors.js';

const HELD_BYTES = 16 << 20;
const PAGE_BYTES = 64 << 10;

/** Records that agree in their first two fields. */
export interface Group {
  major: number;
  minor: number;
  size: number;
  /** One field of every record. The array is reused by the next call. */
  field(index: number): Float64Array;
  /** Hands over one record after another, always in the same array. */
  each(visit: (record: Float64Array) => void): void;
}

/** A sorted stretch of records, of which those from `start` to `end` belong to the current group. */
interface Stretch {
  length: number;
  start: number;
  end: number;
  get(record: number, field: number): number;
}

/**
 * Groups records of numbers by their first two fields. A median needs every value, so what does not fit in
 * `heldBytes` goes to a temporary file in sorted stretches, which are merged at the end.
 */
export class Grouper {
  private readonly held: Float64Array;
  private count = 0;
  private readonly stretches: Pick<Stretch, 'length' | 'get'>[] = [];
  private file: number | undefined;
  private fileBytes = 0;

  constructor(
    private readonly width: number,
    heldBytes = HELD_BYTES,
  ) {
    this.held = new Float64Array(Math.ceil(heldBytes / 8 / width) * width);
  }

  /** Whether the next record will send those before it to the disk. */
  get full(): boolean {
    return this.count * this.width === this.held.length;
  }

  add(record: Float64Array): void {
    if (this.full) this.spill();
    this.held.set(record, this.count++ * this.width);
  }

  /** Every group, in ascending order of the two fields. */
  *groups(): Generator<Group> {
    const { held, width } = this;
    const order = this.order();
    const get = (record: number, field: number): number => held[order[record] * width + field];
    const stretches = [...this.stretches, { length: this.count, get }].map((each) => ({ ...each, start: 0, end: 0 }));
    let values = new Float64Array(0);
    let members: Stretch[] = [];
    const field = (index: number): Float64Array => {
      let n = 0;
      for (const { start, end, get } of members) {
        for (let record = start; record < end; record++) values[n++] = get(record, index);
      }
      return values.subarray(0, n);
    };
    const copy = new Float64Array(width);
    const each: Group['each'] = (visit) => {
      for (const { start, end, get } of members) {
        for (let record = start; record < end; record++) {
          for (let index = 0; index < width; index++) copy[index] = get(record, index);
          visit(copy);
        }
      }
    };

    for (members = nextMembers(stretches); members.length > 0; members = nextMembers(stretches)) {
      const [major, minor] = [members[0].get(members[0].end, 0), members[0].get(members[0].end, 1)];
      let size = 0;
      for (const s of members) {
        s.start = s.end;
        while (s.end < s.length && s.get(s.end, 0) === major && s.get(s.end, 1) === minor) s.end++;
        size += s.end - s.start;
      }
      if (size > values.length) values = new Float64Array(size);
      yield { major, minor, size, field, each };
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private order(): Uint32Array {
    const { held, width } = this;
    return new Uint32Array(this.count)
      .map((_, i) => i)
      .sort((a, b) => held[a * width] - held[b * width] || held[a * width + 1] - held[b * width + 1]);
  }

  private spill(): void {
    const { held, width, count } = this;
    const pageRecords = Math.ceil(PAGE_BYTES / 8 / width);
    const page = new Float64Array(pageRecords * width);
    const offset = this.fileBytes;
    const order = this.order();
    try {
      this.file ??= openScratchFile();
      for (let first = 0; first < count; first += pageRecords) {
        let n = 0;
        for (const record of order.subarray(first, first + pageRecords)) {
          for (let field = 0; field < width; field++) page[n++] = held[record * width + field];
        }
        writeFileSync(this.file, page.subarray(0, n));
      }
    } catch (error) {
      throw new RunError(
        `A table this long needs a temporary file, and ${tmpdir()} cannot take it (${(error as Error).message}). ` +
          'Set TMPDIR to a folder with room, or name fewer columns.',
      );
    }
    this.fileBytes += held.byteLength;
    this.count = 0;

    const file = this.file;
    let first = -pageRecords;
    const get = (record: number, field: number): number => {
      if (record < first || record >= first + pageRecords) {
        first = record;
        readSync(file, page, 0, page.byteLength, offset + record * width * 8);
      }
      return page[(record - first) * width + field];
    };
    this.stretches.push({ length: count, get });
  }
}

/** The stretches whose next record comes first. */
function nextMembers(stretches: Stretch[]): Stretch[] {
  let members: Stretch[] = [];
  let major = Infinity;
  let minor = Infinity;
  for (const stretch of stretches) {
    if (stretch.end === stretch.length) continue;
    const a = stretch.get(stretch.end, 0);
    const b = stretch.get(stretch.end, 1);
    if (a === major && b === minor) members.push(stretch);
    else if (a < major || (a === major && b < minor)) {
      members = [stretch];
      major = a;
      minor = b;
    }
  }
  return members;
}

/** The file loses its name at once, so that not even a kill leaves it behind. */
function openScratchFile(): number {
  const path = join(tmpdir(), `trophic-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
