import { openWhole, writeWhole } from '../tables/files/open-sink.js';
import { geoTiffParts } from './geotiff/write.js';
import { type Extent, isSameFloat, projectionFileOf, type Raster, stepOf, wktOf } from './raster.js';

const CELLS_A_PART = 1 << 14;

function* rowParts(
  { width, values }: Raster,
  delimiter: string,
  show: (value: number, cell: number) => string,
): Generator<Uint8Array> {
  let text = '';
  for (let cell = 0; cell < values.length; cell++) {
    text += show(values[cell], cell) + ((cell + 1) % width === 0 ? '\n' : delimiter);
    if ((cell + 1) % CELLS_A_PART > 0) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

function* asciiParts(raster: Raster): Generator<Uint8Array> {
  const { width, height, values, extent = { west: 0, east: width, south: 0, north: height } } = raster;
  const [dx, dy] = [stepOf(extent.west, extent.east, width), stepOf(extent.south, extent.north, height)];
  const size = Math.abs(dx - dy) <= dx * 1e-9 ? { cellsize: dx } : { dx, dy };
  // Every cell has data, but without this line readers take -9999 for none.
  let noData = -9999;
  while (values.some((value) => isSameFloat(value, noData)) && noData > -1e37) noData = noData * 10 - 9;
  const header = { ncols: width, nrows: height, xllcorner: extent.west, yllcorner: extent.south, ...size };
  for (const [key, value] of Object.entries({ ...header, NODATA_value: noData }))
    yield Buffer.from(`${key} ${value}\n`);
  // GDAL takes a file without any point for one of 32-bit integers.
  yield* rowParts(raster, ' ', (value) => (Math.abs(value) >= 2 ** 31 ? value.toExponential() : `${value}`));
}

function csvParts(raster: Raster): Generator<Uint8Array> {
  const { width, values } = raster;
  // A first row or column that counts from 0 would look like the labels that pandas adds.
  const looksLabelled = width > 1 && values[0] === 0 && (values[1] === 1 || values[width] === 1);
  return rowParts(raster, ',', (value, cell) => (cell === 0 && looksLabelled ? '0.0' : `${value}`));
}

const WRITERS = { asc: asciiParts, tif: geoTiffParts, csv: csvParts };

export function rasterFormatOf(file: string): keyof typeof WRITERS | undefined {
  return /\.(asc|tif(?=f?$)|csv)f?$/.exec(file.toLowerCase())?.[1] as keyof typeof WRITERS | undefined;
}

/** The file that is written beside a raster to hold its projection, if any. */
export function companionOf(file: string, extent: Extent | undefined): string | undefined {
  return rasterFormatOf(file) === 'asc' && extent && wktOf(extent) ? projectionFileOf(file) : undefined;
}

/** Writes in the format that the name's ending asks for, with every digit. A failure leaves the old file as it was. */
export async function writeRaster(file: string, raster: Raster): Promise<void> {
  const sink = await openWhole(file);
  try {
    for (const part of WRITERS[rasterFormatOf(file) ?? 'csv'](raster)) await sink.write(part);
  } finally {
    await sink.close();
  }
  const companion = companionOf(file, raster.extent);
  if (companion) await writeWhole(companion, Buffer.from(wktOf(raster.extent as Extent) as string));
}
