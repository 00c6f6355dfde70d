import { loadWorld } from '../../config/load.js';
import { parseSettings } from '../../config/override/override.js';
import {
  branchSnapshot,
  contentsOf,
  formatBytes,
  freeBytes,
  type MemoryPlan,
  misfitOf,
  planMemory,
} from '../../engine/index.js';
import { isCheckpoint } from '../../run/checkpoint/magic.js';
import { readCheckpoint } from '../../run/checkpoint/read.js';
import type { EngineFlags } from '../flags.js';

export interface InspectFlags extends EngineFlags {
  json?: boolean;
  set?: string[];
  lineage?: boolean;
}

function planFor(source: string, flags: InspectFlags): MemoryPlan {
  const overrides = parseSettings(flags.set ?? []);
  if (!isCheckpoint(source)) return planMemory(loadWorld(source, overrides), flags);
  const snapshot = branchSnapshot(readCheckpoint(source).snapshot, overrides);
  const lineage = flags.lineage || snapshot.creatures.id !== null;
  return planMemory(snapshot.world, { ...flags, lineage }, contentsOf(snapshot));
}

function describe(plan: MemoryPlan): string[] {
  const count = (value: number): string => value.toLocaleString('en-US');
  const rows = [
    ['array', 'type', 'length', 'bytes'],
    ...plan.arrays.map(({ name, type, length, bytes }) => [name, type, count(length), count(bytes)]),
  ];
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const pad = (cell: string, i: number): string => (i < 2 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  const perCell =
    plan.index === 'dense' ? `${plan.bytesPerCell} bytes` : 'nothing, or 24 bytes while its plant is eaten';
  return [
    `${count(plan.creatures)} creatures on ${count(plan.cells)} cells`,
    `Index: ${plan.index}, since ${plan.indexReason}.`,
    '',
    ...rows.map((row) => row.map(pad).join('  ')),
    '',
    `Each creature: ${plan.bytesPerCreature} bytes, with room for an eighth more creatures.`,
    `Each cell: ${perCell}.`,
    `Total: ${formatBytes(plan.totalBytes)} of ${formatBytes(freeBytes())} available. It follows the population.`,
    ...(misfitOf(plan) ? ['This machine cannot run it as it is.'] : []),
  ];
}

export function inspect(source: string, flags: InspectFlags): void {
  const plan = planFor(source, flags);
  const facts = { ...plan, availableBytes: freeBytes(), fits: misfitOf(plan) === null };
  process.stdout.write(`${flags.json ? JSON.stringify(facts, null, 2) : describe(plan).join('\n')}\n`);
}
