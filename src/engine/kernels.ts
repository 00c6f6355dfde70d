// Kernel.
// What the WebAssembly module exports. Each takes a state and returns nothing.
export { beginTick, endTick } from './clock.js';
export { hatchEggs, throwEggs } from './land/eggs.js';
export { settle } from './land/settle.js';
export { meetInCells } from './meet/in-cells.js';
export { countArrivals, seatArrivals } from './meet/seat.js';
export { choose, survey } from './move/choose.js';
export { hold } from './move/pounce.js';
export { recordGrazed } from './regrow/grazing.js';
export { countBare, sow } from './regrow/plants.js';
export { sortRows } from './store/sort.js';
