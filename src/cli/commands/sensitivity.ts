import type { Command } from 'commander';
import type { SensitivityOptions } from '../../analysis/sensitivity/table.js';
import {
  addFlags,
  examples,
  flag,
  type LogFlags,
  logFlags,
  nameList,
  type OutputFlags,
  outputFlags,
} from '../flags.js';
import { startProgress } from '../terminal/progress.js';
import { chooseTable } from '../terminal/table/choose.js';
import { fromTickFlag } from './summarize.js';

async function sensitivity(file: string, flags: SensitivityOptions & OutputFlags & LogFlags): Promise<void> {
  const format = chooseTable(flags, 'figures');
  const { writeSensitivity } = await import('../../analysis/sensitivity/write.js');
  await writeSensitivity(file, flags, format, (total, unit) =>
    startProgress(flags, { total, unit, output: flags.output }),
  );
}

export function addSensitivity(program: Command): void {
  const command = program
    .command('sensitivity')
    .description('say how much each key of a sweep matters')
    .argument('[FILE]', 'a table from sweep, or - for stdin', '-')
    .addHelpText(
      'after',
      examples({
        'trophic sweep --sample saltelli --samples 256 --vary plants.regrowth=10:40 --vary species.pike.pounce=0.1:0.6 --mean-from 200 -o s.csv':
          "a design for Sobol's indices",
        'trophic sensitivity s.csv --columns pike,perch': 'its indices, with 95% intervals',
        'trophic sensitivity s.csv | trophic plot -o s.png': 'the same as bars',
      }),
    )
    .action(sensitivity);
  addFlags(command, 'Figures', [
    flag('--columns <A,B>', 'the columns to explain (default: the outcomes, or else the species)', nameList),
    fromTickFlag(),
  ]);
  addFlags(command, 'Output', outputFlags());
  addFlags(command, 'Messages', logFlags());
}
