import { RunError } from '../../errors.js';
import { isPlainFile } from '../../tables/files/files.js';
import { type Lock, lockOutput } from '../../tables/files/lock.js';
import type { Column } from '../../tables/row.js';
import { openResumable, type TablePlan } from '../../tables/write/resumable.js';
import { metaFileOf, writeMeta } from '../meta/meta-file.js';
import type { Plan } from '../plan/request.js';
import { type Audience, type Interrupt, type Outcome, unlessInterrupted } from './audience.js';
import { layerSaver } from './layer-saver.js';
import { RunTable } from './table.js';
import { type Outputs, RunWriter } from './writer.js';

type Step = () => unknown;

/** Opens a run's outputs, runs it, and leaves every file whole however it ends. */
export async function performRun(plan: Plan, audience: Audience): Promise<void> {
  const locks: Lock[] = [];
  try {
    // All before the first is opened, so that a refusal changes no file.
    for (const file of [plan.rows.file, plan.creatures?.file, plan.births?.file].filter(isPlainFile)) {
      const lock = await lockIfPossible(file, audience.interrupt);
      if (audience.interrupt.signal.aborted && !lock) return;
      if (lock) locks.push(lock);
    }
    await writeOutputs(plan, audience, locks);
  } finally {
    for (const lock of locks) lock.release();
    plan.loop.close();
  }
}

/** A file may be writable where nothing can be made beside it, as in a read-only folder. */
function lockIfPossible(file: string, interrupt: Interrupt): Promise<Lock | undefined> {
  return lockOutput(file, interrupt).catch((error: Error) =>
    error instanceof RunError ? undefined : unlessInterrupted(interrupt.signal)(error),
  );
}

async function writeOutputs(plan: Plan, audience: Audience, locks: readonly Lock[]): Promise<void> {
  const { request, world, history } = plan;
  const { interrupt } = audience;
  const metaFile = metaFileOf(request.output);
  const closers: Step[] = [];
  const failures: unknown[] = [];
  let writer: RunWriter | undefined;
  let ended: string | null = null;

  function confirm(): void {
    for (const lock of locks) lock.confirm();
  }

  function note(outcome: Outcome): void {
    confirm();
    if (metaFile) writeMeta(metaFile, { ...outcome, ...history, world });
  }

  async function attempt(step: Step): Promise<void> {
    try {
      await step();
    } catch (error) {
      failures.push(error);
    }
  }

  /** Gives `undefined` if a signal came while a named pipe was waiting for its reader. */
  async function open(where: TablePlan, columns: readonly Column[]): Promise<RunTable | undefined> {
    const opening = openResumable(where, columns, world, request.checkpoint !== undefined);
    if (!(await interrupt.wait(opening))) return undefined;
    const table = new RunTable(await opening, interrupt, where.from, confirm);
    closers.push(() => table.close());
    return table;
  }

  await attempt(async () => {
    const rows = await open(plan.rows, plan.columns);
    if (!rows) return;
    const listings: Pick<Outputs, 'creatures' | 'births'> = {};
    for (const name of ['creatures', 'births'] as const) {
      const listing = plan[name];
      listings[name] = listing && (await open(listing, listing.columns));
      if (listing && !listings[name]) return;
    }
    note({ ended: null });
    const observers = [layerSaver(request.layers ?? []), ...(await audience.observers(plan.loop.simulation))];
    closers.push(...observers.map((observer) => () => observer.close?.()));
    writer = new RunWriter(plan, { rows, ...listings, observers, signal: interrupt.signal });
    ended = await writer.run();
  });
  for (const close of closers) await attempt(close);
  if (writer) {
    const outcome: Outcome = { ended: ended ?? 'interrupted', tick: writer.tick };
    const [failure] = failures;
    if (failure instanceof Error) Object.assign(outcome, { ended: 'error', error: failure.message });
    await attempt(() => note(outcome));
    audience.onEnd(outcome);
  }
  // The first failure is the cause of any others.
  if (failures.length > 0) throw failures[0];
}
