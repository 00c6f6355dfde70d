import type { Command } from 'commander';
import { addFlags, collect, engineFlags, engineOptionsOf, examples, flag } from '../flags.js';

async function inspect(source: string, flags: { json?: boolean; set?: string[] }): Promise<void> {
  const { inspectMemory } = await import('../../run/inspect.js');
  const { describeMemory } = await import('../terminal/memory-report.js');
  const found = inspectMemory(source, flags.set ?? [], engineOptionsOf(flags));
  process.stdout.write(`${flags.json ? JSON.stringify(found, null, 2) : describeMemory(found)}\n`);
}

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
    .action(inspect);
  addFlags(command, 'Options', [
    flag('--json', 'print JSON'),
    flag('--set <PATH=VALUE>', 'change any key first; may be repeated', collect),
    flag('--lineage', 'count the columns that run --lineage adds'),
    ...engineFlags().filter((option) => option.long !== '--max-population'),
  ]);
}
