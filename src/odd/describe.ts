import { basename } from 'node:path';
import type { World } from '../config/world.js';
import { packageVersion } from '../package.js';
import type { Branch } from '../run/meta/history.js';
import type { Changes } from '../run/plan/request.js';
import { shellLine } from '../text/shell.js';
import { concepts } from './elements/concepts.js';
import { entities, purpose, schedule } from './elements/overview.js';
import { parameters } from './elements/parameters.js';
import { initialization, inputData } from './elements/start.js';
import { withTerrainInUse } from './facts.js';
import { blocks, code, codeBlock, type Maybe, section, sentences, series, text } from './markdown.js';
import { notation } from './submodels/notation.js';
import { submodels, turnsOf } from './submodels/submodels.js';

/** How the world was come by. */
export interface Origin extends Pick<Changes, 'set' | 'ticks'> {
  /** As it was typed: a file, a built-in name or `-`. */
  source: string;
  /** The maps and tables that it reads. */
  files?: readonly string[];
  branches?: readonly Branch[];
  /** The keys of a fit, if the source is its meta file. */
  fitted?: readonly Prior[];
}

interface Prior {
  name: string;
  low: number;
  high: number;
  log: boolean;
}

export function fittedIn(meta: unknown): Prior[] | undefined {
  return (meta as { fit?: { priors?: Prior[] } } | undefined)?.fit?.priors;
}

function fitting(priors: readonly Prior[] = []): Maybe {
  const spans = priors.map(
    ({ name, low, high, log }) => `${code(name)} (${log ? 'log-' : ''}uniform from ${low} to ${high})`,
  );
  return (
    priors.length > 0 &&
    sentences(
      `These were fitted by approximate Bayesian computation, from the priors given: ${series(spans)}.`,
      "**Their values in this description, and in its last command, are the world file's and not the fitted ones.**",
    )
  );
}

const REFERENCE = sentences(
  'Grimm, V., Railsback, S. F., Vincenot, C. E. and others (2020). The ODD protocol for describing agent-based and other',
  'simulation models: a second update to improve clarity, replication, and structural realism.',
  '*Journal of Artificial Societies and Social Simulation* 23 (2), 7. doi:10.18564/jasss.4259',
);

function repetition({ seed, sweep }: World, { source, set = [], ticks, files = [] }: Origin): Maybe[] {
  const words = [
    /^-./.test(source) ? `./${source}` : source,
    ...set.flatMap((setting) => ['--set', setting]),
    ...(ticks === undefined ? [] : ['--ticks', `${ticks}`]),
    ...['--seed', `${seed}`],
  ];
  const command = (name: string): string => codeBlock(shellLine(['trophic', name, ...words]), 'sh');
  return [
    sweep && 'This command repeats the simulation experiment:',
    sweep && command('sweep'),
    sentences(
      files.length > 0 && `Besides its own file, the world needs ${series(files.map(code))}.`,
      `The model runs in Trophic ${packageVersion()}, with the seed ${seed}.`,
      `This command repeats the run exactly${source === '-' ? ', given the world file on its standard input' : ''}:`,
    ),
    command('run'),
  ];
}

/** A world as Markdown, under the seven elements of the ODD protocol. */
export function describeWorld(given: World, origin: Origin): string {
  const world = withTerrainInUse(given);
  const turns = turnsOf(given, origin.branches ?? []);
  const stages = [world, ...turns.filter(({ event }) => event.set).map(({ after }) => after)];
  const name =
    origin.source === '-' ? '' : `: ${text(basename(origin.source).replace(/(\.\w+\.meta)?\.(ya?ml|json)$/i, ''))}`;
  const whole = blocks(
    `# Model description${name}`,
    'This description follows the ODD protocol (Overview, Design concepts, Details) of Grimm and others (2020).',
    section(2, '1. Purpose and patterns', ...purpose(world)),
    section(2, '2. Entities, state variables and scales', ...entities(world)),
    section(2, '3. Process overview and scheduling', ...schedule(stages, turns.length > 0)),
    section(2, '4. Design concepts', ...concepts(stages)),
    section(2, '5. Initialization', ...initialization(world)),
    section(2, '6. Input data', ...inputData(stages)),
    section(
      2,
      '7. Submodels',
      ...submodels(world, turns),
      section(3, 'Formulas', ...notation(world, stages)),
      section(3, 'Parameters', fitting(origin.fitted), ...parameters(world)),
    ),
    section(2, 'Reference', REFERENCE),
    section(2, 'Repeating the run', ...repetition(world, origin)),
  );
  return `${whole}\n`;
}
