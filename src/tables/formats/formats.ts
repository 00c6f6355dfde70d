import { InputError } from '../../errors.js';
import { warn } from '../../warn.js';
import { csv } from './csv.js';
import type { TextFormat } from './interface.js';
import { ndjson } from './ndjson.js';
import { parquet } from './parquet.js';

/** Every format that is read and written. */
export const FORMATS = { csv, ndjson, parquet };

export type FormatName = keyof typeof FORMATS;
export type TextFormatName = {
  [Name in FormatName]: (typeof FORMATS)[Name] extends TextFormat ? Name : never;
}[FormatName];

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

/** The format that each extension stands for, such as `ndjson` for `jsonl`. */
export const FORMAT_OF_EXTENSION: ReadonlyMap<string, FormatName> = new Map(
  FORMAT_NAMES.flatMap((name) => FORMATS[name].extensions.map((extension) => [extension, name] as const)),
);

export interface FormatChoice {
  format: FormatName;
  gzip: boolean;
}

/** Whether a table in this format can be appended to, cut back and gzipped. */
export function isText(format: FormatName): format is TextFormatName {
  return FORMATS[format].isText;
}

/** The text in which rows gather on their way to this format: the format itself, if it is text. */
export function textFormOf(format: FormatName): TextFormatName {
  return isText(format) ? format : 'csv';
}

/** Such as `.csv.gz`. */
export function extensionOf({ format, gzip }: FormatChoice): string {
  return `.${FORMATS[format].extensions[0]}${gzip ? '.gz' : ''}`;
}

/** The flag wins, then the file's extension, then the fallback. */
export function chooseFormat(
  file: string | undefined,
  flag: FormatName | undefined,
  fallback: FormatName,
): FormatChoice {
  const [, extension = ''] = /\.(\w+?)(?:\.gz)?$/.exec(file?.toLowerCase() ?? '') ?? [];
  const format = flag ?? FORMAT_OF_EXTENSION.get(extension) ?? fallback;
  const gzip = /\.gz$/i.test(file ?? '');
  if (gzip && !isText(format)) {
    throw new InputError(`${file}: ${FORMATS[format].title} is compressed already. Leave out the ".gz".`);
  }
  if (/^(png|svg|gif|jpe?g|pdf|tiff?|webp)$/.test(extension)) {
    warn(
      `${file}: this gets a table, not a picture, so for a chart use \`trophic plot\`, and for a view of the world --picture.`,
    );
  }
  return { format, gzip };
}
