import * as z from 'zod/mini';
import { checkRulesInForce, checkWorld } from '../../config/check/check-world.js';
import { isMapping } from '../../config/problem.js';
import { LIMITS, type World } from '../../config/world.js';
import { CREATURE_COLUMNS } from '../../engine/index.js';
import { InputError } from '../../errors.js';
import { FORMAT_NAMES } from '../../tables/formats/formats.js';
import { between, historyShape } from '../meta/history.js';
import { damaged } from './container.js';

/** The columns that only some worlds have, in the order in which they are stored. */
export const OPTIONAL_COLUMNS = CREATURE_COLUMNS.filter(({ group }) => group !== 'always').map(({ name }) => name);

const whole = between(0);
const interval = z.optional(between(1));

const place = z.object({
  format: z.enum(FORMAT_NAMES),
  gzip: z.boolean(),
  columns: z.array(z.string()),
  bytes: whole,
  crc: whole,
  tail: z.optional(z.string()),
  name: z.optional(z.string()),
});

const run = z.object({
  ...historyShape(),
  since: z.array(whole),
  rows: z.optional(place),
  creatures: z.optional(place),
  births: z.optional(place),
  creaturesEvery: interval,
  checkpointEvery: interval,
});

const names = z.array(z.string());

/** What version 2 stores after the grazed cells, in this order. */
const own = z.object({ params: names, measures: names, traits: names, layers: names, terrain: z.boolean() });

const header = z.object({
  version: z.string(),
  tick: between(0, LIMITS.ticks),
  origin: z.unknown(),
  world: z.optional(z.unknown()),
  totals: z.array(whole),
  lived: z.array(z.boolean()),
  nextId: whole,
  creatures: between(0, LIMITS.population),
  grazed: whole,
  columns: z.array(z.enum(OPTIONAL_COLUMNS)),
  own: z.optional(own),
  run,
});

/** What the command knows of a run, beyond the state of its world. */
export type RunState = z.infer<typeof run>;
export type Header = z.infer<typeof header> & { origin: World; world?: World };

export function parseHeader(bytes: Buffer): Header {
  let data: unknown;
  try {
    data = JSON.parse(bytes.toString());
  } catch {
    throw damaged('its header is not JSON');
  }
  const { data: parsed, error } = header.safeParse(data);
  if (error) throw damaged(`its header has an impossible value for "${error.issues[0].path.join('.')}"`);
  if (parsed.run.since.length !== parsed.totals.length) throw damaged('its counts of births and deaths do not match');
  const origin = checkStored(parsed.origin, checkWorld);
  return {
    ...parsed,
    origin,
    world: parsed.world === undefined ? undefined : checkStored(withCellsOf(parsed.world, origin), checkRulesInForce),
  };
}

/** A layer's `map` may be huge and never changes, so only `origin` is stored with it. Without one, this takes it out. */
export function withCellsOf<Rules>(world: Rules, origin?: World): Rules {
  if (!isMapping(world) || !isMapping(world.layers)) return world;
  const layers = Object.entries(world.layers).map(([name, layer]) => [
    name,
    isMapping(layer) ? { ...layer, map: origin?.layers?.[name]?.map } : layer,
  ]);
  return { ...world, layers: Object.fromEntries(layers) };
}

function checkStored(world: unknown, check: typeof checkWorld): World {
  try {
    return check(world);
  } catch (error) {
    throw error instanceof InputError ? damaged(`its world is not valid (${error.problems[0]})`) : error;
  }
}
