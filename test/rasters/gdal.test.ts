import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { groundOf } from '../../src/config/landscape/ground.js';
import { loadWorld } from '../../src/config/load.js';
import { decodeGeoTiff } from '../../src/rasters/geotiff/decode.js';
import { writeRaster } from '../../src/rasters/write.js';
import { folderWith, problemOf } from '../config/worlds.js';

const [WIDTH, HEIGHT] = [37, 35];
const EDGES = { west: 500_000, east: 500_000 + WIDTH * 30, south: 4_000_000, north: 4_000_000 + HEIGHT * 30 };
const HEADER = `ncols ${WIDTH}\nnrows ${HEIGHT}\nxllcorner 500000\nyllcorner 4000000\ncellsize 30\nNODATA_value 255\n`;
/** The first tile of 16 x 16 has no data at all. */
const CELLS = Array.from({ length: WIDTH * HEIGHT }, (_, i) =>
  (i % WIDTH < 16 && i < 16 * WIDTH) || i === 700 ? Number.NaN : (i * i) % 101,
);
const TILES = '-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16';
const LAEA = '+proj=laea +lat_0=51.5 +lon_0=9.25 +x_0=1000 +ellps=GRS80 +units=us-ft';

function lab() {
  const cwd = folderWith({ 'a.asc': HEADER + CELLS.map((cell) => (Number.isNaN(cell) ? 255 : cell)).join(' ') });
  const path = (name) => join(cwd, name);
  const gdal = (line, ...more) => {
    const [program, ...words] = line.split(' ').filter(Boolean);
    return execFileSync(program, [...words, ...more], { cwd, encoding: 'utf8', stdio: 'pipe' });
  };
  const world = (text) => {
    writeFileSync(path('w.yaml'), text);
    return loadWorld(path('w.yaml'));
  };
  return {
    path,
    gdal,
    world,
    layerOf: (name) => world(`world: {}\nlayers: { h: { file: ${name}, missing: 0 } }`),
    decode: (name) => decodeGeoTiff(new Uint8Array(readFileSync(path(name))).buffer),
    projectionOf: (name) => gdal(`gdalsrsinfo -o proj4 ${name}`).trim(),
  };
}

describe.runIf(process.env.TROPHIC_TEST_GDAL)("GDAL's GeoTIFF", () => {
  test.each([
    'gdal_translate -ot Byte -co COMPRESS=PACKBITS',
    'gdal_translate -ot Int16 -co COMPRESS=LZW -co PREDICTOR=2',
    'gdal_translate -ot UInt16 -co ENDIANNESS=BIG -co BLOCKYSIZE=8',
    `gdal_translate -ot Int32 -co COMPRESS=DEFLATE -co BIGTIFF=YES ${TILES}`,
    `gdal_translate -ot Float32 -co COMPRESS=ZSTD -co PREDICTOR=3 ${TILES}`,
    'gdal_translate -ot Float32 -co NBITS=16',
    'gdal_translate -ot Float64 -of COG',
    'gdal_translate -a_srs EPSG:32633 -mo AREA_OR_POINT=Point',
    'gdal_translate -ot Byte -a_nodata none -b 1 -mask mask --config GDAL_TIFF_INTERNAL_MASK YES',
    'gdalwarp -ot Byte -dstalpha -dstnodata None',
    'gdalwarp -ot Float32 -dstnodata -3.4028234663852886e+38',
    `gdalwarp -ot Float32 -dstnodata nan -co SPARSE_OK=YES ${TILES}`,
    `gdalwarp -ot Int16 -dstnodata -1 -co SPARSE_OK=YES ${TILES}`,
  ])('is read from %s', async (command) => {
    const { gdal, decode } = lab();
    gdal(`${command} a.asc a.tif`);
    const { values, extent } = await decode('a.tif');
    expect([[...values], extent]).toMatchObject([CELLS, EDGES]);
  });

  test('is turned north up, and has its scale and offset applied', async () => {
    const { gdal, decode } = lab();
    gdal('gdal_translate -a_ullr 0 0 74 70 -a_scale 0.5 -a_offset 10 a.asc a.tif');
    const { values, extent } = await decode('a.tif');
    expect(extent).toEqual({ west: 0, east: 74, south: 0, north: 70 });
    expect([...values.subarray(0, WIDTH)]).toEqual(CELLS.slice(-WIDTH).map((cell) => cell / 2 + 10));
  });

  test.each([
    ['-b 1 -b 1 -b 1', 'has 3 bands'],
    ['-ot Int64', '64-bit integers'],
    ['-ot Float32 -co COMPRESS=LERC', 'compressed in a way'],
    ['-co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG', 'compressed in a way'],
  ])('is refused with %s', async (options, message) => {
    const { gdal, decode } = lab();
    gdal(`gdal_translate ${options} a.asc a.tif`);
    await expect(decode('a.tif')).rejects.toThrow(message);
  });

  test('is a layer or a map, on which points lie', () => {
    const { gdal, world, layerOf, path } = lab();
    gdal('gdal_translate -a_srs EPSG:32633 -co COMPRESS=LZW a.asc a.tif');
    const layered = layerOf('a.tif');
    expect(layered.layers.h.map.flat()).toEqual(CELLS.map((cell) => (Number.isNaN(cell) ? null : cell)));
    expect(groundOf(layered)).toMatchObject({ ...EDGES, cellWidth: 30, cellHeight: 30, units: 'm' });
    expect(problemOf(() => world('world: {}\nlayers: { h: { file: a.tif } }'))).toContain(
      'a.tif, row 1: layers.h.file',
    );

    writeFileSync(path('v.csv'), 'x,y\n500625,4000001\n');
    const terrain = JSON.stringify(Object.fromEntries(Array.from({ length: 101 }, (_, i) => [i, {}])));
    const rest = `terrain: ${terrain}\nspecies: { vole: { from: v.csv } }`;
    const mapped = world(`world: { map: a.tif }\n${rest}`);
    expect(mapped.world).toEqual({ ...world(`world: { map: a.asc }\n${rest}`).world, extent: layered.world.extent });
    expect(mapped.species.vole.from).toEqual({ x: [20], y: [HEIGHT - 1] });
  });
});

describe.runIf(process.env.TROPHIC_TEST_GDAL)('GDAL finds the values, the place and the projection', () => {
  const values = Float64Array.from(CELLS, (_, i) => [-9999, 1e300, 5e-324][i] ?? Math.sin(i) * 1000);

  test.each([
    ['tif', 'tif', 'EPSG:27700', 'm'],
    ['tif', 'tif', 'EPSG:4326', 'degrees'],
    ['tif', 'tif', LAEA, 'ft'],
    ['asc', 'tif', 'EPSG:32633', 'm'],
    ['asc', 'tif', 'EPSG:4326', 'degrees'],
    ['asc', 'asc', LAEA, 'ft'],
  ])('from .%s to .%s in %s', async (from, to, projection, units) => {
    const { gdal, path, layerOf, projectionOf } = lab();
    gdal('gdal_translate -a_ullr 10.1 50.5 10.47 49.8 -a_srs', projection, 'a.asc', `in.${from}`);
    const extent = groundOf(layerOf(`in.${from}`));
    await writeRaster(path(`out.${to}`), { width: WIDTH, height: HEIGHT, values, extent });
    expect([projectionOf(`out.${to}`), extent.units]).toEqual([projectionOf(`in.${from}`), units]);
    expect(projectionOf(`out.${to}`)).toContain('+proj=');
    const { geoTransform } = JSON.parse(gdal(`gdalinfo -json out.${to}`));
    expect(geoTransform).toEqual([10.1, 0.01, 0, 50.5, 0, -0.02].map((number) => expect.closeTo(number, 11)));
    gdal(`gdal_translate --config AAIGRID_DATATYPE Float64 -of ENVI out.${to} raw.bin`);
    expect(new Float64Array(new Uint8Array(readFileSync(path('raw.bin'))).buffer)).toEqual(values);
    expect(existsSync(path('out.prj'))).toBe(to === 'asc');
  });
});
