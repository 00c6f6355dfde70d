import { type Interrupt, unlessInterrupted } from '../run/output/audience.js';
import { isPlainFile } from '../tables/files/files.js';
import type { SweepRecord } from './output/record.js';
import { sweepToFile } from './output/to-file.js';
import { sweepToStream } from './output/to-stream.js';
import { replayCommand } from './replay.js';
import type { PreparedSweep } from './request.js';
import type { Reported } from './workers/execution.js';

/** Runs a sweep on this machine. Its record has no `ended` if a signal came, or if the rows went into a pipe. */
export async function performSweep(
  { request, experiment, record, source, settings }: PreparedSweep,
  interrupt: Interrupt,
  listeners: Pick<Reported, 'onStart' | 'onProgress' | 'onFailure'>,
): Promise<SweepRecord> {
  const { output, resume, force, jobs, engine } = request;
  const replay = (run: number): string => replayCommand(experiment, source, settings, run);
  const execution = { ...interrupt, ...listeners, shard: record.shard, jobs, engine, replay };
  if (!isPlainFile(output)) {
    await interrupt.wait(sweepToStream(experiment, output, record, execution));
    return record;
  }
  const work = sweepToFile(experiment, { file: output, record, resume, force }, execution);
  return (await work.catch(unlessInterrupted(interrupt.signal))) ?? record;
}
