import type { Command } from 'commander';
import { addFlags, collect, engineFlags, examples, flag } from '../flags.js';
import type { InspectFlags } from '../terminal/memory-report.js';

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description("show where a world's memory goes, without running it")
    .argument('[WORLD|CHECKPOINT]', 'a world as for run, or a checkpoint', 'pond')
    .addHelpText(
      'after',
      examples({
        'trophic inspect frontier': 'each array, the index chosen and the total',
        'trophic inspect pond --set species.minnow.count=1e7 --json': 'the same for a script; see totalBytes',
      }),
    )
    .action(async (source: string, flags: InspectFlags) =>
      (await import('../terminal/memory-report.js')).inspect(source, flags),
    );
  addFlags(command, 'Options', [
    flag('--json', 'print JSON'),
    flag('--set <PATH=VALUE>', 'change any key first; may be repeated', collect),
    flag('--lineage', 'count the columns that run --lineage adds'),
    ...engineFlags().filter((option) => option.long !== '--max-population'),
  ]);
}
