import { InputError } from '../../errors.js';
import { plainText } from '../../text/decode.js';
import { parseNumber } from '../../text/number.js';
import { settleWorld } from '../check/check-world.js';
import { settleEvents } from '../check/events.js';
import { terrainMap } from '../landscape/terrain-map.js';
import { isMapping, own, type Problem, refusal, startsWith } from '../problem.js';
import { parseDocument } from '../read/document.js';
import { type Files, filesIn } from '../read/named-files.js';
import type { Layer, Overrides, World } from '../world.js';
import { applyRules, checkNewParams } from './mid-run.js';
import { standingAlone } from './series-files.js';
import { assign, type Change, withKey } from './set-key.js';

/** Reads the VALUE of `--set` as YAML. Text that YAML would trip over, such as a formula or `#ff0000`, stays text. */
export function parseValue(given: string): unknown {
  const text = plainText(given).trim();
  if (/^[+-]?(0|[1-9]\d*|(?=\.\d))(\.\d*)?(e[+-]?\d+)?$/i.test(text)) return parseNumber(text) ?? text;
  const isYaml = /^[[{"']|^(true|false|null)$|^[\p{L}\w.-]+: |^\|\n|^- /iu.test(text);
  return isYaml ? parseDocument(text, text.replace(/\n.*/s, '...')).data : text;
}

/** Overrides from the texts of `--set PATH=VALUE`. Of two for one path, the later wins. */
export function parseSettings(texts: readonly string[]): Overrides {
  const settings = new Map<string, unknown>();
  const problems: string[] = [];
  for (const text of texts) {
    const [, path, value] = /^((?:"[^"]*"|[^=])+)=(.*)$/s.exec(text) ?? [];
    try {
      if (!path?.trim()) throw new InputError('must be PATH=VALUE, such as species.pike.count=20.');
      settings.delete(path.trim());
      settings.set(path.trim(), parseValue(value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(`--set ${text}: ${error.problems[0].replace(/^.*?:\d+:\d+: /, '')}`);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return Object.fromEntries(settings);
}

/** A world that had the size of its map, or else of its first layer, takes the size of a new one. */
function freeSize(world: World, data: unknown, changes: readonly Change[]): unknown {
  const isSet = (...keys: string[]): boolean => changes.some(({ path }) => startsWith(path, keys));
  const draft = data as World;
  const hasMap = Boolean(draft.world?.map) && (draft.world.map as unknown) !== 'none';
  const [name, { map: cells } = {} as Layer] = Object.entries(world.layers ?? {}).find(([, { map }]) => map) ?? [];
  const old = terrainMap(world) ?? (cells && { width: cells[0].length, height: cells.length });
  const layer = own(draft.layers, name ?? '');
  const isNewLayer = isMapping(layer) && layer.map !== cells && (layer.map ?? layer.file) !== undefined;
  const isNew = hasMap ? isSet('world', 'map') : !world.world.map && isNewLayer;
  if (!isNew || old?.width !== world.world.width || old.height !== world.world.height) return data;
  return ['width', 'height'].reduce(
    (rest, side) => (isSet('world', side) ? rest : withKey(rest, ['world', side], undefined)),
    data,
  );
}

/** The result is sound only if no problem was added. */
export function amend(
  world: World,
  overrides: Overrides,
  files: Files,
  problems: Problem[],
): { world: World; changes: Change[] } {
  const { data, changes } = assign(world, overrides, problems);
  const amended = settleWorld(freeSize(world, data, changes), { problems, files, trusted: world });
  checkNewParams(world, amended, changes, problems);
  return { world: amended, changes };
}

/** A checked world with any of its keys changed. It shares the parts that stay the same. */
export function amendWorld(world: World, overrides: Overrides): World {
  const problems: Problem[] = [];
  const amended = amend(world, overrides, filesIn('.'), problems).world;
  if (problems.length > 0) throw refusal(problems);
  return amended;
}

/** The same for a run that has begun: it refuses to change the world's shape, or what counts only at the start. */
export function changeRules(world: World, overrides: Overrides): World {
  const problems: Problem[] = [];
  let changed = applyRules(world, standingAlone(world, overrides), problems).world;
  if (changed.events !== world.events)
    changed = { ...changed, events: settleEvents(changed, filesIn('.'), problems, false) };
  if (problems.length > 0) throw refusal(problems);
  return changed;
}
