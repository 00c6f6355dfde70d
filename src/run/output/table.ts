import { ClosedPipe } from '../../tables/files/sink.js';
import type { Values } from '../../tables/row.js';
import type { Place, ResumableTable } from '../../tables/write/resumable.js';
import type { Interrupt } from './audience.js';

/** A table of a run. Once its reader has left, or has stalled after a signal, it drops its rows without complaint. */
export class RunTable {
  /** Nobody takes the rows any more. */
  abandoned = false;
  private hasRows: boolean;

  constructor(
    private readonly table: ResumableTable,
    private readonly interrupt: Interrupt,
    from: Place | undefined,
    /** Throws if the file is no longer this run's to write. */
    private readonly confirm: () => void,
  ) {
    this.hasRows = from !== undefined && from.name === undefined;
  }

  get full(): boolean {
    return this.table.writer.full;
  }

  write(values: Values): void {
    this.hasRows = true;
    this.table.writer.write(values);
  }

  async flush(): Promise<void> {
    if (!this.abandoned) await this.deliver(() => this.table.writer.flush());
  }

  place(): Place | undefined {
    return this.abandoned ? undefined : this.table.place(this.hasRows);
  }

  close(): Promise<void> {
    return this.deliver(() => this.table.writer.close());
  }

  private async deliver(work: () => Promise<void>): Promise<void> {
    this.confirm();
    try {
      if (!(await this.interrupt.wait(work()))) this.abandoned = true;
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
      this.abandoned = true;
    }
  }
}
