import { endianness } from 'node:os';
import { type Extent, GEO_KEY, type GeoKeys, type Raster, stepOf, WKT_MARK } from '../raster.js';

// The geotiff package's writer has room for 1000 bytes of tags, which the text of a projection can overrun unnoticed.

type Values = Uint8Array | Uint16Array | Uint32Array | Float64Array;

/** TIFF's types ASCII, SHORT, LONG and DOUBLE, by their bytes. */
const TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const [KEYS, DOUBLES, TEXTS] = [34735, 34736, 34737];
const [PIXEL_IS_AREA, USER_DEFINED] = [1, 32767];
const STRIP_BYTES = 1 << 16;

/** A TIFF file has its offsets in 32 bits. */
export const MOST_TIFF_CELLS = 500_000_000;

/** Whether a key holds a measurement, where most hold a code. */
function isDouble(key: number): boolean {
  return [2053, 2055, 2057, 2058, 2059, 2061, 2062].includes(key) || (key >= 3077 && key <= 3096) || key === 5120;
}

function projectionTags(projection: Required<Extent>['projection']): [number, Values][] {
  const given: GeoKeys =
    typeof projection === 'string'
      ? { [GEO_KEY.modelType]: USER_DEFINED, [GEO_KEY.citation]: WKT_MARK + projection }
      : projection;
  const keys = Object.entries<GeoKeys[string]>({ ...given, [GEO_KEY.rasterType]: PIXEL_IS_AREA });
  const directory = [1, 1, 0, keys.length];
  const doubles: number[] = [];
  let texts = Buffer.alloc(0);
  for (const [key, value] of keys) {
    if (typeof value === 'string') {
      const text = Buffer.from(`${value}|`);
      directory.push(Number(key), TEXTS, text.length, texts.length);
      texts = Buffer.concat([texts, text]);
    } else if (Array.isArray(value) || isDouble(Number(key))) {
      directory.push(Number(key), DOUBLES, [value].flat().length, doubles.length);
      doubles.push(...[value].flat());
    } else directory.push(Number(key), 0, 1, value);
  }
  const tags: [number, Values][] = [[KEYS, Uint16Array.from(directory)]];
  if (doubles.length > 0) tags.push([DOUBLES, Float64Array.from(doubles)]);
  if (texts.length > 0) tags.push([TEXTS, Uint8Array.of(...texts, 0)]);
  return tags;
}

function placeTags({ width, height, extent }: Raster): [number, Values][] {
  if (!extent) return [];
  const { west, east, south, north, projection } = extent;
  return [
    [33550, Float64Array.of(stepOf(west, east, width), stepOf(south, north, height), 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, west, north, 0)], // ModelTiepoint
    ...(projection ? projectionTags(projection) : []),
  ];
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** A GeoTIFF of doubles, not compressed, in this machine's byte order: the header, the cells, and then the tags. */
export function* geoTiffParts(raster: Raster): Generator<Uint8Array> {
  const { width, height, values } = raster;
  const rows = Math.ceil(STRIP_BYTES / 8 / width);
  const strips = Array.from({ length: Math.ceil(height / rows) }, (_, i) =>
    values.subarray(i * rows * width, (i + 1) * rows * width),
  );
  const tags: [number, Values][] = [
    [256, Uint32Array.of(width)],
    [257, Uint32Array.of(height)],
    [258, Uint16Array.of(64)], // BitsPerSample
    [259, Uint16Array.of(1)], // Compression: none
    [262, Uint16Array.of(1)], // PhotometricInterpretation: black is zero
    [273, Uint32Array.from(strips, (_, i) => 8 + i * rows * width * 8)], // StripOffsets
    [277, Uint16Array.of(1)], // SamplesPerPixel
    [278, Uint32Array.of(rows)], // RowsPerStrip
    [279, Uint32Array.from(strips, (strip) => strip.length * 8)], // StripByteCounts
    [339, Uint16Array.of(3)], // SampleFormat: floating point
    ...placeTags(raster),
  ];
  const start = 8 + values.length * 8;
  yield Buffer.concat([Buffer.from(endianness() === 'LE' ? 'II*\0' : 'MM\0*'), bytesOf(Uint32Array.of(start))]);
  for (const strip of strips) yield bytesOf(Float64Array.from(strip));

  const entries: ArrayBufferView[] = [Uint16Array.of(tags.length)];
  const long: Uint8Array[] = [];
  let end = start + 2 + tags.length * 12 + 4;
  for (const [tag, data] of tags) {
    // A value of up to four bytes stands in its entry. Any other follows, at an even offset.
    const padded = Buffer.concat([bytesOf(data)], Math.max(4, data.byteLength + (data.byteLength % 2)));
    entries.push(Uint16Array.of(tag, TYPES[data.BYTES_PER_ELEMENT]), Uint32Array.of(data.length));
    entries.push(padded.length === 4 ? padded : Uint32Array.of(end));
    if (padded.length === 4) continue;
    long.push(padded);
    end += padded.length;
  }
  yield Buffer.concat([...entries, Uint32Array.of(0), ...long].map(bytesOf));
}
