import { hasHeadings, ownTraits } from '../../config/numbers.js';
import { TRAITS, type World } from '../../config/world.js';
import { InputError } from '../../errors.js';
import { didYouMean } from '../../text/suggest.js';

/** What a picture of the world shows. */
export interface Style {
  /** `species`, or what the creatures' colors measure. */
  colorBy?: string;
  /** A layer. */
  background?: string;
}

/** Gives the names as the world spells them, or refuses those that it lacks. */
export function checkStyle(world: World, { colorBy, background }: Style): Style {
  const traits = [
    'species',
    ...TRAITS,
    'energy',
    'age',
    ...ownTraits(world),
    ...(hasHeadings(world) ? ['heading'] : []),
  ];
  return {
    colorBy: choose('--color-by', colorBy, traits, 'trait'),
    background: choose('--background', background, Object.keys(world.layers ?? {}), 'layer'),
  };
}

function choose(flag: string, name: string | undefined, choices: string[], what: string): string | undefined {
  if (name === undefined || choices.includes(name)) return name;
  const found = choices.find((choice) => choice.toLowerCase() === name.trim().toLowerCase());
  if (found !== undefined) return found;
  const hint = choices.length > 0 ? didYouMean(name, choices) || ` It can be ${choices.join(', ')}.` : '';
  throw new InputError(`${flag} ${name}: this world has no ${choices.length > 0 ? 'such ' : ''}${what}.${hint}`);
}
