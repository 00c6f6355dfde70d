import { checkTargets } from '../../tables/files/files.js';
import type { FormatChoice } from '../../tables/formats/formats.js';
import { inputsOf } from '../results/open.js';
import type { ShowStage } from '../stages.js';
import { writeWhole } from '../summary/write.js';
import { type SensitivityOptions, sensitivityTable } from './table.js';

export async function writeSensitivity(
  file: string,
  options: SensitivityOptions & { output?: string },
  format: FormatChoice,
  show: ShowStage,
): Promise<void> {
  checkTargets([{ flag: '-o', file: options.output ?? '-' }], inputsOf(file));
  await writeWhole(await sensitivityTable(file, options, show), options.output, format);
}
