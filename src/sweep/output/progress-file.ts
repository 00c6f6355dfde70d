import { readFileSync } from 'node:fs';
import * as z from 'zod/mini';
import { InputError } from '../../errors.js';
import { between } from '../../run/meta/history.js';
import { errorCode, reasonOf, replaceFile } from '../../tables/files/files.js';
import type { Mark } from '../../tables/write/mark.js';
import type { Piece } from '../workers/messages.js';
import type { Failures } from './facts.js';
import { failuresShape } from './record.js';

const FORMAT = 'trophic-sweep-progress';
const FORMAT_VERSION = 1;
const LF = 10;

/** How far an unfinished sweep has come. On disk this is one line of JSON, and then one for each piece. */
export interface Progress {
  /** The runs whose rows the table holds up to `mark`. */
  done: number;
  mark: Mark;
  failed: Failures;
  /** Runs that finished out of turn. */
  ahead: Piece[];
}

const headShape = z.object({
  done: between(0),
  mark: z.object({ bytes: between(0), crc: z.int(), tail: z.optional(z.string()) }),
  failed: failuresShape,
});

const pieceShape = z.object({
  from: z.int(),
  to: z.int(),
  text: z.string(),
  failures: z.array(z.object({ run: z.int(), message: z.string() })),
});

export function journalOf(file: string): string {
  return `${file}.progress`;
}

export function readProgress(file: string): Progress | undefined {
  const journal = journalOf(file);
  try {
    const [head, ...rest] = jsonLines(readFileSync(journal));
    const { formatVersion } = z.object({ format: z.literal(FORMAT), formatVersion: z.int() }).parse(head);
    if (formatVersion > FORMAT_VERSION)
      throw new InputError(`${journal}: written by a newer Trophic. Upgrade to go on.`);
    return { ...headShape.parse(head), ahead: rest.map((piece) => ({ ...pieceShape.parse(piece), rows: [] })) };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (error instanceof InputError) throw error;
    const cause = errorCode(error) ? reasonOf(error) : 'this file is damaged';
    throw new InputError(`${journal}: ${cause}. Use --force in place of --resume to start again.`);
  }
}

function* jsonLines(bytes: Buffer): Generator<unknown> {
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(LF, start) + 1 || bytes.length;
    yield JSON.parse(bytes.toString('utf8', start, end));
    start = end;
  }
}

function* linesOf({ ahead, ...head }: Progress): Generator<string> {
  let lines = `${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...head })}\n`;
  for (const { from, to, text, failures } of ahead) {
    lines += `${JSON.stringify({ from, to, text, failures })}\n`;
    if (lines.length < 1 << 20) continue;
    yield lines;
    lines = '';
  }
  yield lines;
}

/** Saves a sweep's progress soon after it changes: within a second, unless saving is so slow that it would hold it up. */
export class Journal {
  private readonly began = performance.now();
  private cost = 0;
  private timer?: NodeJS.Timeout;
  private failure?: unknown;

  /** `settle` makes the table safe on disk as far as the progress that it returns. */
  constructor(
    private readonly file: string,
    private readonly settle: () => Progress,
  ) {}

  changed(): void {
    const delay = Math.max(Math.min(1000, 25 + (performance.now() - this.began) / 4), 30 * this.cost);
    this.timer ??= setTimeout(() => this.save(), delay).unref();
  }

  /** Never throws, since it runs from a timer and after other failures. See `check`. */
  save(): void {
    const began = performance.now();
    this.stop();
    try {
      replaceFile(journalOf(this.file), linesOf(this.settle()));
    } catch (error) {
      this.failure ??= error;
    }
    this.cost = performance.now() - began;
  }

  check(): void {
    if (this.failure) throw this.failure;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
