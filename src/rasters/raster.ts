/** The keys of a GeoTIFF that state its projection, by their numbers. */
export type GeoKeys = Record<string, number | number[] | string>;

/** The outer edges of a raster, in its own coordinates, where y runs north. */
export interface Extent {
  west: number;
  east: number;
  south: number;
  north: number;
  /** The text of a `.prj` file, or a GeoTIFF's keys. */
  projection?: string | GeoKeys;
}

/** Numbers on a grid, row by row from the north-west. A cell without data is NaN. */
export interface Raster {
  width: number;
  height: number;
  values: Float32Array | Float64Array;
  extent?: Extent;
}

export type Units = 'm' | 'km' | 'ft' | 'degrees';

export const GEO_KEY = { modelType: 1024, rasterType: 1025, citation: 3073, linearUnits: 3076 } as const;
/** How ArcGIS and GDAL keep the text of a projection among a GeoTIFF's keys. */
export const WKT_MARK = 'ESRI PE String = ';

/** How a `.prj` file starts: in well-known text, or in the older style of ArcInfo. */
export const PROJECTION = /^\s*(\w+\s*\[|Projection\s)/i;

const GEOGRAPHIC = 2;
const LINEAR_UNITS: Record<number, Units> = { 9001: 'm', 9002: 'ft', 9003: 'ft', 9036: 'km' };
const UNIT_NAMES: [RegExp, Units][] = [
  [/^kilomet/i, 'km'],
  [/^met(er|re)/i, 'm'],
  [/f(oo|ee)t/i, 'ft'],
  [/^(degree|dd$)/i, 'degrees'],
];

/** The projection as a `.prj` file has it. A GeoTIFF mostly has only a code, which it takes a database to spell out. */
export function wktOf({ projection }: Extent): string | undefined {
  if (typeof projection !== 'object') return projection;
  const cited = Object.values(projection).find((value) => typeof value === 'string' && value.includes(WKT_MARK));
  return (cited as string | undefined)?.split(WKT_MARK)[1].split('|')[0];
}

export function unitsOf(extent: Extent): Units | undefined {
  const keys = typeof extent.projection === 'object' ? extent.projection : {};
  if (keys[GEO_KEY.modelType] === GEOGRAPHIC) return 'degrees';
  // The last unit is that of the coordinates, but for that of any heights.
  const text = (wktOf(extent) ?? '').split(/VERT_?(?:CS|CRS)/)[0];
  const name = [...text.matchAll(/UNIT\["([^"]*)"|^Units\s+(\w+)/gim)].at(-1);
  return (
    LINEAR_UNITS[keys[GEO_KEY.linearUnits] as number] ??
    UNIT_NAMES.find(([pattern]) => pattern.test(name?.[1] ?? name?.[2] ?? ''))?.[1]
  );
}

/** Where an ESRI ASCII raster has its projection. */
export function projectionFileOf(file: string): string {
  return `${file.replace(/(\.[^./\\]*?)?(\.gz)?$/i, '')}.prj`;
}

/** Most rasters hold 32-bit floats, whose no-data value the header and the cells may round differently. */
export function isSameFloat(a: number, b: number): boolean {
  // Tools mark no-data with the largest such float, and print it to as few as six digits.
  return Math.fround(a) === Math.fround(b) || Math.min(a, b) >= 3.4e38 || Math.max(a, b) <= -3.4e38;
}

/** The side of a cell. Edges far from 0 leave noise in its last digits, so this is the roundest number that fits them. */
export function stepOf(low: number, high: number, cells: number): number {
  const step = (high - low) / cells;
  const noise = (2 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high))) / cells;
  for (let digits = 1; digits < 17; digits++) {
    const round = Number(step.toPrecision(digits));
    if (Math.abs(round - step) <= noise) return round;
  }
  return step;
}
