// Kernel.

import { imul, least } from '../../dialect/js/numbers.js';
import { readyForLines, valuesOnLine } from '../formulas/work-out.js';
import { BATCH } from '../store/batch.js';
import { TASK } from '../store/brief.js';
import { layerNext } from '../store/layers.js';
import type { State } from '../store/state.js';
import { firstLineOf } from '../threads/band.js';

/** Phase: writes the `next` of the layer in the brief to its other side. */
export function renewLayer(state: State): void {
  const layer = state.brief[TASK];
  const width = state.grid.width;
  readyForLines(state, state.rules.layerNexts[layer]);
  for (let y = firstLineOf(state, state.band.number), end = firstLineOf(state, state.band.number + 1); y < end; y++) {
    for (let x = 0; x < width; x += BATCH) {
      valuesOnLine(
        state,
        state.rules.layerNexts[layer],
        layerNext(state, layer),
        x + imul(y, width),
        x,
        y,
        least(BATCH, width - x),
      );
    }
  }
}
