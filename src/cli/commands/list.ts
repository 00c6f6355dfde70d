import type { Command } from 'commander';
import { examples } from '../flags.js';
import { sizeOf, wrapped } from '../terminal/text.js';

async function list(): Promise<void> {
  const { builtinWorlds } = await import('../../config/builtins.js');
  const { loadWorld } = await import('../../config/load.js');
  const worlds = [...builtinWorlds()];
  const width = Math.max(...worlds.map(([name]) => name.length)) + 2;
  // A program gets one line for each world.
  const room = process.stdout.isTTY ? sizeOf(process.stdout).width - width : Number.POSITIVE_INFINITY;
  const lines = worlds.flatMap(([name, file]) =>
    wrapped(loadWorld(file).description ?? '', room).map(
      (line, i) => `${(i === 0 ? name : '').padEnd(width)}${line}\n`,
    ),
  );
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
