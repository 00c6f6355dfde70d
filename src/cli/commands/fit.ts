import type { Command } from 'commander';
import type { FitRequest } from '../../analysis/fit/output/perform.js';
import {
  addFlags,
  collect,
  engineFlags,
  examples,
  flag,
  type LogFlags,
  logFlags,
  outputFlags,
  rowFlags,
  wholeNumber,
  worldFlags,
} from '../flags.js';
import { warnOnTerminal } from '../terminal/log.js';
import { startProgress } from '../terminal/progress.js';
import { chooseTable } from '../terminal/table/choose.js';
import { jobsFlag, replacingFlags } from './sweep.js';

async function fit(world: string | undefined, flags: FitRequest & LogFlags): Promise<void> {
  const format = chooseTable(flags, 'glimpse');
  const { prepareRequest } = await import('../../analysis/fit/output/perform.js');
  const prepared = await prepareRequest(world, flags, format, (total, unit, start) =>
    startProgress(flags, { total, unit, start, output: flags.output }),
  );
  if (flags.among === undefined && prepared.world) warnOnTerminal(world ?? 'pond', prepared.world);
  await (await import('../terminal/fit-report.js')).showFit(prepared, flags);
}

export function addFit(program: Command): void {
  const command = program
    .command('fit')
    .description('find the settings that give what was observed')
    .argument('[WORLD]', 'a JSON or YAML file, - for stdin, or a built-in name (default: pond)');
  addFlags(command, 'Fit', [
    flag('--vary <PATH=LOW:HIGH>', 'a key to fit and its uniform prior, or LOW:HIGH:log; may be repeated', collect),
    flag('--data <FILE>', "observations: tick and any of the run's columns"),
    flag('--error <COLUMN=SD>', 'the error of observation, or COLUMN=poisson; may be repeated', collect),
    flag('--target <FORMULA=VALUE>', "an outcome's formula and its observed value; may be repeated", collect),
    flag('--samples <N>', 'rows of the result (default: 200)', wholeNumber(2)),
    flag('--runs <N>', 'the most runs to spend (default: 20,000)', wholeNumber(1)),
    flag('--among <FILE>', 'run nothing: take the closest runs of an lhs, sobol or random sweep'),
  ]);
  addFlags(command, 'World', [...worldFlags(), ...rowFlags().filter(({ long }) => long === '--stats')]);
  addFlags(command, 'Output', [...outputFlags(), ...replacingFlags()]);
  addFlags(command, 'Machines', [jobsFlag(), ...engineFlags().filter(({ long }) => long === '--max-population')]);
  addFlags(command, 'Messages', logFlags());
  command
    .addHelpText(
      'after',
      examples({
        'trophic fit my.yaml --vary params.spread=0:0.5 --data cases.csv --error sick=poisson -o fitted.csv':
          'fit a key to counts',
        "trophic fit --vary plants.regrowth=10:40 --ticks 200 --target 'mean(pike)=90' --runs 2000":
          'or to one observed figure',
        'trophic fit --among lhs.parquet --data cases.csv -o fitted.csv':
          'take the best runs of a sweep from a cluster',
      }),
    )
    .action(fit);
}
