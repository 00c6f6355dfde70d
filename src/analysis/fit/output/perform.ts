import { rmSync } from 'node:fs';
import { isMapping } from '../../../config/problem.js';
import type { World } from '../../../config/world.js';
import { InputError } from '../../../errors.js';
import { digest } from '../../../hash.js';
import { readMeta, writeMeta } from '../../../run/meta/meta-file.js';
import { type Interrupt, unlessInterrupted } from '../../../run/output/audience.js';
import { type Changes, overridesFrom } from '../../../run/plan/request.js';
import { openSource } from '../../../run/source.js';
import { journalOf } from '../../../sweep/output/progress-file.js';
import { checkOutput, type Destination } from '../../../sweep/output/publish.js';
import { type Checksum, checksumOf, isWhole } from '../../../sweep/output/record.js';
import { addVary } from '../../../sweep/plan/swept-keys.js';
import { isPlainFile, statOf } from '../../../tables/files/files.js';
import { type Lock, lockOutput } from '../../../tables/files/lock.js';
import type { FormatChoice } from '../../../tables/formats/formats.js';
import { refuseBinaryOnTerminal } from '../../../tables/write/table-writer.js';
import { inputsOf } from '../../results/open.js';
import type { ShowStage } from '../../stages.js';
import { writeWhole } from '../../summary/write.js';
import { fitAmong } from '../among/among.js';
import { checkAmong, findPosterior, tableOf } from '../find.js';
import { type FitOptions, prepareFit } from '../plan/prepare.js';
import { doubtFit } from '../search/doubts.js';
import { HopelessFit } from '../search/generations.js';
import type { Posterior } from '../search/posterior.js';
import { Journal } from './journal.js';

/** What `fit` is asked for. The keys are named after the flags. */
export interface FitRequest extends Omit<FitOptions, 'vary'>, Changes, Destination {
  vary?: string[];
  data?: string;
  among?: string;
}

/** Everything that `fit` has settled before a file is touched. */
export interface PreparedFit {
  request: FitRequest;
  format: FormatChoice;
  /** Unknown for `--among` without a meta file. */
  world: World | undefined;
  /** A digest for each thing that decides the rows, by what a message calls it. */
  plan: Record<string, string>;
  find(signal: AbortSignal, journal?: Journal): Promise<Posterior | undefined>;
}

const digests = (parts: Record<string, unknown>): Record<string, string> =>
  Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, digest(part).toString('hex', 0, 16)]));

export async function prepareRequest(
  source: string | undefined,
  request: FitRequest,
  format: FormatChoice,
  show: ShowStage,
): Promise<PreparedFit> {
  const { among, data, jobs } = request;
  if (among !== undefined) checkAmong(request);
  refuseBinaryOnTerminal(request.output, format);
  if ([source, among, data].filter((file) => file === '-').length > 1)
    throw new InputError('Only one of WORLD, --data and --among can be stdin.');
  const { world, inputs, history } = openSource(
    source ?? 'pond',
    overridesFrom(request),
    'Fit the world that it came from.',
  );
  checkOutput(
    request,
    [...inputs, ...[data, among].flatMap((file) => (file === undefined ? [] : inputsOf(file)))].filter(
      (file) => file !== '-',
    ),
  );
  const options = {
    maxPopulation: history.maxPopulation,
    ...request,
    vary: addVary(world, undefined, request.vary ?? []),
  };
  const shape = [format.format, format.gzip];
  if (among !== undefined) {
    const found = await fitAmong(among, options, show);
    const plan = digests({ '--among or the data': found.posterior, format: shape });
    return { request, format, world: found.world, plan, find: async () => found.posterior };
  }
  const fit = prepareFit(world, options);
  const { description: _, seed, ...rules } = fit.world;
  const plan = digests({
    world: [rules, fit.formulas.filter(({ name }) => name), options.maxPopulation],
    '--seed': seed,
    '--vary': fit.priors,
    '--data, --target or --error': fit.evidence,
    '--samples': fit.samples,
    '--runs': fit.runs,
    format: shape,
  });
  return {
    request,
    format,
    world: fit.world,
    plan,
    find: (signal, journal) => findPosterior(fit, { jobs, signal, show, journal }),
  };
}

/** Gives `complete` if the file was so already, and nothing if a signal came. */
export async function performFit(fit: PreparedFit, interrupt: Interrupt): Promise<Posterior | 'complete' | undefined> {
  const { output } = fit.request;
  if (!isPlainFile(output)) return finish(fit, await fit.find(interrupt.signal));
  const lock = await lockOutput(output, interrupt).catch(unlessInterrupted(interrupt.signal));
  if (!lock) return undefined;
  try {
    const journal = await openJournal(fit, output, lock);
    if (!journal) return 'complete';
    return await finish(fit, await fit.find(interrupt.signal, journal), lock);
  } catch (error) {
    if (error instanceof HopelessFit) rmSync(journalOf(output), { force: true });
    throw error;
  } finally {
    lock.release();
  }
}

/** The journal goes last, so a kill between any two steps leaves what `--resume` needs. */
async function finish(
  { request, format, world, plan }: PreparedFit,
  posterior: Posterior | undefined,
  lock?: Lock,
): Promise<Posterior | undefined> {
  if (!posterior) return undefined;
  const { output, among } = request;
  const table = tableOf(posterior, world);
  doubtFit(posterior, among !== undefined);
  lock?.confirm();
  await writeWhole(table, output, format);
  if (isPlainFile(output)) {
    writeMeta(`${output}.meta.json`, {
      world,
      ended: 'complete',
      ...table.facts,
      plan,
      checksum: await checksumOf(output),
    });
    rmSync(journalOf(output), { force: true });
  }
  return posterior;
}

/** Refuses an output that may not be written, as a sweep does. Gives nothing if there is nothing left to do. */
async function openJournal({ request, plan }: PreparedFit, file: string, lock: Lock): Promise<Journal | undefined> {
  const journal = journalOf(file);
  const present = [journal, file].find(statOf);
  if (request.force || present === undefined) return Journal.begin(journal, lock, plan);
  if (!request.resume)
    throw new InputError(`${present}: this file exists. Add --resume to finish the fit, or --force to replace it.`);
  const refusal = (why: string): InputError =>
    new InputError(`${file}: cannot resume: ${why}. Choose another file, or use --force to replace it.`);
  const check = (found: unknown): void => {
    const other = Object.keys(plan).find((part) => !isMapping(found) || found[part] !== plan[part]);
    if (other) throw refusal(`it was made with another ${other}`);
  };
  if (present === journal) return Journal.reopen(journal, lock, check);
  if (statOf(file)?.size === 0) return Journal.begin(journal, lock, plan);
  const meta = readMeta(`${file}.meta.json`);
  if (meta?.fit === undefined) throw refusal(`there is no ${file}.meta.json to say that a fit wrote it`);
  check(meta.plan);
  if (await isWhole(file, { checksum: meta.checksum as Checksum | undefined })) return undefined;
  throw refusal('it has changed since the fit finished');
}
