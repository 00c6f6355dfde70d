import type { Command } from 'commander';
import { addFlags, engineOptionsOf, examples, flag } from '../flags.js';
import { pictureTargets } from '../pictures.js';
import { addRunFlags, type RunFlags } from '../run-flags.js';

async function resume(file: string, flags: RunFlags): Promise<void> {
  const { planResumption } = await import('../../run/plan/resume.js');
  const { showRun } = await import('../terminal/run-report.js');
  const plan = await planResumption(file, {
    ...flags,
    engine: engineOptionsOf(flags),
    pictures: pictureTargets(flags),
  });
  await showRun(plan, flags);
}

export function addResume(program: Command): void {
  const command = program
    .command('resume')
    .description('carry on from a checkpoint, or branch it into a what-if')
    .argument('<FILE>', 'a checkpoint that `trophic run --checkpoint` saved')
    .addHelpText(
      'after',
      examples({
        'trophic resume long.ckpt -o long.csv --checkpoint long.ckpt': "finish the run's own file, and keep saving",
        'trophic resume settled.ckpt --ticks 5000': 'run on to tick 5000, printing the new rows',
        'trophic resume settled.ckpt --ticks 5000 --set plants.regrowth=60 -o drought.csv': 'a what-if',
      }),
    )
    .action(resume);
  addRunFlags(command);
  addFlags(command, 'Rows', [flag('--force', "replace existing files that are not this run's own")]);
}
