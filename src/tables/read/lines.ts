import { isUtf8 } from 'node:buffer';
import { InputError } from '../../errors.js';
import { decodeText, plainText, utf16Order } from '../../text/decode.js';
import type { Bytes } from './bytes.js';

const LONGEST_LINE = 10_000_000;
const [LF, CR] = [10, 13];

export interface Lines {
  /** The number of the first, from 1. */
  first: number;
  lines: string[];
}

/** The lines of a text in any of the encodings that a world file may have, some hundreds at a time. */
export async function* readLines(
  { head, chunks }: Bytes,
  name: string,
  warn: (message: string) => void,
): AsyncGenerator<Lines> {
  const order = utf16Order(head);
  const utf16 = order && new TextDecoder(`utf-16${order}`);
  let rest: Buffer = Buffer.alloc(0);
  let first = 1;
  let guessed = false;
  const cut = (bytes: Buffer): Lines => {
    if (!guessed && !isUtf8(bytes) && !bytes.includes(0)) {
      guessed = true;
      warn(`${name} is not UTF-8, so it is read as Windows-1252. If a name looks wrong, save the table as UTF-8.`);
    }
    const text = decodeText(bytes);
    const lines = (/[^\n -~]/.test(text) ? plainText(text) : text).split('\n');
    if (lines.at(-1) === '') lines.pop();
    first += lines.length;
    return { first: first - lines.length, lines };
  };
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, utf16 ? Buffer.from(utf16.decode(chunk, { stream: true })) : chunk]);
    // A CR at the very end may yet be followed by its LF.
    const end = bytes.lastIndexOf(LF) + 1 || bytes.lastIndexOf(CR, -2) + 1;
    rest = bytes.subarray(end);
    if (end > 0) yield cut(bytes.subarray(0, end));
    if (rest.length > LONGEST_LINE) {
      throw new InputError(`${name}:${first}: this line is over 10 MB long, so this is no table of results.`);
    }
  }
  if (rest.length > 0) yield cut(rest);
}
