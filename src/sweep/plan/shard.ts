import { mix } from '../../hash.js';

/** Share `index`, counted from 1, of `count`. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/**
 * The number of the run at a shard's `position`, counted from 0. Runs are dealt out in rounds, and each round starts
 * at a shard picked by lot: dealt strictly in turn, `--vary world.width=10,1000` would give one of two all the work.
 */
export function runInShard({ index, count }: Shard, position: number): number {
  return position * count + ((index - 1 + mix(count, position)) % count) + 1;
}

/** The index of the shard that has a run. */
export function shardOfRun(count: number, run: number): number {
  const round = Math.floor((run - 1) / count);
  return ((((run - 1) % count) + count - (mix(count, round) % count)) % count) + 1;
}

export function shardSize(shard: Shard, runs: number): number {
  const rounds = Math.floor(runs / shard.count);
  return runInShard(shard, rounds) <= runs ? rounds + 1 : rounds;
}
