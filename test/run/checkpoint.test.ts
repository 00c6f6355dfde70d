import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkWorld } from '../../src/config/check/check-world.js';
import { loadWorld } from '../../src/config/load.js';
import type { World } from '../../src/config/world.js';
import { Simulation } from '../../src/engine/simulation.js';
import type { Snapshot } from '../../src/engine/start/snapshot.js';
import { InputError } from '../../src/errors.js';
import { packageFile } from '../../src/package.js';
import { BlockReader, packBlocks } from '../../src/run/checkpoint/container.js';
import { isCheckpoint } from '../../src/run/checkpoint/magic.js';
import { readCheckpoint } from '../../src/run/checkpoint/read.js';
import { writeCheckpoint } from '../../src/run/checkpoint/write.js';
import { withFile } from '../../src/tables/files/files.js';
import { tempDir } from '../command.js';

const FIXTURE = packageFile('test', 'fixtures', 'v1.ckpt');

function saved(world: World, ticks: number, lineage = false): { file: string; snapshot: Snapshot } {
  const simulation = Simulation.start(world, { lineage, threads: 1 });
  try {
    while (simulation.tick < ticks) simulation.step();
    const snapshot = simulation.snapshot();
    const file = join(tempDir(), 'a.ckpt');
    writeCheckpoint(file, snapshot, { since: snapshot.totals });
    return { file, snapshot };
  } finally {
    simulation.close();
  }
}

function asPlainData(snapshot: Snapshot): string {
  const { origin, world, tick, totals, lived, nextId, creatures, grazed } = snapshot;
  const columns = Object.entries({ ...creatures, ...grazed }).sort(([a], [b]) => a.localeCompare(b));
  const plain = (_: string, value: unknown) => (ArrayBuffer.isView(value) ? (value as Int32Array).join() : value);
  return JSON.stringify([origin, world, tick, totals, lived, nextId, columns], plain);
}

test('a huge world comes back exactly, with traits, lineage and changed rules', () => {
  const side = 50_000_000;
  const world = checkWorld({
    world: { width: side, height: side },
    plants: { regrowth: 100_000_000 },
    species: {
      far: {
        count: 300,
        energy: [1, 2_000_000],
        size: [0.001, 2_000_000],
        eats: { plants: 1 },
        breed: { chance: 0.2 },
      },
      corner: { at: [[side - 1, side - 1]], speed: 0, age: 100_000_000 },
    },
    events: [{ at: 2, set: { 'species.far.upkeep': 3 } }],
  });
  const { file, snapshot } = saved(world, 4, true);
  expect(snapshot.grazed.cell.at(-1)).toBeGreaterThan(2e15);
  expect(snapshot.world).not.toEqual(snapshot.origin);
  expect(asPlainData(readCheckpoint(file).snapshot)).toBe(asPlainData(snapshot));
  expect([file, packageFile('package.json'), tempDir()].map(isCheckpoint)).toEqual([true, false, false]);
});

test('a pond of many blocks comes back exactly, from under 8 bytes a creature plus 1 a cell', () => {
  const world = loadWorld('pond', { 'world.width': 500, 'world.height': 500, 'species.minnow.count': 80_000 });
  const { file, snapshot } = saved(world, 8);
  expect(snapshot.creatures.count).toBeGreaterThan(1 << 16);
  expect(asPlainData(readCheckpoint(file).snapshot) === asPlainData(snapshot)).toBe(true);
  expect(statSync(file).size).toBeLessThan(8 * snapshot.creatures.count + 500 * 500);
});

describe('the reader', () => {
  const whole = readFileSync(FIXTURE);
  const blocks = withFile(FIXTURE, 'r', (fd) => {
    const reader = new BlockReader(fd);
    const all: Buffer[] = [];
    while (reader.capacity > 0) all.push(reader.next(1 << 20));
    return all;
  });
  const header = JSON.parse(blocks[0].toString());
  /** A file with a good checksum, so that only the checks behind it can refuse it. */
  const sealed = (parts: Buffer[]): Buffer => Buffer.concat([...packBlocks(parts, 1)]);
  const withHeader = (changes: object): Buffer =>
    sealed(blocks.with(0, Buffer.from(JSON.stringify({ ...header, ...changes }))));

  function opener(): (bytes: Uint8Array) => Snapshot {
    const file = join(tempDir(), 'a.ckpt');
    return (bytes) => {
      writeFileSync(file, bytes);
      return readCheckpoint(file).snapshot;
    };
  }

  function newer(): Buffer {
    const bytes = Buffer.from(whole);
    bytes.writeUInt32LE(3, 8);
    bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
    return bytes;
  }

  test.each([
    ['is empty', Buffer.alloc(0)],
    ['not a Trophic checkpoint', Buffer.from('tick,population\n0,1\n')],
    ['cut short', whole.subarray(0, 5)],
    ['cut short', whole.subarray(0, -1)],
    ['checksum', Buffer.from(whole).fill(0, 100, 110)],
    ['format version 3, from a newer Trophic', newer()],
    ['claims 900000000 creatures', withHeader({ creatures: 9e8 })],
    ['impossible value for "creatures"', withHeader({ creatures: 1e15 })],
    ['grazed cells, which is more than it can hold', withHeader({ grazed: 1e15 })],
    ['its world is not valid', withHeader({ origin: {} })],
    [
      'more layers and traits than it can hold',
      withHeader({ own: { params: [], measures: [], traits: [], layers: Array(9999).fill('a'), terrain: false } }),
    ],
    ['a block is missing', sealed(blocks.slice(0, -1))],
    ['more in it than its header says', sealed([...blocks, blocks[1]])],
  ])('says "%s"', (cause, bytes) => {
    expect(() => opener()(bytes)).toThrow(new RegExp(`a.ckpt: .*${cause}`));
  });

  test('refuses every cut and every flipped bit', () => {
    const open = opener();
    const property = fc.property(fc.nat(whole.length - 1), fc.nat(7), (at, bit) => {
      expect(() => open(whole.subarray(0, at))).toThrow(InputError);
      expect(() => open(whole.with(at, whole[at] ^ (1 << bit)))).toThrow(InputError);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('given nonsense under a good checksum, refuses it or gives a world that runs', () => {
    const open = opener();
    const edited = fc.tuple(fc.nat(blocks.length - 1), fc.nat(), fc.nat(255)).map(([block, at, byte]) => {
      return sealed(blocks.with(block, Buffer.from(blocks[block].with(at % blocks[block].length, byte))));
    });
    const reheaded = fc
      .tuple(fc.constantFrom(...Object.keys(header)), fc.oneof(fc.nat(), fc.array(fc.nat()), fc.jsonValue()))
      .map(([key, value]) => withHeader({ [key]: value }));
    let refused = 0;
    const property = fc.property(fc.oneof(edited, reheaded), (bytes) => {
      let snapshot: Snapshot;
      try {
        snapshot = open(bytes);
      } catch (error) {
        refused++;
        return error instanceof InputError;
      }
      const simulation = Simulation.resume(snapshot, { threads: 1 });
      if (!simulation.ended) simulation.step();
      simulation.close();
      return simulation.counts.reduce((sum, count) => sum + count) === simulation.population;
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
    expect(refused).toBeGreaterThan(100);
    expect(refused).toBeLessThan(500);
  });
});
