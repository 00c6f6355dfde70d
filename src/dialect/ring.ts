// Kernel.
import { type Bytes, type Ints, NO_BYTES, NO_INTS } from './js/columns.js';
import type { i32 } from './js/numbers.js';

/** Up to 24 cells round a middle one, in a grid of bytes. `ringOf` makes one, and `glance` reads one. */
export class Ring {
  /** How many lines above and below the middle it reaches: 1 to 3. */
  reach: i32 = 0;
  count: i32 = 0;
  /** For JavaScript: how far each cell is from the middle in the grid. */
  shifts: Ints = NO_INTS;
  /** For WebAssembly: the shuffles that take the cells out of four vectors of two lines each. */
  shuffles: Bytes = NO_BYTES;
}
