import { InputError } from '../errors.js';

/** Windows-1252 from 0x80 to 0x9f, where it departs from Latin-1. Some Node versions decode the one as the other. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** One character of UTF-8 beyond ASCII, or else one stray byte. */
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Without a byte-order mark, UTF-16 shows in the zero byte that every ASCII character has on one side. */
export function utf16Order(bytes: Uint8Array): 'le' | 'be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  for (let i = 0; i < sample.length; i++) if (sample[i] === 0) zeros[i & 1]++;
  if (Math.abs(zeros[0] - zeros[1]) * 8 <= sample.length) return undefined;
  return zeros[1] > zeros[0] ? 'le' : 'be';
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (order === 'be' ? units.swap16() : units).toString('utf16le');
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const latin1 = Buffer.from(bytes).toString('latin1').replace(/^ï»¿/, '');
    const pieces = latin1.match(HIGH_BYTES) ?? [];
    // A byte pasted into a UTF-8 file must not spoil the rest of it.
    const isMostlyUtf8 = pieces.filter((piece) => piece.length > 1).length * 2 >= pieces.length;
    return latin1.replace(isMostlyUtf8 ? HIGH_BYTES : /[\x80-\x9f]/g, (piece) =>
      piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : (WINDOWS_1252[piece.charCodeAt(0) - 0x80] ?? piece),
    );
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/^\ufeff+/, '');
}

/** Undoes what editors and pasting do unseen: other line ends, no-break and zero-width spaces, split accents. */
export function plainText(text: string): string {
  return text
    .replace(/\r+\n|\r/g, '\n')
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ')
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .normalize('NFC');
}

/** The same for whole lines of a file. Old DOS tools end one with Ctrl-Z, and text from a web page may keep its fences. */
export function plainFileText(text: string): string {
  if (!/[^\n -_a-~]/.test(text)) return text;
  return plainText(text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^```[a-z]* *$/gm, '');
}

/** Cyrillic or Chinese read as Windows-1252 comes out as runs of accents that no language has. Comments do no harm. */
function isGarbled(line: string): boolean {
  const runs = line.replace(/(^|\s)(#|\/\/).*/, '').match(/[\x80-\xff\u0152-\u0192\u02c6\u02dc]{4,}/g);
  return runs?.some((run) => new Set(run).size > 3) ?? false;
}

/** For lines that were not UTF-8. */
export function refuseGarbled(lines: readonly string[], name: string, first = 1): void {
  const at = lines.findIndex(isGarbled);
  if (at < 0) return;
  throw new InputError(`${name}:${first + at}: this is not UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8.`);
}
