import type { Declared } from '../memory/declare.js';
import type { Stored } from '../store/columns.js';
import type { Wasm } from './module.js';
import { createWasm, MAX_WASM_BYTES, PAGE_BYTES } from './module.js';

/** The module keeps its own tables below this. */
const FIRST_BYTE = 16384;
/** Vector loops may read this far past an array's end. */
const OVERRUN_BYTES = 128;
/** An array that grows gets a slot so many times its length, if there is space. Pages take no real memory until used. */
const HEADROOM = 64;
/** Rooms can grow this many times in one tick, and a move is cheaper between ticks. */
const TICK_GROWTH = 3.2;
/** Waste below this is not worth a move. */
const LITTLE_BYTES = 12e6;
/** A heap that has used more than this is not kept for the next run. */
const SPARE_BYTES = 64e6;

interface Slot {
  start: number;
  capacity: number;
  touched: number;
}

/** An array of the state, and the length that it is to have. */
export interface Change {
  declared: Declared;
  old: Stored;
  length: number;
}

const bytesOf = ({ declared, length }: Change): number => length * declared.type.BYTES_PER_ELEMENT;

/** Making a memory takes longer than a small run, so a sweep's worker uses one again and again. */
let spare: Wasm | undefined;

/**
 * The arrays of a run, in one WebAssembly memory. That can only grow, so an array changes size within its slot, and
 * what the dead have left goes back to the system when the run moves to a new heap.
 */
export class Heap {
  /** The bytes that have been in use, and so may be resident. */
  touched = 0;
  /** By where they start. */
  private readonly slots = new Map<number, Slot>();
  /** A memory has a new buffer each time that it grows. */
  private readonly buffers = new Set<ArrayBufferLike>();
  private top = FIRST_BYTE;
  private buffer: ArrayBuffer;

  private constructor(
    readonly wasm: Wasm,
    private readonly headroom: number,
  ) {
    this.buffer = wasm.memory.buffer;
  }

  /** Throws where there is no WebAssembly to be had. The arrays must fit: see `headroomFor`. */
  static open(headroom: number): Heap {
    const wasm = spare ?? createWasm();
    spare = undefined;
    return new Heap(wasm, headroom);
  }

  /** Whether these arrays, which are all that the run has, can stay here without much waste. */
  suits(arrays: readonly Change[], isMidTick: boolean): boolean {
    let { top, touched } = this;
    let live = 0;
    for (const change of arrays) {
      const slot = this.slotFor(change, isMidTick);
      live += bytesOf(change);
      touched += Math.max(0, bytesOf(change) - (slot?.touched ?? 0));
      if (!slot) top += this.capacityFor(change);
    }
    return top <= MAX_WASM_BYTES && (isMidTick || touched - live <= Math.max(LITTLE_BYTES, live / 3));
  }

  /** The array at its new length. Where it keeps its slot it keeps its contents, and otherwise it holds anything. */
  renew(change: Change, isMidTick: boolean): Stored {
    const slot = this.slotFor(change, isMidTick) ?? this.addSlot(this.capacityFor(change));
    this.touched += Math.max(0, bytesOf(change) - slot.touched);
    slot.touched = Math.max(slot.touched, bytesOf(change));
    return new change.declared.type(this.buffer, slot.start, change.length);
  }

  holds(array: Stored): boolean {
    return array.byteOffset > 0 && this.buffers.has(array.buffer);
  }

  /** Returns the bytes that a collection would now free. No array of this heap may be used afterwards. */
  close(): number {
    if (this.touched > SPARE_BYTES) return this.touched;
    spare = this.wasm;
    return 0;
  }

  private slotFor(change: Change, isMidTick: boolean): Slot | undefined {
    const slot = this.holds(change.old) ? this.slots.get(change.old.byteOffset) : undefined;
    const looksAhead = change.declared.per === 'creature' && !isMidTick && this.headroom > 2 * TICK_GROWTH;
    return slot && bytesOf(change) * (looksAhead ? TICK_GROWTH : 1) + OVERRUN_BYTES <= slot.capacity ? slot : undefined;
  }

  private capacityFor(change: Change): number {
    return change.length === 0 ? 0 : slotBytes(bytesOf(change) * (change.declared.grows ? this.headroom : 1));
  }

  private addSlot(capacity: number): Slot {
    const slot = { start: this.top, capacity, touched: 0 };
    this.slots.set(slot.start, slot);
    this.top += capacity;
    const lacking = Math.ceil((this.top - this.buffer.byteLength) / PAGE_BYTES);
    if (lacking > 0) {
      // Growing takes a call to the system, so small slots share one.
      this.wasm.memory.grow(Math.min(lacking + 32, (MAX_WASM_BYTES - this.buffer.byteLength) / PAGE_BYTES));
      this.buffer = this.wasm.memory.buffer;
    }
    this.buffers.add(this.buffer);
    return slot;
  }
}

/** An odd number of cache lines, so that arrays of one length do not compete for the same places in the cache. */
function slotBytes(bytes: number): number {
  return Math.ceil((bytes + OVERRUN_BYTES) / 128) * 128 + 64;
}

/** The headroom that a new heap can give these arrays. Below 1 they do not fit. */
export function headroomFor(arrays: readonly Change[]): number {
  let fixed = FIRST_BYTE;
  let growing = 0;
  for (const change of arrays) {
    fixed += slotBytes(change.declared.grows ? 0 : bytesOf(change)) + 128;
    if (change.declared.grows) growing += bytesOf(change);
  }
  // Some is left for the lists that a tick adds.
  return Math.min(HEADROOM, (MAX_WASM_BYTES - fixed) / (1.25 * growing));
}
