import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { giveBack } from '../memory/allocate.js';
import { State } from '../store/state.js';
import { threadBatch } from './desk.js';
import type { News } from './hand.js';
import { Hand } from './hand.js';
import type { WorkerSetup } from './signals.js';
import { awaitChange, ORDER, PENDING, readOrder, runTimed, THROWN } from './signals.js';

const setup = workerData as WorkerSetup;
const { signals, band, port } = setup;
const hand = new Hand(new State(threadBatch()));
hand.state.band.number = band;

/** Returns the bytes of the arrays that the news replaces. */
function takeNews(): number {
  const news = (receiveMessageOnPort(port) as { message: News }).message;
  hand.takeNews(news);
  return news.droppedBytes;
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
    runTimed(setup, phase, hand);
  } catch (error) {
    port.postMessage(`A thread failed: ${(error as Error).stack}`);
    Atomics.store(signals, THROWN, 1);
  }
  reportDone();
}
