import type { Command } from 'commander';
import type { Changes } from '../../run/plan/request.js';
import { addFlags, examples, flag, worldFlags } from '../flags.js';
import { writeNew } from '../new-file.js';
import { sizeOf, wrapped } from '../terminal/text.js';

async function describe(source: string, flags: Changes & { output?: string }): Promise<void> {
  const { overridesFrom } = await import('../../run/plan/request.js');
  const { openSource } = await import('../../run/source.js');
  const { describeWorld, fittedIn } = await import('../../odd/describe.js');
  const { world, inputs, history, meta } = openSource(
    source,
    overridesFrom(flags),
    "Describe its run's meta file instead.",
  );
  const files = source === '-' ? inputs : inputs.slice(1);
  let text = describeWorld(world, { ...flags, source, files, branches: history.branches, fitted: fittedIn(meta) });
  if (flags.output === undefined && process.stdout.isTTY) text = wrapped(text, sizeOf(process.stdout).width).join('\n');
  writeNew('describe', flags.output ?? '-', text);
}

export function addDescribe(program: Command): void {
  const command = program
    .command('describe')
    .description("write a world's model as Markdown, by the ODD protocol")
    .argument('[WORLD]', 'a JSON or YAML file, a meta file, a built-in name, or - for stdin', 'pond')
    .addHelpText(
      'after',
      examples({
        'trophic describe my.yaml -o odd.md': "a draft for a paper's supplement",
        'trophic describe my.csv.meta.json': 'the model behind a table, as it was run',
      }),
    )
    .action(describe);
  addFlags(command, 'Options', [flag('-o, --output <FILE>', 'a new file, in place of stdout'), ...worldFlags()]);
}
