import type { Command } from 'commander';
import type { Destination } from '../../sweep/output/publish.js';
import { addFlags, examples, flag, type LogFlags, logFlags, outputFlags } from '../flags.js';

async function merge(files: string[], flags: Destination & LogFlags): Promise<void> {
  const { prepareMerge } = await import('../../sweep/output/merge.js');
  const { showMerge } = await import('../terminal/sweep-report.js');
  await showMerge(await prepareMerge(files, flags), flags);
}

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
    .action(merge);
}
