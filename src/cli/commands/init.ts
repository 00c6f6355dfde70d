import { rmSync, writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../errors.js';
import { checkTargets, errorCode, isStdout, writeFailure } from '../../tables/files/files.js';
import { examples, flag } from '../flags.js';

async function init(name: string, { output = '-' }: { output?: string }): Promise<void> {
  const { starterWorld } = await import('../../config/starter.js');
  const text = starterWorld(name, /\.json$/i.test(output) ? 'json' : 'yaml');
  if (isStdout(output)) {
    process.stdout.write(text);
    return;
  }
  checkTargets([{ flag: '-o', file: output }], []);
  try {
    writeFileSync(output, text, { flag: 'wx' });
  } catch (error) {
    if (errorCode(error) === 'EEXIST') {
      throw new InputError(`-o ${output}: that file exists, and init never overwrites. Choose another name.`);
    }
    // What is there now is our own half-written file, which would stand in the way of a second try.
    if ((error as NodeJS.ErrnoException).syscall === 'write') rmSync(output, { force: true });
    throw writeFailure(output, error);
  }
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
