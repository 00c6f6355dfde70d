import { isUtf8 } from 'node:buffer';
import { InputError } from '../../errors.js';
import { decodeText, plainFileText, utf16Order } from '../../text/decode.js';
import type { Chunk } from './bytes.js';
import type { Lines, Reading } from './source.js';

const LONGEST_LINE = 10_000_000;
const [LF, CR] = [10, 13];

/** Turns the chunks of a text, in any of the encodings that a world file may have, into its lines. */
export function lineCutter(head: Buffer, name: string, { verbatim, onGuess }: Reading): (chunk: Chunk) => Lines {
  const order = !verbatim && utf16Order(head);
  const utf16 = order && new TextDecoder(`utf-16${order}`);
  let rest: Buffer = Buffer.alloc(0);
  let first = 1;
  return (chunk) => {
    const added = utf16 ? Buffer.from(utf16.decode(chunk.bytes, { stream: true })) : chunk.bytes;
    const all = Buffer.concat([rest, added]);
    // A CR at the very end may yet be followed by its LF.
    const end = chunk.isLast ? all.length : all.lastIndexOf(LF) + 1 || (verbatim ? 0 : all.lastIndexOf(CR, -2) + 1);
    const bytes = all.subarray(0, end);
    rest = all.subarray(end);
    const lines = (verbatim ? bytes.toString() : plainFileText(decodeText(bytes))).split('\n');
    if (lines.at(-1) === '') lines.pop();
    const block = { first, lines };
    first += lines.length;
    if (!verbatim && rest.length > LONGEST_LINE) {
      throw new InputError(`${name}:${first}: this line is over 10 MB long, so this is no table.`);
    }
    if (onGuess && !isUtf8(bytes) && !bytes.includes(0)) onGuess(block);
    return block;
  };
}
