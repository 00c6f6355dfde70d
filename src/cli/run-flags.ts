import type { Command } from 'commander';
import { LIMITS } from '../config/world.js';
import type { Style } from '../pictures/world/style.js';
import type { RunRequest } from '../run/plan/request.js';
import {
  addFlags,
  collect,
  engineFlags,
  flag,
  type LogFlags,
  logFlags,
  outputFlags,
  rowFlags,
  wholeNumber,
  worldFlags,
} from './flags.js';

export interface RunFlags extends Omit<RunRequest, 'engine' | 'pictures'>, LogFlags, Style {
  movie?: string;
  movieEvery?: number;
  picture?: string;
}

/** To these, the nearest flag in spelling would be poor advice. */
const SWEEP_FLAG =
  /unknown option '(--(?:vary|replicates|samples?|table|keep|final|mean-from|jobs|shard|slurm))['=].*/s;

/** The flags that `run` and `resume` share. */
export function addRunFlags(command: Command): void {
  command.configureOutput({
    outputError: (text, write) =>
      write(
        text.replace(
          SWEEP_FLAG,
          "unknown option '$1'\n(It is for many runs: use `trophic sweep` in place of this command.)\n",
        ),
      ),
  });
  const interval = wholeNumber(1, LIMITS.ticks);
  addFlags(command, 'World', worldFlags());
  addFlags(command, 'Rows', [...outputFlags(), ...rowFlags()]);
  addFlags(command, 'Creatures', [
    flag('--creatures <FILE>', 'write everyone who is alive at the last tick'),
    flag('--creatures-every <N>', 'write them every N ticks too, from tick 0', interval),
    flag('--lineage', 'add the columns id, parent and generation'),
    flag('--births <FILE>', 'write every birth, with its parents and traits; turns on --lineage'),
  ]);
  addFlags(command, 'Layers', [
    flag(
      '--save-layer <NAME=FILE>',
      'write a layer after the last tick as .tif, .asc or .csv; may be repeated',
      collect,
    ),
  ]);
  addFlags(command, 'Pictures', [
    flag('--movie <FILE.gif>', 'film the world'),
    flag('--movie-every <N>', 'a frame every N ticks (default: as many as make about 200 frames at most)', interval),
    flag('--picture <FILE.png>', 'draw the last tick'),
    flag('--color-by <WHAT>', 'species (default), energy, age or any trait'),
    flag('--background <LAYER>', 'draw a layer in place of the ground'),
  ]);
  addFlags(command, 'Checkpoints', [
    flag('--checkpoint <FILE>', 'save the run at its end, and on Ctrl-C, SIGTERM or SIGHUP'),
    flag('--checkpoint-every <TICKS>', 'save it every so many ticks too', interval),
  ]);
  addFlags(command, 'Engine', engineFlags());
  addFlags(command, 'Messages', logFlags());
}
