import type { Command } from 'commander';
import { collect, examples } from '../flags.js';

export function addValidate(program: Command): void {
  program
    .command('validate')
    .description('check worlds without running them, and report every problem')
    .argument('<WORLD...>', 'JSON or YAML files, built-in names, or - for stdin')
    .option('--print', 'print each world as JSON, with its defaults filled in and its files read')
    .option('--set <PATH=VALUE>', 'change any key first; may be repeated', collect)
    .addHelpText(
      'after',
      examples({
        'trophic validate worlds/*.yaml': 'exits with 2 if any of them has a problem',
        'trophic validate pond --print': 'see every key of a world',
      }),
    )
    .action(async (sources: string[], flags: { print?: boolean; set?: string[] }) =>
      (await import('../terminal/world-report.js')).showVerdicts(sources, flags),
    );
}
