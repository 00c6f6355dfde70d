import { fstatSync, readSync } from 'node:fs';
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { InputError } from '../../errors.js';
import { MAGIC } from './magic.js';

/** The newest. Version 2 adds the state of a world's own numbers, and is written only where there is some. */
const FORMAT_VERSION = 2;
/** The magic number and the format version. */
const HEAD_BYTES = MAGIC.length + 4;
/** The file's length and its checksum. */
const FOOT_BYTES = 8 + 4;
const CHUNK_BYTES = 1 << 20;
/** Deflate cannot make anything smaller than this, which bounds what a file of some length can really hold. */
const BEST_RATIO = 1032;

export function damaged(cause: string): InputError {
  return new InputError(`this checkpoint is damaged: ${cause}.`);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

/** The bytes of a file that holds these blocks, a piece at a time. */
export function* packBlocks(blocks: Iterable<Uint8Array>, version: 1 | 2): Generator<Uint8Array> {
  let length = 0;
  let crc = 0;
  const counted = (bytes: Buffer): Buffer => {
    length += bytes.length;
    crc = crc32(bytes, crc);
    return bytes;
  };
  yield counted(Buffer.concat([MAGIC, uint32(version)]));
  for (const block of blocks) {
    const packed = deflateRawSync(block, { level: 1 });
    yield counted(Buffer.concat([uint32(packed.length), packed]));
  }
  const total = Buffer.alloc(8);
  total.writeBigUInt64LE(BigInt(length + FOOT_BYTES));
  yield counted(total);
  yield uint32(crc);
}

/** Gives the blocks of an open file in turn, once its version, length and checksum are found right. */
export class BlockReader {
  readonly checksum: number;
  private readonly end: number;
  private at = HEAD_BYTES;

  constructor(private readonly fd: number) {
    const { size } = fstatSync(fd);
    this.end = size - FOOT_BYTES;
    this.checkHead(size);
    const foot = this.read(this.end, FOOT_BYTES);
    if (foot.readBigUInt64LE() !== BigInt(size)) throw damaged('it is cut short, or its end was overwritten');
    this.checksum = foot.readUInt32LE(8);
    let crc = 0;
    for (let at = 0; at < size - 4; at += CHUNK_BYTES) {
      crc = crc32(this.read(at, Math.min(CHUNK_BYTES, size - 4 - at)), crc);
    }
    if (crc !== this.checksum) throw damaged('its checksum does not match its contents');
  }

  /** The most that the remaining blocks can unpack to. */
  get capacity(): number {
    return (this.end - this.at) * BEST_RATIO;
  }

  next(maxBytes: number): Buffer {
    if (this.at + 4 > this.end) throw damaged('a block is missing');
    const length = this.read(this.at, 4).readUInt32LE();
    if (this.at + 4 + length > this.end || length > 2 * maxBytes + 64) throw damaged('a block is too long');
    const packed = this.read(this.at + 4, length);
    this.at += 4 + length;
    try {
      return inflateRawSync(packed, { maxOutputLength: maxBytes });
    } catch {
      throw damaged('a block cannot be unpacked');
    }
  }

  private checkHead(size: number): void {
    if (size === 0) throw new InputError('this file is empty, so it is not a checkpoint.');
    const head = this.read(0, Math.min(size, HEAD_BYTES));
    if (!head.subarray(0, MAGIC.length).equals(MAGIC.subarray(0, head.length))) {
      throw new InputError('this is not a Trophic checkpoint. `trophic run --checkpoint FILE` makes one.');
    }
    if (this.end < HEAD_BYTES) throw damaged('it is cut short');
    const version = head.readUInt32LE(MAGIC.length);
    if (version === 0) throw damaged('it has no format version');
    if (version > FORMAT_VERSION) {
      throw new InputError(
        `this checkpoint has format version ${version}, from a newer Trophic; this one reads up to ${FORMAT_VERSION}. Upgrade to open it.`,
      );
    }
  }

  private read(from: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let got = 0; got < length; ) {
      const more = readSync(this.fd, bytes, got, length - got, from + got);
      if (more === 0) throw damaged('it is cut short');
      got += more;
    }
    return bytes;
  }
}
