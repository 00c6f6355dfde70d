import { readFileSync } from 'node:fs';
import { Document, isMap, isScalar, isSeq, type Node, parseDocument, type Scalar, visit } from 'yaml';
import { InputError } from '../errors.js';
import { jsonFile } from '../text/json.js';
import { builtinWorlds } from './builtins.js';
import { listOf } from './problem.js';
import { type Field, type Key, keyIn, type Section } from './schema/fields.js';
import { WORLD_FIELD } from './schema/keys.js';
import { findName, unknownName } from './schema/spelling.js';

/** Explains each key above its first use, and adds the keys that it met to `seen`. */
function annotate(node: unknown, field: Field, seen: Set<Key>): void {
  if (field.kind === 'leaf') return;
  if (field.kind !== 'section') {
    const items = isMap(node) ? node.items.map(({ value }) => value) : isSeq(node) ? node.items : [];
    for (const item of items) annotate(item, field.item, seen);
    if (field.item.kind === 'section' && !field.item.short && (isMap(node) || isSeq(node))) node.flow = false;
    return;
  }
  if (!isMap<Scalar<string>, Node>(node)) return;
  for (const { key: name, value } of node.items) {
    const key = keyIn(field, name.value);
    if (!key) continue; // A merge, whose keys are explained at its anchor.
    const known = seen.size;
    if (!seen.has(key)) {
      name.commentBefore = [name.commentBefore, ` ${key.about}`].filter(Boolean).join('\n');
      seen.add(key);
    }
    annotate(value, key.field, seen);
    if (seen.size > known) node.flow = false;
  }
}

function otherKeys(field: Section, seen: Set<Key>): string {
  const names = Object.keys(field.keys).filter((name) => !seen.has(field.keys[name]));
  return listOf(
    names.filter((name) => name !== 'version' && !name.startsWith('$')),
    'and',
  );
}

function commented(document: Document): string {
  const seen = new Set<Key>();
  annotate(document.contents, WORLD_FIELD, seen);
  const { field } = WORLD_FIELD.keys.species;
  document.comment = [
    ` Further keys of a world: ${otherKeys(WORLD_FIELD, seen)}.`,
    ` Further keys of a species: ${otherKeys((field as { item: Field }).item as Section, seen)}.`,
    ' `trophic validate FILE --print` shows every default, and `trophic schema` describes every key.',
  ].join('\n');
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** A built-in world as a file to edit: YAML with its keys explained, or plain JSON. */
export function starterWorld(name: string, format: 'yaml' | 'json'): string {
  const builtins = builtinWorlds();
  const names = [...builtins.keys()];
  const file = builtins.get(findName(name, names) ?? '');
  if (file === undefined) {
    const flag = `-o ${/\.\w+$/.test(name) ? name : `${name}.yaml`}`;
    throw new InputError(`${name}: ${unknownName('built-in world', name, names)} To name the new file, use ${flag}.`);
  }
  const document = parseDocument(readFileSync(file, 'utf8'), { merge: true });
  const remark = document.get('$comment');
  document.delete('$comment');
  if (format === 'json') return [...jsonFile(document.toJS(), ', ')].join('');
  if (!file.endsWith('.json')) return commented(document);
  const plain = new Document(document.toJS());
  if (remark) plain.commentBefore = ` ${remark}`;
  visit(plain, {
    Seq(_, node) {
      node.flow = node.items.every(isScalar);
    },
  });
  return commented(plain);
}
