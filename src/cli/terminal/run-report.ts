import type { Simulation } from '../../engine/index.js';
import type { Observer } from '../../run/output/audience.js';
import { performRun } from '../../run/output/perform.js';
import { type Plan, targetsOf } from '../../run/plan/request.js';
import { isPlainFile, statOf } from '../../tables/files/files.js';
import { pictureObservers } from '../pictures.js';
import type { RunFlags } from '../run-flags.js';
import { watchSignals } from '../signals.js';
import { log } from './log.js';
import { startProgress, stderrIsTerminal, withCommas } from './progress.js';
import { Sparklines } from './sparklines.js';
import { screenFor } from './table/choose.js';
import { sizeOf } from './text.js';

/** Performs a run with its pictures, its progress bar, its log and its closing summary. */
export async function showRun(plan: Plan, flags: RunFlags): Promise<void> {
  const interrupt = watchSignals();
  const pictures = await pictureObservers(flags, plan.loop.simulation).catch((error: unknown) => {
    plan.loop.close();
    throw error;
  });
  const summary = !flags.quiet && stderrIsTerminal() ? new Sparklines(plan.loop.simulation) : undefined;
  let ended: string | null = null;
  const written = summary && watchFiles(plan);
  const rows = { ...plan.rows, screen: screenFor(flags, 'glimpse') };
  await performRun(
    { ...plan, rows },
    {
      interrupt,
      async observers(simulation) {
        return [reporter(plan, flags, simulation), ...(summary ? [summary] : []), ...pictures];
      },
      onEnd(outcome) {
        ({ ended } = outcome);
        log.info(`Ended at tick ${outcome.tick}: ${ended}.`, { ...outcome });
      },
    },
  );
  // A reader that has left, as `head` does, wants no summary either.
  if (!summary || !written || !ended || (ended === 'interrupted' && !interrupt.signal.aborted)) return;
  // A terminal shows "^C" where the cursor was.
  process.stderr.write(`\r${summary.lines(ended, written(), sizeOf(process.stderr).width).join('\n')}\n`);
}

/** Gives a function that names the files written since now. A run that is cut short does not write them all. */
function watchFiles({ request }: Plan): () => string[] {
  const files = targetsOf(request)
    .map(({ file }) => file)
    .filter(isPlainFile);
  const stamp = (file: string): string => `${statOf(file)?.ino} ${statOf(file)?.size} ${statOf(file)?.mtimeMs}`;
  const before = files.map(stamp);
  return () => files.filter((file, i) => stamp(file) !== before[i]);
}

function reporter({ world }: Plan, flags: RunFlags, { tick: start, population }: Simulation): Observer {
  const progress = startProgress(flags, { total: world.ticks, unit: 'ticks', start, output: flags.output });
  log.info(`Running ticks ${start} to ${world.ticks}, from ${population} creatures.`, { seed: world.seed });
  return {
    meanwhile: (now) => progress.update(now.tick, `${withCommas(now.population)} alive`),
    afterSave: (tick, file) => log.info(`Saved tick ${tick} in ${file}.`, { tick, file }),
    close: progress.stop,
  };
}
