import { Cells } from '../space/cells.js';
import { Batch } from '../store/batch.js';
import type { Stored } from '../store/columns.js';
import { Desk } from '../store/state.js';

let batch: Batch | undefined;

/** Making one takes longer than a short run, so the simulations of a thread share it. */
export function threadBatch(): Batch {
  batch ??= new Batch();
  return batch;
}

/** One band's part of each array of the desks. */
export function deskOf(desks: Desk, band: number, threads: number): Desk {
  const partOf = <Part>(whole: Part): Part => {
    if (!ArrayBuffer.isView(whole))
      return whole instanceof Object ? (fill(new Cells(), whole as unknown as Cells) as Part) : whole;
    const array = whole as unknown as Stored;
    return array.subarray((band * array.length) / threads, ((band + 1) * array.length) / threads) as Part;
  };
  const fill = <Holder extends object>(target: Holder, source: Holder): Holder => {
    for (const key in target) target[key] = partOf(source[key]);
    return target;
  };
  const desk = threads === 1 ? desks : fill(new Desk(), desks);
  desk.eggRoom = desk.eggOrder.length;
  return desk;
}
