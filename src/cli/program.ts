import { Command, CommanderError } from 'commander';
import { InputError, RunError } from '../errors.js';
import { packageVersion } from '../package.js';
import { writeFailure } from '../tables/files/files.js';
import { isClosedPipe } from '../tables/files/pipe-sink.js';
import { helpLayout } from './help.js';
import { reportFailure, setUpLog } from './terminal/log.js';

const FIRST_STEPS = `
  trophic run                # run the built-in pond
  trophic init -o my.yaml    # start a world of your own
  trophic help COMMAND       # its flags, with examples`;

export function createProgram(): Command {
  return new Command('trophic')
    .usage('COMMAND [options]  |  trophic --version')
    .description('individual-based models of ecology and evolution, run from a world file')
    .configureHelp(helpLayout)
    .helpOption('-h, --help', 'show this help')
    .version(packageVersion())
    .exitOverride()
    .hook('preAction', (_, command) => setUpLog(command.opts()))
    .addHelpText('after', FIRST_STEPS);
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (isClosedPipe(error)) return Number(process.exitCode ?? 0);
  if (error instanceof InputError) {
    reportFailure(error.problems);
    return 2;
  }
  if (error instanceof RunError) reportFailure([error.message]);
  else reportFailure([`Trophic failed unexpectedly. ${error instanceof Error ? error.stack : error}`]);
  return 1;
}

/** Runs the command that was asked for, and turns whatever goes wrong into a message and an exit code. */
export async function execute(program: Command): Promise<void> {
  process.stdout.on('error', (error) => {
    // A table's sink listens too, and then its command winds up in order.
    if (process.stdout.listenerCount('error') > 1) return;
    process.exit(exitCodeFor(isClosedPipe(error) ? error : writeFailure('stdout', error)));
  });
  process.stderr.on('error', () => {});

  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = exitCodeFor(error);
  }
  // After a signal, rows that a stalled reader never took must not keep the process alive.
  if (Number(process.exitCode) > 128) process.exit();
}
