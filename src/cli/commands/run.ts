import type { Command } from 'commander';
import { engineOptionsOf, examples } from '../flags.js';
import { pictureTargets } from '../pictures.js';
import { addRunFlags, type RunFlags } from '../run-flags.js';
import { warnOnTerminal } from '../terminal/log.js';

async function run(source: string, flags: RunFlags): Promise<void> {
  const { planRun } = await import('../../run/plan/start.js');
  const { showRun } = await import('../terminal/run-report.js');
  const plan = planRun(source, { ...flags, engine: engineOptionsOf(flags), pictures: pictureTargets(flags) });
  warnOnTerminal(source, plan.world);
  await showRun(plan, flags);
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run a world and write its population statistics')
    .argument('[WORLD]', 'a JSON or YAML file, a meta file, a built-in name, or - for stdin', 'pond')
    .addHelpText(
      'after',
      examples({
        'trophic run wolf-sheep --ticks 500 --seed 7': 'run a built-in world',
        'trophic run --set species.pike.count=20 -o few-pike.csv': 'change one key, and write a file',
        'trophic run few-pike.csv.meta.json': 'repeat that run, byte for byte',
        'trophic run my.yaml --every 10 --stats all -o my.parquet': 'fewer rows, more columns',
        'trophic run --ticks 1e6 -o long.csv --checkpoint long.ckpt --checkpoint-every 1e4':
          'a run that `trophic resume` can finish after a kill',
      }),
    )
    .action(run);
  addRunFlags(command);
}
