import { withOptionNames } from './option-names.js';

/** Beyond this many different warnings, more help nobody. */
const MOST_WARNINGS = 100;

const given = new Set<string>();
let held: Map<string, string> | undefined;
let listener = (message: string): void => process.emitWarning(withOptionNames(message), 'TrophicWarning');

/** The command sends warnings to its log. Until then they are Node's own, which is what a library's user gets. */
export function sendWarningsTo(next: (message: string) => void): void {
  listener = next;
  given.clear();
}

/**
 * For input that is doubtful but usable: one sentence with the place, the likely cause and what to type. Said once, or
 * once for each `topic` where many rows or runs would each have their own.
 */
export function warn(message: string, topic = message): void {
  if (held) return void held.set(topic, held.get(topic) ?? message);
  if (given.has(topic) || given.size >= MOST_WARNINGS) return;
  given.add(topic);
  listener(message);
}

/** Holds back the warnings of `work`, which may turn out to be beside the point. `release` gives those that are not. */
export function holdingWarnings<Result>(
  work: () => Result,
): [Result, release: (isMoot: (message: string) => boolean) => void] {
  const [outer, own] = [held, new Map<string, string>()];
  const release = (isMoot: (message: string) => boolean): void => {
    for (const [topic, message] of own) if (!isMoot(message)) warn(message, topic);
  };
  held = own;
  try {
    return [work(), release];
  } finally {
    held = outer;
  }
}
