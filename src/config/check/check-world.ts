import { withFounders } from '../landscape/founders/founders.js';
import { settleLandscape } from '../landscape/landscape.js';
import { extentOf, setExtent } from '../landscape/terrain-map.js';
import { isMapping, type Problem, refusal, show } from '../problem.js';
import { type Files, filesIn } from '../read/named-files.js';
import { withSeries } from '../read/series.js';
import { WORLD_FIELD } from '../schema/keys.js';
import { tidy } from '../schema/tidy.js';
import { LIMITS, type World } from '../world.js';
import { settleEvents } from './events.js';
import { checkNames } from './names.js';
import { checkPlacement } from './placement.js';
import { checkCapacity, checkCells } from './room.js';
import { settleRules } from './rules.js';

export interface Checking {
  problems: Problem[];
  files: Files;
  /** A checked world that shares most of its parts with this one. */
  trusted?: World;
  /** Events or a branch may have changed its rules, so that it could no longer have started as it did. */
  midRun?: boolean;
}

/** Takes plain data as far towards a world as it will go. The result is sound only if no problem was added. */
export function settleWorld(data: unknown, checking: Checking): World {
  const { problems, files, trusted, midRun } = checking;
  if (!isMapping(data)) {
    const found = data === '' || data === null ? 'is empty' : `is ${show(data)}`;
    problems.push({
      path: [],
      message: `a world is a mapping with the keys "world" and "species", but this ${found}.`,
    });
    return data as World;
  }
  const {
    $schema: _,
    $comment: __,
    ...draft
  } = tidy(WORLD_FIELD, data, [], problems, trusted) as World & { $schema?: string; $comment?: string };
  const isRenamed = (['species', 'params', 'layers'] as const).some((key) => !trusted || draft[key] !== trusted[key]);
  if (isRenamed) checkNames(draft, problems);
  if (Object.keys(draft.species).length > LIMITS.species) return draft;
  const landed = settleLandscape(withSeries(draft, files, problems), files, problems, trusted);
  const world = settleRules(withFounders(landed, files, problems), problems);
  checkCells(world, problems);
  // In mid-run, size and terrain may no longer be what the founders met, so only walls and edges count.
  for (const [name, species] of Object.entries(world.species)) {
    const start = midRun
      ? { ...species, size: 0, from: species.from && { x: species.from.x, y: species.from.y } }
      : species;
    checkPlacement(world, start, start, ['species', name], problems);
  }
  if (!midRun && problems.length === 0) checkCapacity(world, problems);
  if (world.events.length > 0) world.events = settleEvents(world, files, problems, !midRun);
  const table = world.sweep?.table;
  if (table !== undefined && table !== trusted?.sweep?.table) {
    world.sweep = { ...world.sweep, table: files.find(table, ['sweep', 'table']) };
  }
  return world;
}

function check(data: unknown, midRun: boolean): World {
  const problems: Problem[] = [];
  const world = settleWorld(data, { problems, files: filesIn('.'), midRun });
  if (problems.length > 0) throw refusal(problems);
  // The map is a copy of the one given.
  if (Array.isArray((data as World).world?.map)) setExtent(world.world.map, extentOf(data as World));
  return world;
}

/** Plain data to a checked world with its defaults. The files that it names are relative to the working folder. */
export function checkWorld(data: unknown): World {
  return check(data, false);
}

/** The same for the rules in force in a checkpoint, which events and branches may have changed. */
export function checkRulesInForce(data: unknown): World {
  return check(data, true);
}
