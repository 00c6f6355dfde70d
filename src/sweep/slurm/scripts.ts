import { join, resolve } from 'node:path';
import { packageFile } from '../../package.js';
import { shellLine } from '../../text/shell.js';
import {
  allShards,
  arraySubmissions,
  type Batch,
  inTurn,
  jobFiles,
  mergeSubmission,
  type Submission,
  shardExtension,
} from './layout.js';

/** With `exec`, Slurm's signals reach the sweep itself. No text of the user's goes into a comment or an #SBATCH line. */
function script(name: string, lines: string[], command: string): string {
  const trophic = shellLine([process.execPath, packageFile('bin', 'trophic.js')]);
  const head = ['#!/bin/sh', `#SBATCH --job-name=${name}`, '#SBATCH --requeue'];
  return [...head, ...lines, `exec ${trophic} ${command}`, ''].join('\n');
}

/** A shard's file, with the shell left to fill in its number. */
function anyShard(batch: Batch, number: string): string {
  return `${shellLine([join(jobFiles(batch.file).folder, 'shard-')])}${number}${shardExtension(batch)}`;
}

export function shardScript(batch: Batch): string {
  const { folder, world } = jobFiles(batch.file);
  const copies = batch.from || batch.named.length > 0 ? ['--frozen-files', folder] : [];
  const sweep = shellLine(['sweep', `${world}.meta.json`, ...batch.flags, ...copies, '--resume']);
  return script(
    'trophic',
    [`shard=$((SLURM_ARRAY_TASK_ID + \${1:-0}))`],
    `${sweep} --shard "$shard/${batch.shards}" -o ${anyShard(batch, '"$shard"')}`,
  );
}

export function mergeScript(batch: Batch): string {
  const flags = shellLine(['--resume', '--format', batch.record.table.format, '-o', resolve(batch.file)]);
  return script('trophic-merge', [], `merge ${anyShard(batch, '*')} ${flags}`);
}

/** Both scripts, each after the command that would submit it. */
export function describeBatch(batch: Batch): string {
  const comment = ({ options, script }: Submission): string =>
    `${shellLine(['sbatch', ...options, ...script]).replace(/^/gm, '# ')}\n`;
  const arrays = arraySubmissions(batch, allShards(batch))
    .map((array, i) => comment(inTurn(batch, i > 0 ? ['EARLIER_ARRAY'] : [], array)))
    .join('');
  return `${arrays}${shardScript(batch)}\n${comment(mergeSubmission(batch, ['ARRAY_JOB']))}${mergeScript(batch)}`;
}
