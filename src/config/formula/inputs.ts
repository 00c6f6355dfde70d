import type { AggregateName } from '../../statistics.js';
import type { Formula, Keyed } from './compile.js';

export type WorldFormula = Formula<Input>;

/** What a look or an aggregate goes over, and the value that it takes from each. */
export type Field = Keyed &
  (
    | { of: 'plants' }
    | { of: 'cells'; formula: WorldFormula }
    /** Null stands for all species. */
    | { of: 'creatures'; species: string | null; formula: WorldFormula }
  );

/** A number of the whole world. */
export type WorldNumber = 'tick' | 'population' | 'plants' | `${'species' | 'params' | 'measures'}.${string}`;

export const PLACE_NAMES = ['x', 'y', 'dx', 'dy', 'steps', 'taken'] as const;

/** All that a formula of a world can read. `site` counts the draws of one formula from 0, as they are written. */
export type Input = Keyed &
  (
    | { kind: 'number'; name: WorldNumber }
    | { kind: 'place'; name: (typeof PLACE_NAMES)[number] }
    | { kind: 'layer'; name: string }
    /** Also its age, energy and heading. */
    | { kind: 'trait'; name: string; of: 'self' | 'prey' | 'mate' }
    | { kind: 'uniform' | 'normal'; site: number }
    | { kind: 'noise'; site: number; scale: number; seed: number | null }
    | { kind: 'near' | 'highest'; field: Field; radius: number }
    | { kind: 'ahead'; field: Field; degrees: WorldFormula; length: WorldFormula }
    | { kind: 'aggregate'; name: AggregateName; field: Field; where: WorldFormula | null; p: number }
  );

/** The inputs of a formula, and those of the formulas within it. */
export function allInputs({ inputs }: WorldFormula): Input[] {
  return inputs.flatMap((input) => {
    const inner = 'field' in input && input.field.of !== 'plants' ? [input.field.formula] : [];
    if (input.kind === 'ahead') inner.push(input.degrees, input.length);
    if (input.kind === 'aggregate' && input.where) inner.push(input.where);
    return [input, ...inner.flatMap(allInputs)];
  });
}
