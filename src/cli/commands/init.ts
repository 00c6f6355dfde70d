import type { Command } from 'commander';
import { examples, flag } from '../flags.js';
import { writeNew } from '../new-file.js';

async function init(name: string, { output = '-' }: { output?: string }): Promise<void> {
  const { starterWorld } = await import('../../config/starter.js');
  writeNew('init', output, starterWorld(name, /\.json$/i.test(output) ? 'json' : 'yaml'));
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a commented world to start from')
    .argument('[NAME]', 'the built-in world to copy', 'pond')
    .addOption(flag('-o, --output <FILE>', 'a new file, in place of stdout; .json gives plain JSON'))
    .addHelpText(
      'after',
      examples({
        'trophic init -o my.yaml': 'the pond, with its keys explained',
        'trophic init arms-race -o my.yaml': 'start from another built-in world',
      }),
    )
    .action(init);
}
