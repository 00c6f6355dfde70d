import { InputError } from '../../errors.js';
import { statOf } from '../../tables/files/files.js';
import { filesOf } from './publish.js';
import { isWhole, otherSweep, readRecord, type SweepRecord } from './record.js';

export interface ShardFile {
  file: string;
  record: SweepRecord;
}

/** Returns the shards in order, or names every one that is missing, unfinished, doubled, changed or foreign. */
export async function checkShards(given: readonly string[]): Promise<ShardFile[]> {
  const problems: string[] = [];
  const readable: ShardFile[] = [];
  for (const file of withoutCompanions(given)) {
    const record = readRecord(file);
    if (record) readable.push({ file, record });
    else if (!statOf(file)) problems.push(`${file}: there is no such file.`);
    else problems.push(`${file}: not a shard: there is no ${file}.meta.json from "trophic sweep --shard I/N -o FILE".`);
  }
  if (readable.length === 0) throw new InputError(problems);

  const usual = commonest(readable);
  const { count } = usual.record.shard;
  const shards = new Map<number, ShardFile>();
  for (const shard of readable) {
    const { file, record } = shard;
    const name = `shard ${record.shard.index}/${record.shard.count}`;
    const other = otherSweep(record, usual.record);
    const twin = shards.get(record.shard.index);
    if (other) problems.push(`${file}: foreign: unlike ${usual.file}, it was made from ${other}.`);
    else if (record.shard.count !== count)
      problems.push(`${file}: foreign: it is ${name}, but ${usual.file} is one of ${count}.`);
    else if (twin) problems.push(`${file}: ${name} is doubled: it was given already as ${twin.file}.`);
    else {
      shards.set(record.shard.index, shard);
      if (!record.ended) problems.push(`${file}: ${name} is unfinished. Run its sweep again with --resume.`);
      else if (!statOf(file)) problems.push(`${file}: ${name} is missing: only its meta file is there.`);
      else if (!(await isWhole(file, record))) {
        problems.push(
          `${file}: ${name} has been cut short or changed since it was written. Run it again with --force.`,
        );
      }
    }
  }
  if (shards.size < count) problems.push(missing(new Set(shards.keys()), count));
  if (problems.length > 0) throw new InputError(problems);
  return [...shards].sort(([a], [b]) => a - b).map(([, shard]) => shard);
}

/** `merge part-*` also lists each shard's meta file, progress and lock. */
function withoutCompanions(files: readonly string[]): string[] {
  const companions = new Set(files.flatMap((file) => [...filesOf(file).slice(1), `${file}.lock`]));
  return files.filter((file) => !companions.has(file));
}

/** A shard of the sweep that most of them belong to, so that the odd one out gets the blame. */
function commonest(shards: ShardFile[]): ShardFile {
  const groups = new Map<string, ShardFile[]>();
  for (const shard of shards) {
    const { world, plan } = shard.record;
    const key = JSON.stringify([{ ...world, sweep: null, output: null }, plan, shard.record.shard.count]);
    groups.set(key, [...(groups.get(key) ?? []), shard]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length)[0][0];
}

function missing(present: Set<number>, count: number): string {
  const names: string[] = [];
  for (let index = 1; index <= count && names.length < 50; index++) {
    if (!present.has(index)) names.push(`${index}/${count}`);
  }
  const more = count - present.size - names.length;
  if (names.length === 1) return `Shard ${names[0]} is missing.`;
  return `Shards ${names.join(', ')}${more > 0 ? ` and ${more} more` : ''} are missing.`;
}
