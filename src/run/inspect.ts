import { loadWorld } from '../config/load.js';
import { parseSettings } from '../config/override/override.js';
import {
  branchSnapshot,
  contentsOf,
  type EngineOptions,
  freeBytes,
  type MemoryPlan,
  misfitOf,
  planMemory,
} from '../engine/index.js';
import { isCheckpoint } from './checkpoint/magic.js';
import { readCheckpoint } from './checkpoint/read.js';

export interface Inspection extends MemoryPlan {
  availableBytes: number;
  fits: boolean;
}

/** Where the memory of a world or a checkpoint would go, after the texts of `--set`. */
export function inspectMemory(source: string, settings: readonly string[], options: EngineOptions): Inspection {
  const plan = planOf(source, settings, options);
  return { ...plan, availableBytes: freeBytes(), fits: misfitOf(plan) === null };
}

function planOf(source: string, settings: readonly string[], options: EngineOptions): MemoryPlan {
  const overrides = parseSettings(settings);
  if (!isCheckpoint(source)) return planMemory(loadWorld(source, overrides), options);
  const snapshot = branchSnapshot(readCheckpoint(source).snapshot, overrides);
  const lineage = options.lineage || snapshot.creatures.id !== null;
  return planMemory(snapshot.world, { ...options, lineage }, contentsOf(snapshot));
}
