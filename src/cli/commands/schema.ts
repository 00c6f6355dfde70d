import type { Command } from 'commander';
import { examples } from '../flags.js';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of a world, for completion in editors')
    .addHelpText(
      'after',
      examples({
        'trophic schema > trophic.schema.json':
          'then begin a world with "# yaml-language-server: $schema=trophic.schema.json"',
      }),
    )
    .action(async () => {
      const { jsonSchema } = await import('../../config/schema/json-schema.js');
      process.stdout.write(`${JSON.stringify(jsonSchema(), null, 2)}\n`);
    });
}
