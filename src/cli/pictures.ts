import type { Simulation } from '../engine/index.js';
import { InputError } from '../errors.js';
import type { Observer } from '../run/output/audience.js';
import { isPlainFile, type Target } from '../tables/files/files.js';
import type { RunFlags } from './run-flags.js';

/** The pictures that a run will write. Refuses flags that cannot do what their user expects. */
export function pictureTargets({ movie, movieEvery, picture, colorBy, background }: RunFlags): Target[] {
  const problems: string[] = [];
  if (movieEvery && movie === undefined) problems.push('--movie-every needs --movie FILE.gif.');
  for (const [flag, value] of Object.entries({ '--color-by': colorBy, '--background': background })) {
    if (value !== undefined && (movie ?? picture) === undefined)
      problems.push(`${flag} needs --movie FILE.gif or --picture FILE.png.`);
  }
  if (isPlainFile(movie) && !/\.gif$/i.test(movie))
    problems.push(`--movie ${movie}: a movie is a GIF, so its name must end in .gif.`);
  if (isPlainFile(picture) && !/\.png$/i.test(picture))
    problems.push(`--picture ${picture}: a picture is a PNG, so its name must end in .png.`);
  if (problems.length > 0) throw new InputError(problems);
  return [
    { flag: '--movie', file: movie },
    { flag: '--picture', file: picture },
  ];
}

/** Loads the drawing code only for a run that asks for it. Refuses what its world cannot show, and touches no file. */
export async function pictureObservers(flags: RunFlags, simulation: Simulation): Promise<Observer[]> {
  const { movie, movieEvery, picture } = flags;
  if ((movie ?? picture) === undefined) return [];
  const { checkStyle } = await import('../pictures/world/style.js');
  const style = checkStyle(simulation.world, flags);
  const observers: Observer[] = [];
  if (movie !== undefined) {
    const { Movie } = await import('../pictures/world/movie.js');
    observers.push(new Movie(movie, simulation, style, movieEvery));
  }
  if (picture !== undefined) {
    const { takePicture } = await import('../pictures/world/picture.js');
    observers.push({ finish: (last) => takePicture(picture, last, style) });
  }
  return observers;
}
