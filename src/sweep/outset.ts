import { basename, dirname, join, resolve } from 'node:path';
import * as z from 'zod/mini';
import { extentOf, setExtent } from '../config/landscape/terrain-map.js';
import { amendWorld, changeRules } from '../config/override/override.js';
import { standingAlone } from '../config/override/series-files.js';
import { isMapping } from '../config/problem.js';
import { filesIn } from '../config/read/named-files.js';
import type { Overrides, SweepPlan, World } from '../config/world.js';
import { InputError } from '../errors.js';
import { isCheckpoint } from '../run/checkpoint/magic.js';
import { type Checkpoint, readCheckpoint } from '../run/checkpoint/read.js';
import { readMeta } from '../run/meta/meta-file.js';
import { doubtSeed, openSource } from '../run/source.js';
import { isPlainFile } from '../tables/files/files.js';
import type { Trunk } from './plan/experiment.js';

/** What all runs of a sweep set out from: a world, or a checkpoint. */
export interface SweepOutset {
  /** With its plan as `sweep`. */
  world: World;
  /** The world or checkpoint that replays a run, and what is changed in it. */
  source: string;
  settings: Overrides;
  inputs: string[];
  maxPopulation?: number;
  trunk?: Trunk;
  /** Where the checkpoint was first found, of which `source` may be a copy. */
  original?: string;
  /** The sweep whose meta file is the source. */
  earlier?: z.infer<typeof earlierShape>;
}

/** The `from` key of a meta file: what it takes to repeat a sweep from a checkpoint. */
export interface Provenance {
  file: string;
  checksum: number;
  set: Overrides;
  plan: SweepPlan;
}

const mapping = z.record(z.string(), z.unknown());
export const provenanceShape = z.object({ file: z.string(), checksum: z.int(), set: mapping, plan: mapping });
const earlierShape = z.object({
  plan: z.string(),
  sweep: z.object({ inert: z.optional(z.literal(true)) }),
  extent: z.optional(z.object({ west: z.number(), east: z.number(), south: z.number(), north: z.number() })),
});

/** The name of the checkpoint's copy among the files of a Slurm job. */
export const FROZEN_CHECKPOINT = 'checkpoint';

function withoutPlan(overrides: Overrides): Overrides {
  return Object.fromEntries(Object.entries(overrides).filter(([path]) => !/^\s*sweep\b/i.test(path)));
}

export function fromWorld(source: string, overrides: Overrides, frozenFiles?: string): SweepOutset {
  // The rules of a branch need not be fit to start a world, so its meta file is not opened as one if that can be helped.
  const repeated = fromMeta(source, isPlainFile(source) ? readMeta(source) : undefined, overrides, frozenFiles);
  if (repeated) return repeated;
  const { world, inputs, meta, history } = openSource(source, overrides, 'Give it to --from.');
  if (history.branches || history.rowsAfter !== undefined) {
    throw new InputError(`${source}: this run came from a checkpoint. To sweep its branches, give one to --from.`);
  }
  const own = { world, source, settings: withoutPlan(overrides), inputs, maxPopulation: history.maxPopulation };
  const earlier = earlierShape.safeParse(meta).data;
  if (!extentOf(world)) setExtent(world.world.map, earlier?.extent);
  return fromMeta(source, meta, overrides, frozenFiles) ?? { ...own, earlier };
}

export function fromCheckpoint(
  file: string,
  overrides: Overrides,
  saved: Checkpoint = readCheckpoint(file),
): SweepOutset {
  const { snapshot, run, checksum } = saved;
  const typed = withoutPlan(overrides);
  const planChanges = Object.entries(overrides).filter(([path]) => !Object.hasOwn(typed, path));
  const files = filesIn('.');
  const settings = standingAlone(snapshot.world, typed, files);
  const { sweep } = amendWorld(snapshot.origin, Object.fromEntries(planChanges));
  const world = { ...changeRules(snapshot.world, settings), sweep };
  doubtSeed(world.seed);
  const trunk = { snapshot, settings, since: run.since, checksum };
  return { world, source: file, settings, inputs: [file, ...files.found], maxPopulation: run.maxPopulation, trunk };
}

/** Gives `undefined` unless `meta` is the data of the meta file of a sweep from a checkpoint. */
export function fromMeta(
  name: string,
  meta: unknown,
  overrides: Overrides,
  frozenFiles?: string,
): SweepOutset | undefined {
  if (!isMapping(meta) || meta.from === undefined) return undefined;
  const format = z.object({ output: z.object({ format: z.string() }) });
  const { data, error } = z
    .object({ from: provenanceShape, maxPopulation: z.optional(z.int()), world: format })
    .safeParse(meta);
  if (error) throw new InputError(`${name}: this file is damaged, at ${error.issues[0].path.join('.')}.`);
  const { file, checksum, set, plan } = data.from;
  // A folder may have been moved with both files in it.
  const places =
    frozenFiles === undefined ? [file, join(dirname(name), basename(file))] : [join(frozenFiles, FROZEN_CHECKPOINT)];
  for (const place of places.filter(isCheckpoint)) {
    const saved = readCheckpoint(place);
    if (saved.checksum !== checksum) continue;
    // Settings apply in order, and a key that is given again would keep its earlier place.
    const earlier = Object.entries({ ...set, sweep: plan }).filter(([path]) => !Object.hasOwn(overrides, path));
    const outset = fromCheckpoint(place, { ...Object.fromEntries(earlier), ...overrides }, saved);
    const inForce = Object.hasOwn(overrides, 'output.format') ? {} : data.world.output;
    const world = { ...outset.world, output: { ...outset.world.output, ...inForce } } as World;
    const original = frozenFiles === undefined ? resolve(place) : file;
    return {
      ...outset,
      world,
      inputs: [name, place],
      maxPopulation: data.maxPopulation,
      original,
      earlier: earlierShape.safeParse(meta).data,
    };
  }
  throw new InputError(
    `${name}: this sweep branched from the checkpoint ${file}, which is gone or was saved over. Put it back there, or beside this file.`,
  );
}
