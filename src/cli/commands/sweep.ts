import { type Command, InvalidArgumentError, type Option } from 'commander';
import { LIMITS, SAMPLE_METHODS } from '../../config/world.js';
import type { Shard } from '../../sweep/plan/shard.js';
import type { SweepRequest } from '../../sweep/request.js';
import { parseNumber } from '../../text/number.js';
import {
  addFlags,
  collect,
  engineFlags,
  engineOptionsOf,
  examples,
  flag,
  type LogFlags,
  logFlags,
  nameList,
  oneOf,
  outputFlags,
  rowFlags,
  wholeNumber,
  worldFlags,
} from '../flags.js';
import { warnOnTerminal } from '../terminal/log.js';

type SweepFlags = Omit<SweepRequest, 'engine'> & LogFlags & { dryRun?: boolean };

const MAX_SHARDS = 100_000;

function parseShard(text: string): Shard {
  const [index, count] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InvalidArgumentError(`It must be I/N, such as 2/8, with I from 1 to N and N up to ${MAX_SHARDS}.`);
}

function parseSlurm(text: string): SweepRequest['slurm'] {
  const counts = text.split(/%(?=.)/).map((part) => parseNumber(part) ?? 0);
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 1 && count <= MAX_SHARDS;
  if (counts.length <= 2 && counts.every(isCount)) return { shards: counts[0], atOnce: counts.at(1) };
  throw new InvalidArgumentError(
    `It must be a whole number from 1 to ${MAX_SHARDS}, or N%M for at most M shards at a time.`,
  );
}

async function sweep(world: string | undefined, flags: SweepFlags): Promise<void> {
  const { prepareSweep, checkDestination } = await import('../../sweep/request.js');
  const prepared = prepareSweep(world, { ...flags, engine: engineOptionsOf(flags) });
  if (!prepared.experiment.trunk) warnOnTerminal(world ?? 'pond', prepared.experiment.world);
  if (flags.slurm) return (await import('../terminal/slurm-report.js')).showSubmission(prepared, flags.slurm, flags);
  const { showPlan, showSweep } = await import('../terminal/sweep-report.js');
  if (!flags.dryRun) return showSweep(prepared, flags);
  showPlan(prepared);
  await checkDestination(prepared);
}

export function jobsFlag(): Option {
  return flag('-j, --jobs <N>', 'runs at a time (default: the CPUs available)', wholeNumber(1, 1024));
}

export function replacingFlags(): Option[] {
  return [
    flag('--resume', 'finish the output file, or start it').conflicts('force'),
    flag('--force', 'replace the output file'),
  ];
}

export function addSweep(program: Command): void {
  const command = program
    .command('sweep')
    .description('run a world with many settings, into one table')
    .argument('[WORLD]', 'a JSON or YAML file, - for stdin, or a built-in name (default: pond)');
  addFlags(command, 'Design', [
    flag('--vary <PATH=VALUES>', 'a list (10,20,40) or FROM:TO:STEP; may be repeated', collect),
    flag('--replicates <N>', 'runs of each combination, each with its own seed (default: 1)', wholeNumber(1)),
    flag(
      '--seeds <KIND>',
      'shared by all combinations (default for lists), or distinct',
      oneOf(['shared', 'distinct']),
    ),
    flag('--sample <METHOD>', `draw from each PATH=LOW:HIGH: ${SAMPLE_METHODS.join(', ')}`, oneOf(SAMPLE_METHODS)),
    flag('--samples <N>', 'how many points to draw, or groups or paths', wholeNumber(1)),
    flag('--table <FILE>', 'a table with a column for each path, and a row for each combination'),
    flag('--keep <A,B>', 'columns of that table to carry into the output as labels', nameList),
    flag('--from <CHECKPOINT>', 'branch every run from a checkpoint, in place of WORLD'),
    flag('--dry-run', 'check the plan and print its size, or the scripts of --slurm'),
  ]);
  addFlags(command, 'World', worldFlags());
  addFlags(command, 'Output', [
    flag('--final', 'one row for each run: its last tick, all its births and deaths, and how it ended'),
    flag('--no-final', 'rows for ticks, even if the world asks for --final'),
    flag('--mean-from <TICK>', 'as --final, with counts averaged from this tick on', wholeNumber(0, LIMITS.ticks)),
    flag('--outcome <NAME=FORMULA>', 'reduce each run to a number, such as peak=max(pike); may be repeated', collect),
    ...rowFlags(),
    ...outputFlags(),
    ...replacingFlags(),
  ]);
  addFlags(command, 'Machines', [
    jobsFlag(),
    ...engineFlags(),
    flag('--shard <I/N>', 'do only share I of N, for `trophic merge`', parseShard).conflicts('slurm'),
    flag('--slurm <N>', 'submit N shards and their merge to Slurm; 50%10 runs ten at a time', parseSlurm),
    flag('--sbatch <ARGS>', 'more arguments for sbatch, such as "-p short -c 8 -t 60"', collect),
    flag('--wait', 'stay until the Slurm jobs have ended'),
    flag('--frozen-files <FOLDER>', 'where a Slurm job finds its copies of files').hideHelp(),
  ]);
  addFlags(command, 'Messages', logFlags());
  command
    .addHelpText(
      'after',
      examples({
        'trophic sweep --vary plants.regrowth=10:40:5 --replicates 20 --final': 'how the outcome depends on one key',
        'trophic sweep --sample lhs --samples 500 --vary species.pike.upkeep=1:3 --mean-from 500 -o lhs.csv --resume':
          'a Latin hypercube; after a kill, the same command finishes it',
        'trophic sweep my.yaml --slurm 50 --sbatch "-c 8 -t 2:00:00" -o my.parquet': "a world's own plan, on a cluster",
      }),
    )
    .action(sweep);
}
