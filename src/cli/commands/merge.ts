import type { Command } from 'commander';
import { addFlags, examples, flag, logFlags, outputFlags } from '../flags.js';
import type { MergeFlags } from '../sweeper/flags.js';

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join the shards of a sweep into one table')
    .argument('<FILE...>', 'the outputs of `trophic sweep --shard I/N -o FILE`, in any order');
  addFlags(command, 'Output', [
    ...outputFlags(),
    flag('--resume', 'do nothing if the output file is this merge already').conflicts('force'),
    flag('--force', 'replace the output file'),
  ]);
  addFlags(command, 'Messages', logFlags());
  command
    .addHelpText(
      'after',
      examples({
        'trophic merge part-*.csv -o all.csv': 'the same bytes as a sweep without --shard',
        'trophic merge all.csv -o all.parquet': 'a finished sweep in another format',
      }),
    )
    .action(async (files: string[], flags: MergeFlags) => {
      await (await import('../sweeper/join.js')).startMerge(files, flags);
    });
}
