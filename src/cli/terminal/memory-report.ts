import { formatBytes } from '../../engine/index.js';
import type { Inspection } from '../../run/inspect.js';

export function describeMemory(plan: Inspection): string {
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
    `Engine: ${plan.engine}, since ${plan.engineReason}.`,
    '',
    ...rows.map((row) => row.map(pad).join('  ')),
    '',
    `Each creature: ${plan.bytesPerCreature} bytes, with room for an eighth more creatures.`,
    `Each cell: ${perCell}.`,
    `Total: ${formatBytes(plan.totalBytes)} of ${formatBytes(plan.availableBytes)} available. It follows the population.`,
    ...(plan.fits ? [] : ['This machine cannot run it as it is.']),
  ].join('\n');
}
