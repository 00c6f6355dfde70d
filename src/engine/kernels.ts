// Kernel.
// What the WebAssembly module exports. Each takes a state and returns nothing.

export { changeCreatures } from './change/next.js';
export { beginTick, endTick } from './clock.js';
export { takeSample } from './count/sample.js';
export { addUpFields } from './formulas/looks/fields.js';
export { hatchEggs, throwEggs } from './land/eggs.js';
export { flyEggs } from './land/nursery/fly.js';
export { admitEggs, gatherEggs } from './land/nursery/hatch.js';
export { layYoung } from './land/nursery/lay.js';
export { settle } from './land/settle.js';
export { countMates, listMates } from './meet/breed/mates.js';
export { keepLayers } from './meet/eat/layer-meals.js';
export { meetInCells } from './meet/in-cells.js';
export { countArrivals, seatArrivals } from './meet/seat.js';
export { countClaims, grantClaims } from './move/capacity/claims.js';
export { chooseAgain } from './move/capacity/rounds.js';
export { choose, survey } from './move/choose.js';
export { hold } from './move/pounce.js';
export { recordGrazed } from './regrow/grazing.js';
export { renewLayer } from './regrow/layers.js';
export { countBare, sow } from './regrow/plants.js';
export { sortRows } from './store/sort.js';
