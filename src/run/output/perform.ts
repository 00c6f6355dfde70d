import { pictureObservers } from '../../cli/pictures.js';
import { type Interrupt, watchSignals } from '../../cli/signals.js';
import { log } from '../../cli/terminal/log.js';
import { startProgress, stderrIsTerminal } from '../../cli/terminal/progress.js';
import { Summary } from '../../cli/terminal/run-report.js';
import type { Timeline } from '../loop.js';
import { metaFileOf, writeMeta } from '../meta/meta-file.js';
import type { Plan } from '../plan/request.js';
import { creatureColumns } from '../rows/creatures.js';
import type { Observer } from './audience.js';
import { RunTable } from './table.js';
import { Loop } from './writer.js';

type Step = () => unknown;

/** What the meta file says of how the run ended. */
interface Outcome {
  ended: string | null;
  tick?: number;
  error?: string;
}

/** Opens a run's outputs, runs it, and leaves every file whole however it ends. */
export async function drive(timeline: Timeline, plan: Plan): Promise<void> {
  const { flags, world, history } = plan;
  const interrupt = watchSignals();
  const summary = !flags.quiet && stderrIsTerminal() ? new Summary(timeline.simulation) : undefined;
  const metaFile = metaFileOf(flags.output);
  const note = (outcome: Outcome): void => {
    if (metaFile) writeMeta(metaFile, { ...outcome, ...history, world });
  };
  const closers: Step[] = [];
  const failures: unknown[] = [];
  const attempt = async (step: Step): Promise<void> => {
    try {
      await step();
    } catch (error) {
      failures.push(error);
    }
  };
  let loop: Loop | undefined;
  let ended: string | null = null;

  await attempt(async () => {
    const tables = await openTables(plan, interrupt, closers);
    if (!tables) return;
    note({ ended: null });
    const observers: Observer[] = [
      ...(summary ? [summary] : []),
      ...(await pictureObservers(flags, timeline.simulation)),
    ];
    closers.push(...observers.map((observer) => () => observer.close?.()));
    const { tick: start, population } = timeline.simulation;
    const progress = startProgress(flags, { total: world.ticks, unit: 'ticks', start, output: flags.output });
    closers.unshift(progress.stop);
    log.info(`Running ticks ${start} to ${world.ticks}, from ${population} creatures.`, { seed: world.seed });
    loop = new Loop(timeline, plan, { ...tables, observers, progress, signal: interrupt.signal });
    ended = await loop.run();
  });
  for (const close of [...closers, () => timeline.simulation.close()]) await attempt(close);
  if (loop) {
    const outcome: Outcome = { ended: ended ?? 'interrupted', tick: loop.tick };
    const [failure] = failures;
    if (failure instanceof Error) Object.assign(outcome, { ended: 'error', error: failure.message });
    await attempt(() => note(outcome));
    log.info(`Ended at tick ${loop.tick}: ${outcome.ended}.`, { ...outcome });
  }
  // The first failure is the cause of any others.
  if (failures.length > 0) throw failures[0];
  if (loop && (ended || interrupt.signal.aborted)) summary?.print(ended, flags.checkpoint);
}

async function openTables(
  plan: Plan,
  interrupt: Interrupt,
  closers: Step[],
): Promise<{ rows: RunTable; creatures: RunTable | undefined } | undefined> {
  const { resumed, history } = plan;
  const rowsTo = Math.max(history.rowsAfter ?? -1, resumed?.rowWritten ? resumed.tick : -1);
  const rows = await RunTable.open(plan.rows, plan.columns, plan, interrupt, rowsTo);
  if (!rows) return undefined;
  closers.push(() => rows.close());
  if (!plan.creatures) return { rows, creatures: undefined };
  const creaturesTo = resumed?.creaturesWritten ? resumed.tick : -1;
  const columns = creatureColumns(plan.creatures.lineage);
  const creatures = await RunTable.open(plan.creatures, columns, plan, interrupt, creaturesTo);
  if (!creatures) return undefined;
  closers.push(() => creatures.close());
  return { rows, creatures };
}
