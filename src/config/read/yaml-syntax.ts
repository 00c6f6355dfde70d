import { Composer, CST, type Document, Lexer, Parser, type YAMLError } from 'yaml';

export const DEPTH_LIMIT = 50;
export const TOO_DEEP = `this is nested more than ${DEPTH_LIMIT} deep, which is the limit.`;
export const NEEDS_BAR = 'the rows of a map need "map: |" above them.';

/** A fault in the text itself, and where it is, from 0. */
export interface Flaw {
  offset: number;
  message: string;
}

/** Turns JSON's comments and tabs into spaces, after which it is YAML, with everything still in its place. */
export function withoutJsonComments(text: string): string {
  const start = /^(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/.exec(text.slice(0, 100_000))?.[0].length ?? 0;
  if (!/[[{]/.test(text.charAt(start))) return text;
  // A word processor curls every quote.
  const straight = text.includes('"') ? text : text.replace(/[“”„]/g, '"');
  const tokens = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|(?<=[\s,:[{])'[^'\n]*'|(?<=\s)#.*|(\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\t)/g;
  return straight.replace(tokens, (token, blank) => (blank ? token.replace(/[^\n]/g, ' ') : token));
}

/** YAML takes a block's indentation from its first line, but a map's rows may be indented in any way. */
export function withLooseMaps(text: string): string {
  return text.replace(/^( +)(map *: *\|)(?=[+-]? *(?:#.*)?\n(?: *\n)*\1 )/gim, (line) => `${line}1`);
}

function explain(error: YAMLError, text: string): string {
  const start = text.lastIndexOf('\n', error.pos[0] - 1) + 1;
  const line = text.slice(start, start + 2000).split('\n')[0];
  if (error.code === 'TAB_AS_INDENT' || /^ *\t/.test(line))
    return 'this line is indented with a tab. YAML needs spaces.';
  if (/\bmap *: *\n[^:]*$/.test(text.slice(0, start + line.length))) return NEEDS_BAR;
  if (/^(<{7}|={7}|>{7})/.test(line)) return 'this is the mark of a merge conflict.';
  if (/^\s*\/[/*]/.test(line)) return 'a comment in YAML starts with "#".';
  if (/^\s*[\w"]+\s*=/.test(line)) return 'a key is followed by ": ", not by "=".';
  if (/^\s*\w+:[^\s:]+\s*$/.test(line)) return 'the colon after a key needs a space after it.';
  if (/[{[].*\s#\S.*[}\]]/.test(line)) return 'in YAML, "#" starts a comment. Put the value in quotes.';
  if (
    error.code === 'BLOCK_IN_FLOW' ? line.includes('?') : error.code === 'BLOCK_AS_IMPLICIT_KEY' && /: .*: /.test(line)
  ) {
    return 'a value that holds ": ", as a formula with "? :" does, has to be in quotes.';
  }
  if (error.code === 'BLOCK_IN_FLOW') return 'a comma is missing after this value.';
  const bracket = /end with a ([}\]])/.exec(error.message)?.[1];
  if (bracket) return `a "${bracket}" is missing before this point, or this line is not indented enough.`;
  if (['BLOCK_AS_IMPLICIT_KEY', 'MULTILINE_IMPLICIT_KEY'].includes(error.code)) {
    return 'this line or the next is indented wrongly, or lacks the ": " after its key.';
  }
  if (error.code === 'BAD_DQ_ESCAPE') return 'a backslash in double quotes has to be doubled. In a path, write "/".';
  const message = error.message.replace(/flow (map|sequence)/gi, (_, kind) => (kind === 'map' ? '{ }' : '[ ]'));
  return `${message[0].toLowerCase()}${message.slice(1)}.`;
}

/** The syntax tree of one YAML document, unless there are flaws. */
export function parseYaml(text: string, flaws: Flaw[]): Document.Parsed | undefined {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  // The lexer is driven by hand, to stop at once where nesting would overflow the composer's stack.
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (parser.stack.length <= DEPTH_LIMIT || parser.stack.filter(CST.isCollection).length <= DEPTH_LIMIT) continue;
    flaws.push({ offset: parser.offset - lexeme.length, message: TOO_DEEP });
    return undefined;
  }
  tokens.push(...parser.end());
  const all = [...new Composer({ uniqueKeys: false, schema: 'core' }).compose(tokens, true, text.length)];
  const [document = all[0], second] = all.filter(({ contents }) => contents && contents.range[1] > contents.range[0]);
  if (second)
    flaws.push({ offset: second.range[0], message: 'a second document starts here. A file holds one world.' });
  const wall = /^terrain *:.*\n(?:[ #].*\n|\n)*? +(?=#:( *$| +\{))/im.exec(text);
  if (wall) flaws.push({ offset: wall.index + wall[0].length, message: 'YAML reads #: as a comment. Write "#":.' });
  // After one fault in the syntax, the rest are mostly its echoes.
  const error =
    all.flatMap(({ errors }) => errors).find(({ code }) => code === 'TAB_AS_INDENT') ??
    all.flatMap(({ errors }) => errors)[0];
  if (error) flaws.push({ offset: error.pos[0], message: explain(error, text) });
  for (const { code, pos } of document.warnings) {
    const message = `YAML reads ${text.slice(...pos)} as a tag. Put the value in quotes.`;
    if (code === 'TAG_RESOLVE_FAILED') flaws.push({ offset: pos[0], message });
  }
  return flaws.length > 0 ? undefined : document;
}
