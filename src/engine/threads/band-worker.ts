import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { RunError } from '../../errors.js';
import { giveBack } from '../arrays.js';
import { PHASES } from '../phases.js';
import { createState, type State } from '../state.js';
import { awaitChange, type News, ORDER, PENDING, readOrder, runTimed, THROWN, type WorkerSetup } from './signals.js';

const setup = workerData as WorkerSetup;
const { signals, band, port } = setup;
let state = {} as State;

/** Returns the bytes of the arrays that the news replaces. */
function takeNews(): number {
  const { store, worlds, droppedBytes } = (receiveMessageOnPort(port) as { message: News }).message;
  state = worlds ? createState(store, worlds, band) : Object.assign(state, store);
  return droppedBytes;
}

function reportDone(): void {
  if (Atomics.sub(signals, PENDING, 1) === 1) Atomics.notify(signals, PENDING);
}

reportDone();
for (let seen = 0, busy = true; ; ) {
  if (busy) awaitChange(setup, ORDER, seen);
  else Atomics.wait(signals, ORDER, seen);
  const order = Atomics.load(signals, ORDER);
  if (order === seen) continue;
  seen = order;
  const { bands, hasNews, phase } = readOrder(order);
  if (bands === 0) break;
  busy = band < bands;
  if (!busy) continue;
  try {
    if (hasNews) giveBack(takeNews());
    runTimed(setup, PHASES[phase], state);
  } catch (error) {
    port.postMessage(error instanceof RunError ? error.message : `A thread failed: ${(error as Error).stack}`);
    Atomics.store(signals, THROWN, 1);
  }
  reportDone();
}
