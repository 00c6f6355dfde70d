import { NO_BYTES, NO_REALS } from '../../dialect/js/columns.js';
import { RunError } from '../../errors.js';
import type { Run } from '../run.js';
import type { Stored } from '../store/columns.js';
import type { State } from '../store/state.js';
import { deskOf } from '../threads/desk.js';
import { chooseEngine, refusalOfWasm } from '../wasm/choice.js';
import type { Change } from '../wasm/heap.js';
import { Heap, headroomFor } from '../wasm/heap.js';
import { allocate } from './allocate.js';
import { arraysOf } from './arrays.js';
import type { Facts } from './declare.js';
import { arrayIn, putArray } from './declare.js';

/** Each array of a state, with the length that these facts give it. */
export function changesFor(state: State, facts: Facts): Change[] {
  return arraysOf(facts).map((declared) => ({
    declared,
    old: arrayIn(state, declared),
    length: declared.lengthFor(facts),
  }));
}

/** A new heap, or null for JavaScript's own arrays. */
function openHeap({ options, state }: Run, arrays: readonly Change[]): Heap | null {
  let { engine, reason } = chooseEngine(options, arrays);
  try {
    if (engine === 'wasm') return Heap.open(headroomFor(arrays));
  } catch (error) {
    reason = `there is no space for another WebAssembly memory (${(error as Error).message})`;
  }
  if (options.engine === 'wasm') throw new RunError(`In tick ${state.tick}: ${refusalOfWasm(reason)}`);
  return null;
}

/**
 * Gives the state the arrays that its shape and rules call for. One that lasts keeps its contents. So does any other
 * in the middle of a tick, unless its length changes.
 */
export function layOut(run: Run, isMidTick: boolean): void {
  run.team.share(replaceArrays(run, isMidTick));
}

/** Returns the bytes that were let go of. Nothing here may still hold them when they are collected. */
function replaceArrays(run: Run, isMidTick: boolean): number {
  const { state, shape, heap: oldHeap } = run;
  const facts: Facts = { rules: state.rules, grid: state.grid, shape, engine: 'wasm' };
  const { fields } = state;
  for (const list of [fields.totals, fields.owns]) list.length = Math.min(list.length, state.rules.fieldCount);
  let arrays = changesFor(state, facts);
  const isFirst = state.nextId.length === 0;
  if (isFirst || oldHeap?.suits(arrays, isMidTick) === false) run.heap = openHeap(run, arrays);
  const { heap } = run;
  if (!heap) arrays = changesFor(state, { ...facts, engine: 'js' });
  let dropped = heap === oldHeap ? 0 : (oldHeap?.touched ?? 0);
  for (const change of arrays) {
    const { declared, old, length } = change;
    const isInPlace = heap ? heap.holds(old) : old.byteOffset === 0 && isShared(old) === shape.threads > 1;
    if (old.length === length && (length === 0 || (isInPlace && !heap))) {
      // A list must have no holes.
      if (old === NO_REALS) putArray(state, declared, old);
      continue;
    }
    const array =
      heap && length > 0 ? heap.renew(change, isMidTick) : allocate<Stored>(declared.type, length, shape.threads > 1);
    const hasMoved = !heap || !isInPlace || array.byteOffset !== old.byteOffset;
    if (hasMoved && old.length > 0 && (declared.lasts || (isMidTick && old.length === length))) {
      array.set(old.subarray(0, Math.min(length, declared.per === 'creature' ? state.population + 1 : length)));
    }
    if (!oldHeap) dropped += old.byteLength;
    putArray(state, declared, array);
  }
  state.isDense = shape.index === 'dense';
  state.desk = deskOf(state.desks, 0, shape.threads);
  run.team.useWasm(heap?.wasm ?? null);
  return dropped;
}

function isShared(array: Stored): boolean {
  return array.buffer instanceof SharedArrayBuffer;
}

/** Takes all arrays from a run that is over. Returns the bytes that a collection would free. */
export function dropArrays(run: Run): number {
  const { state, heap } = run;
  let bytes = 0;
  for (const declared of arraysOf({ shape: run.shape, rules: state.rules })) {
    bytes += arrayIn(state, declared).byteLength;
    putArray(state, declared, NO_BYTES);
  }
  state.desk = state.desks;
  run.heap = null;
  run.team.useWasm(null);
  // V8 sees to its own arrays as more are made. It does not count those that threads can share.
  return heap ? heap.close() : bytes * Number(run.shape.threads > 1);
}
