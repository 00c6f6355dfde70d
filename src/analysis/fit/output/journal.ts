import { appendFileSync, readFileSync, truncateSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { isMapping } from '../../../config/problem.js';
import { InputError } from '../../../errors.js';
import { reasonOf, replaceFile, writeFailure } from '../../../tables/files/files.js';
import type { Lock } from '../../../tables/files/lock.js';
import type { Order, Result } from '../workers/messages.js';

const FORMAT = 'trophic-fit-progress';
/** Raise it too whenever the search would give its runs other settings, since they are stored by number. */
const FORMAT_VERSION = 1;
const LF = 10;

/**
 * The finished runs of an unfinished fit. A line of JSON has the format and the plan, and each further one has some
 * neighboring runs: a checksum, the number of the first, and their results. Lines are only ever added.
 */
export class Journal {
  private constructor(
    private readonly file: string,
    private readonly lock: Lock,
    /** By run, from earlier attempts. */
    readonly earlier: Map<number, Result>,
  ) {}

  static begin(file: string, lock: Lock, plan: unknown): Journal {
    replaceFile(file, [`${JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, plan })}\n`]);
    return new Journal(file, lock, new Map());
  }

  /** `check` throws if the plan is another. A line that a kill or a power cut has spoiled is cut off, with all after it. */
  static reopen(file: string, lock: Lock, check: (plan: unknown) => void): Journal {
    const refusal = (why: string): InputError =>
      new InputError(`${file}: ${why}. Use --force in place of --resume to start again.`);
    let bytes: Buffer;
    try {
      bytes = readFileSync(file);
    } catch (error) {
      throw refusal(reasonOf(error));
    }
    let start = bytes.indexOf(LF) + 1;
    const head = parse(bytes.toString('utf8', 0, start));
    if (!isMapping(head) || head.format !== FORMAT) throw refusal("this file is damaged, or is not a fit's");
    if (head.formatVersion !== FORMAT_VERSION)
      throw new InputError(`${file}: written by a newer Trophic. Upgrade to go on.`);
    check(head.plan);
    const earlier = new Map<number, Result>();
    for (let end = bytes.indexOf(LF, start); end >= 0; start = end + 1, end = bytes.indexOf(LF, start)) {
      const line = parse(bytes.toString('utf8', start, end));
      if (!Array.isArray(line) || line[0] !== crc32(JSON.stringify(line.slice(1)))) break;
      const [, first, ...results] = line as [number, number, ...Result[]];
      for (const [i, result] of results.entries()) earlier.set(first + i, result);
    }
    if (start < bytes.length) truncateSync(file, start);
    return new Journal(file, lock, earlier);
  }

  add(orders: Order[], results: Result[]): void {
    let lines = '';
    for (let from = 0, to = 1; from < orders.length; from = to++) {
      while (orders[to]?.run === orders[to - 1].run + 1) to++;
      const text = JSON.stringify([orders[from].run, ...results.slice(from, to)]);
      lines += `[${crc32(text)},${text.slice(1)}\n`;
    }
    this.lock.confirm();
    try {
      appendFileSync(this.file, lines);
    } catch (error) {
      throw writeFailure(this.file, error);
    }
  }
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
