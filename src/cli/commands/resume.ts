import type { Command } from 'commander';
import { addFlags, examples, flag } from '../flags.js';
import { addRunFlags, type RunFlags } from '../run-flags.js';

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
    .action(async (file: string, flags: RunFlags) => (await import('../../run/plan/resume.js')).carryOn(file, flags));
  addRunFlags(command);
  addFlags(command, 'Rows', [flag('--force', "replace existing files that are not this run's own")]);
}
