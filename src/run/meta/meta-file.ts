import { readFileSync } from 'node:fs';
import type { World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { packageVersion } from '../../package.js';
import { isPlainFile, replaceFile } from '../../tables/files/files.js';
import { jsonFile } from '../../text/json.js';

const FORMAT = 'trophic-meta';
const FORMAT_VERSION = 1;

/** What a meta file says about the table beside it. A sweep adds keys of its own. */
export interface MetaFacts {
  world: World;
  /** `null` while the work is under way, and after a kill. */
  ended: string | null;
  tick?: number;
  [key: string]: unknown;
}

export interface Meta extends MetaFacts {
  format: typeof FORMAT;
  formatVersion: number;
  /** The release of Trophic that wrote it. */
  version: string;
}

/** The meta file that goes with an output. Stdout, pipes and devices have none. */
export function metaFileOf(output: string | undefined): string | undefined {
  return isPlainFile(output) ? `${output}.meta.json` : undefined;
}

function metaOf<Facts extends Partial<MetaFacts>>(
  facts: Facts,
): Facts & Pick<Meta, 'format' | 'formatVersion' | 'version'> {
  return { format: FORMAT, formatVersion: FORMAT_VERSION, version: packageVersion(), ...facts };
}

export function writeMeta(metaFile: string, facts: Partial<MetaFacts>): void {
  replaceFile(metaFile, jsonFile(metaOf(facts)), false);
}

/** Gives `undefined` where there is no such file or it is not a meta file. Its world is as found, not checked. */
export function readMeta(metaFile: string): Meta | undefined {
  let meta: Meta | null;
  try {
    meta = JSON.parse(readFileSync(metaFile, 'utf8').replace(/^\uFEFF/, ''));
  } catch {
    return undefined;
  }
  if (meta?.format !== FORMAT) return undefined;
  if (meta.formatVersion > FORMAT_VERSION) {
    throw new InputError(`${metaFile}: written by a newer Trophic (${meta.version}). Upgrade to read it.`);
  }
  return meta;
}
