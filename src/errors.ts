/** The user's world, flags or files are wrong, and nothing was run. The command exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** One whole message for each problem, each starting with its place. */
  readonly problems: readonly string[];

  constructor(problems: string | readonly string[]) {
    const list = typeof problems === 'string' ? [problems] : problems;
    super(list.join('\n'));
    this.problems = list;
  }
}

/** A run that had started could not go on. The command exits with 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}
