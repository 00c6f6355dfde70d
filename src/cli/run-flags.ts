import type { Command } from 'commander';
import { LIMITS, TRAITS } from '../config/world.js';
import type { ColorBy } from '../pictures/world/painter.js';
import {
  addFlags,
  type EngineFlags,
  engineFlags,
  flag,
  type LogFlags,
  logFlags,
  type OutputFlags,
  oneOf,
  outputFlags,
  type RowFlags,
  rowFlags,
  type WorldFlags,
  wholeNumber,
  worldFlags,
} from './flags.js';

export interface RunFlags extends WorldFlags, RowFlags, OutputFlags, EngineFlags, LogFlags {
  creatures?: string;
  creaturesEvery?: number;
  lineage?: boolean;
  checkpoint?: string;
  checkpointEvery?: number;
  movie?: string;
  movieEvery?: number;
  picture?: string;
  colorBy?: ColorBy;
}

/** The flags that `run` and `resume` share. */
export function addRunFlags(command: Command): void {
  const interval = wholeNumber(1, LIMITS.ticks);
  addFlags(command, 'World', worldFlags());
  addFlags(command, 'Rows', [...outputFlags(), ...rowFlags()]);
  addFlags(command, 'Creatures', [
    flag('--creatures <FILE>', 'write everyone who is alive at the last tick'),
    flag('--creatures-every <N>', 'and at every N ticks from 0', interval),
    flag('--lineage', 'add the columns id, parent and generation'),
  ]);
  addFlags(command, 'Pictures', [
    flag('--movie <FILE.gif>', 'film the world'),
    flag('--movie-every <N>', 'a frame every N ticks (default: as many as make about 200 frames at most)', interval),
    flag('--picture <FILE.png>', 'draw the last tick'),
    flag(
      '--color-by <WHAT>',
      'species (default), size, speed, sense or energy',
      oneOf(['species', ...TRAITS, 'energy']),
    ),
  ]);
  addFlags(command, 'Checkpoints', [
    flag('--checkpoint <FILE>', 'save the run at its end, and on Ctrl-C or SIGTERM'),
    flag('--checkpoint-every <TICKS>', 'and every so many ticks', interval),
  ]);
  addFlags(command, 'Engine', engineFlags());
  addFlags(command, 'Messages', logFlags());
}
