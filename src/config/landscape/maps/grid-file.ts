import type { Decoded } from '../../../rasters/geotiff/decode.js';
import { isTiff, readGeoTiff } from '../../../rasters/geotiff/read.js';
import { type Extent, PROJECTION, projectionFileOf } from '../../../rasters/raster.js';
import { statOf } from '../../../tables/files/files.js';
import { binaryFormatOf, withTableSync } from '../../../tables/read/open.js';
import type { Value } from '../../../tables/row.js';
import { decodeText } from '../../../text/decode.js';
import { readUnzipped, textOf } from '../../read/named-files.js';

const LONGEST_PROJECTION = 20_000;

/**
 * What the file of a map or a layer holds: a text, a GeoTIFF's cells, or the rows of a table in a format that names
 * its columns, whose names are then no part of the grid.
 */
export function openGridFile(file: string, mayBeNdjson = true): string | Decoded | Value[][] {
  const bytes = readUnzipped(file);
  if (isTiff(bytes)) return readGeoTiff(bytes, file);
  const text = binaryFormatOf(bytes) ? undefined : textOf(bytes, file);
  if (text !== undefined && !(mayBeNdjson && /^\s*\{\s*".*\}\s*(\n|$)/.test(text))) return text;
  return withTableSync(
    file,
    {},
    ({ header, batches }) =>
      [...batches]
        .flatMap((batch) => batch.rows)
        .map((cells) => cells.filter((_, i) => header[i] !== '').map((cell) => cell ?? '')),
    [{ bytes, isLast: true }].values(),
  );
}

/** Adds what the `.prj` file beside an ESRI ASCII raster says. */
export function withProjection(extent: Extent | undefined, file: string): Extent | undefined {
  const usual = projectionFileOf(file);
  const beside = extent && [usual, usual.replace(/prj$/, 'PRJ')].find((name) => statOf(name)?.isFile());
  const projection = beside && decodeText(readUnzipped(beside)).trim();
  const isSound = projection && projection.length <= LONGEST_PROJECTION && PROJECTION.test(projection);
  return extent && isSound ? { ...extent, projection } : extent;
}
