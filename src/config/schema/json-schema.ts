import * as z from 'zod/mini';
import { type Field, type Key, leafOf } from './fields.js';
import { WORLD_FIELD } from './keys.js';

function keySchema({ field, about, usual, fallback = usual, required }: Key): z.ZodMiniType {
  // A copy, since keys with different descriptions share a field.
  const schema = z.clone(fieldSchema(field));
  z.globalRegistry.add(schema, { description: about, ...(fallback !== undefined && { default: fallback }) });
  return required ? schema : z.optional(schema);
}

function fieldSchema(field: Field): z.ZodMiniType {
  if (field.kind === 'leaf') return field.schema;
  if (field.kind !== 'section') {
    const item = fieldSchema(field.item);
    return field.kind === 'list' ? z.array(item) : z.record(z.string(), item);
  }
  const entries = Object.entries(field.keys).map(([name, key]) => [name, keySchema(key)]);
  const shape = Object.fromEntries(entries);
  const object = field.others ? z.catchall(z.object(shape), fieldSchema(field.others.field)) : z.strictObject(shape);
  const bare = leafOf(field);
  return bare ? z.union([bare.schema, object]) : object;
}

/** The JSON Schema of a world in its tidy spelling. Draft 7 is the one that every editor reads. */
export function jsonSchema(): object {
  const schema = fieldSchema(WORLD_FIELD);
  z.globalRegistry.add(schema, {
    title: 'Trophic world',
    description: 'A grid, its plants and the species that live on it.',
  });
  return z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
}
