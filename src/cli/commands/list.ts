import type { Command } from 'commander';
import { examples } from '../flags.js';

async function list(): Promise<void> {
  const { builtinWorlds } = await import('../../config/builtins.js');
  const { loadWorld } = await import('../../config/load.js');
  const worlds = [...builtinWorlds()];
  const width = Math.max(...worlds.map(([name]) => name.length));
  const lines = worlds.map(([name, file]) => `${name.padEnd(width)}  ${loadWorld(file).description}\n`);
  process.stdout.write(lines.join(''));
}

export function addList(program: Command): void {
  program
    .command('list')
    .description('list the built-in worlds')
    .addHelpText(
      'after',
      examples({ 'trophic list': 'their names, and what each shows', 'trophic init refuge': 'read one of them' }),
    )
    .action(list);
}
