import { isDeepStrictEqual } from 'node:util';
import { formatPath, isMapping, own, type Path } from '../../config/problem.js';
import type { World } from '../../config/world.js';
import { metaFileOf, readMeta } from '../../run/meta/meta-file.js';
import { shellLine } from '../../text/shell.js';
import { warn } from '../../warn.js';

const MODEL = ['params', 'world', 'layers', 'terrain', 'plants', 'species', 'events'] as const;

function differences(a: unknown, b: unknown, path: Path): Path[] {
  if (!isMapping(a) || !isMapping(b)) return isDeepStrictEqual(a, b) ? [] : [path];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(own(a, key), own(b, key), [...path, key]));
}

/** A fit's draws hold only in the world that was fitted. A sweep that sets something itself may mean to differ. */
export function doubtFittedWorld(table: string, world: World, varied: readonly string[]): void {
  const file = metaFileOf(table);
  const meta = file === undefined ? undefined : readMeta(file);
  if (!meta?.fit) return;
  const path = MODEL.flatMap((key) => differences(meta.world[key], world[key], [key]))
    .map(formatPath)
    .find((one) => !varied.includes(one));
  if (path === undefined) return;
  const command = shellLine(['trophic', 'sweep', `${file}`, '--table', table]);
  warn(
    `${table}: it was fitted with another ${path}, perhaps by --set; to run the world that was fitted, type ${command}.`,
  );
}
