import type { Interrupt } from '../../cli/signals.js';
import type { Simulation } from '../../engine/index.js';
import { ClosedPipe } from '../../tables/files/sink.js';
import type { Column, Values } from '../../tables/row.js';
import { openResumable, type Place, type ResumableTable, type TablePlan } from '../../tables/write/resumable.js';
import type { Plan } from '../plan/request.js';

/** A table of a run. Once its reader has left, or has stalled after a signal, it drops its rows without complaint. */
export class RunTable {
  /** Nobody takes the rows any more. */
  abandoned = false;
  private hasRows: boolean;

  private constructor(
    private readonly table: ResumableTable,
    private readonly interrupt: Interrupt,
    from: Place | undefined,
    /** The last tick that has its rows. */
    public writtenTo: number,
  ) {
    this.hasRows = from !== undefined && from.name === undefined;
  }

  /** Gives `undefined` if a signal came while a named pipe was waiting for its reader. */
  static async open(
    where: TablePlan,
    columns: readonly Column[],
    plan: Plan,
    interrupt: Interrupt,
    writtenTo: number,
  ): Promise<RunTable | undefined> {
    const opening = openResumable(where, columns, plan.world, plan.flags.checkpoint !== undefined);
    if (!(await interrupt.wait(opening))) return undefined;
    return new RunTable(await opening, interrupt, where.from, writtenTo);
  }

  get full(): boolean {
    return this.table.writer.full;
  }

  /** Whether the present tick still lacks its rows. From now on it counts as having them. */
  claim({ tick }: Simulation): boolean {
    if (tick <= this.writtenTo) return false;
    this.writtenTo = tick;
    return true;
  }

  write(values: Values): void {
    this.hasRows = true;
    this.table.writer.write(values);
  }

  async flush(): Promise<void> {
    if (!this.abandoned) await this.deliver(this.table.writer.flush());
  }

  place(): Place | undefined {
    return this.abandoned ? undefined : this.table.place(this.hasRows);
  }

  close(): Promise<void> {
    return this.deliver(this.table.writer.close());
  }

  private async deliver(work: Promise<void>): Promise<void> {
    try {
      if (!(await this.interrupt.wait(work))) this.abandoned = true;
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
      this.abandoned = true;
    }
  }
}
