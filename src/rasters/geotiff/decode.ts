import { fromArrayBuffer, type GeoTIFF, type GeoTIFFImage, globals } from 'geotiff';
import { InputError } from '../../errors.js';
import { type Extent, GEO_KEY, type GeoKeys, isSameFloat, type Raster } from '../raster.js';

const MOST_CELLS = 100_000_000;
const PIXEL_IS_POINT = 2;
const MASK = 4;
/** None, LZW, deflate by its two numbers, PackBits and ZSTD. */
const COMPRESSIONS = [1, 5, 8, 32946, 32773, 50000];

export interface Decoded extends Raster {
  /** What stood in the cells that are now NaN. */
  noData?: number;
}

function refuse(cause: string, command: string): never {
  throw new InputError(`this GeoTIFF ${cause}: ${command} IN.tif OUT.tif`);
}

function hasAlpha(image: GeoTIFFImage): boolean {
  return image.getSamplesPerPixel() === 2 && Number(image.fileDirectory.getValue('ExtraSamples')?.[0]) > 0;
}

/** Refuses what the package cannot read, or would read wrongly without a word. */
async function checkKind(image: GeoTIFFImage): Promise<void> {
  const tags = image.fileDirectory;
  const [width, height, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  if (bands > 1 && !hasAlpha(image)) refuse(`has ${bands} bands, and one is needed. Pick it`, 'gdal_translate -b 1');
  if (width * height > MOST_CELLS) {
    refuse(`has ${width} x ${height} cells, and the limit is 100 million. Make it coarser`, 'gdalwarp -ts 2000 0');
  }
  const [bits, format] = [image.getBitsPerSample(), image.getSampleFormat()];
  if (format > 3 || (bits > 32 && format !== 3)) {
    refuse('holds 64-bit integers or complex numbers. Convert it', 'gdal_translate -ot Float64');
  }
  const predictor = (await tags.loadValue('Predictor')) ?? 1;
  const isOdd = (predictor > 1 && bits > 8 && !image.littleEndian) || (predictor === 2 && bits > 32);
  if (isOdd || !COMPRESSIONS.includes(tags.getValue('Compression') ?? 1)) {
    refuse('is compressed in a way that Trophic does not read. Convert it', 'gdal_translate -co COMPRESS=DEFLATE');
  }
}

function keysOf(image: GeoTIFFImage): GeoKeys {
  const numbers = new Map<string, string>(Object.entries(globals.geoKeyNames).map(([id, name]) => [name, id]));
  const entries = Object.entries(image.getGeoKeys() ?? {}).filter(([name]) => numbers.has(name));
  return Object.fromEntries(
    entries.map(([name, value]) => [numbers.get(name), typeof value === 'object' ? [...value] : value]),
  );
}

/** Here `north` is the edge of the first row, which is the southern one in some files. */
function edgesOf(image: GeoTIFFImage): Extent | undefined {
  const tags = image.fileDirectory;
  const [scale, tie, matrix] = [
    tags.getValue('ModelPixelScale'),
    tags.getValue('ModelTiepoint'),
    tags.getValue('ModelTransformation'),
  ];
  if (matrix && (matrix[1] !== 0 || matrix[4] !== 0)) refuse('is rotated. Turn it north up', 'gdalwarp');
  const place = matrix
    ? [matrix[3], matrix[7], matrix[0], matrix[5]]
    : scale && tie && [tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1], scale[0], -scale[1]];
  if (!place?.every(Number.isFinite) || !(place[2] > 0 && place[3] !== 0)) return undefined;
  const [x, y, across, down] = place;
  const { [GEO_KEY.rasterType]: type, ...projection } = keysOf(image);
  const shift = type === PIXEL_IS_POINT ? 0.5 : 0;
  const [west, north] = [x - shift * across, y - shift * down];
  const edges = { west, east: west + across * image.getWidth(), south: north + down * image.getHeight(), north };
  return Object.keys(projection).length > 0 ? { ...edges, projection } : edges;
}

/** How many bytes each strip or tile has. */
async function blockSizes(image: GeoTIFFImage, fileBytes: number): Promise<number[]> {
  const kind = image.isTiled ? 'Tile' : 'Strip';
  const offsets = Array.from((await image.fileDirectory.loadValue(`${kind}Offsets`)) ?? [], Number);
  const sizes = Array.from((await image.fileDirectory.loadValue(`${kind}ByteCounts`)) ?? [], Number);
  if (sizes.some((size, i) => offsets[i] + size > fileBytes)) throw new Error('it ends before its last cell');
  return sizes;
}

/** A block that is not stored has no data. The package fills it with 0 where that should be NaN. */
function blankUnstored(image: GeoTIFFImage, sizes: readonly number[], values: Raster['values']): void {
  const [width, across, down] = [image.getWidth(), image.getTileWidth(), image.getTileHeight()];
  const blocksAcross = Math.ceil(width / across);
  for (let y = 0; y < image.getHeight(); y++) {
    for (let block = 0; block < blocksAcross; block++) {
      if (sizes[Math.floor(y / down) * blocksAcross + block] > 0) continue;
      values.fill(Number.NaN, y * width + block * across, y * width + Math.min(width, (block + 1) * across));
    }
  }
}

/** 0 where a cell has no data, from an alpha band or a mask. */
async function maskOf(tiff: GeoTIFF, image: GeoTIFFImage): Promise<ArrayLike<number> | undefined> {
  if (hasAlpha(image)) return (await image.readRasters({ samples: [1] }))[0];
  for (let i = 1; i < (await tiff.getImageCount()); i++) {
    const other = await tiff.getImage(i);
    if ((await other.fileDirectory.loadValue('NewSubfileType')) === MASK) return (await other.readRasters())[0];
  }
  return undefined;
}

function turnOver({ width, height, values }: Raster): void {
  for (let top = 0, bottom = height - 1; top < bottom; top++, bottom--) {
    const row = values.slice(top * width, (top + 1) * width);
    values.copyWithin(top * width, bottom * width, (bottom + 1) * width);
    values.set(row, bottom * width);
  }
}

/** Throws an InputError for a kind of file that is not read, and any other error for a damaged one. */
export async function decodeGeoTiff(bytes: ArrayBuffer): Promise<Decoded> {
  const tiff = await fromArrayBuffer(bytes);
  const image = await tiff.getImage();
  await checkKind(image);
  const extent = edgesOf(image);
  const sizes = await blockSizes(image, bytes.byteLength);
  const [stored] = await image.readRasters({ samples: [0] });
  const mask = await maskOf(tiff, image);
  const notes = (await image.getGDALMetadata(0)) ?? {};
  const [scale, offset] = [Number(notes.SCALE ?? 1), Number(notes.OFFSET ?? 0)];
  const noData = image.getGDALNoData() ?? undefined;
  const isFloat = stored instanceof Float32Array;
  const isNarrow = (isFloat || stored.BYTES_PER_ELEMENT < 4) && scale === 1 && offset === 0;
  const values = new (isNarrow ? Float32Array : Float64Array)(stored.length);
  for (let i = 0; i < values.length; i++) {
    const value = stored[i];
    const isGap = value === noData || (isFloat && noData !== undefined && isSameFloat(value, noData));
    values[i] = isGap || mask?.[i] === 0 ? Number.NaN : value * scale + offset;
  }
  if (Number.isNaN(noData)) blankUnstored(image, sizes, values);
  const raster = { width: image.getWidth(), height: image.getHeight(), values, extent, noData };
  if (!extent || extent.south < extent.north) return raster;
  turnOver(raster);
  return { ...raster, extent: { ...extent, south: extent.north, north: extent.south } };
}
