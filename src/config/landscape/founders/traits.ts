import { InputError } from '../../../errors.js';
import { isMissing, whyNoNumber } from '../../../tables/read/cells.js';
import type { Cell, InputTable } from '../../../tables/read/input.js';
import { warn } from '../../../warn.js';
import { Gathered } from './gathered.js';

/** One species' cells in the column of a trait of your own, or of `heading`. */
export class TraitColumn {
  private readonly values = new Gathered();
  private taken: number[] | undefined;
  private isFilled = false;
  private fault: string | undefined;
  /** The first cell that is empty. */
  private gap: string | undefined;

  constructor(
    readonly name: string,
    readonly at: number,
  ) {}

  add(table: InputTable, cell: Cell, copies: number, place: () => string): void {
    const value = table.numberOrTruth(cell);
    if (value !== undefined && Number.isFinite(value)) {
      this.isFilled = true;
      for (let copy = 0; copy < copies; copy++) this.values.push(value + 0);
    } else if (isMissing(cell) || Number.isNaN(value)) this.gap ??= place();
    else this.fault ??= `${place()}: ${this.name}: ${whyNoNumber(cell)}`;
  }

  /** Gives `undefined` if all its cells are empty, so that the species' own key counts. */
  take(): number[] | undefined {
    if (this.fault) throw new InputError(this.fault);
    if (!this.isFilled) return undefined;
    if (this.gap) throw new InputError(`${this.gap}: ${this.name} is missing, but others of this species have it.`);
    // Species share the rows of a table that names none.
    this.taken ??= this.values.take();
    return this.taken;
  }

  /** For a species that does not have the trait. */
  leaveOut(species: string, file: string): void {
    if (!this.isFilled) return;
    const key = this.name === 'heading' ? 'wander.turn' : `traits.${this.name}`;
    warn(`${file}: "${species}" has no ${this.name}, so its values are left out; give it ${key} to use them.`);
  }
}
