import { isText } from '../../tables/formats/formats.js';
import type { Experiment } from '../plan/experiment.js';
import { noteFailures, type Reported, startRuns } from '../workers/execution.js';
import { copyRows } from './publish.js';
import type { StoredRow } from './read-back.js';
import type { SweepRecord } from './record.js';

/** Sweeps into stdout, a pipe or a device, which can be neither locked nor resumed. Adds failures to `record`. */
export async function sweepToStream(
  experiment: Experiment,
  file: string | undefined,
  record: SweepRecord,
  execution: Reported,
): Promise<void> {
  const { format } = record.table;
  async function* batches(): AsyncGenerator<StoredRow[]> {
    for await (const piece of startRuns(experiment, execution, isText(format) ? format : undefined)) {
      yield piece.text === '' ? piece.rows : [piece.text.slice(0, -1)];
      noteFailures(piece, experiment, record, execution);
    }
  }
  await copyRows(file, record, batches(), execution.signal);
}
