import * as z from 'zod/mini';
import { PROJECTION } from '../../../rasters/raster.js';
import { key, leaf, real, required, section } from '../fields.js';

const geoKeys = z.record(
  z.string().check(z.regex(/^\d{4,5}$/)),
  z.union([z.number(), z.string(), z.array(z.number())]),
);

export const extent = section({
  west: required(real(), 'The x of its left edge.'),
  east: required(real(), 'The x of its right edge.'),
  south: required(real(), 'The y of its bottom edge.'),
  north: required(real(), 'The y of its top edge.'),
  projection: key(
    leaf(z.union([z.string(), geoKeys]), 'the text of a .prj file', {
      fault: (value) =>
        typeof value === 'string' && !PROJECTION.test(value)
          ? 'must be the text of a .prj file, such as `gdalsrsinfo -o wkt_esri EPSG:27700` prints.'
          : undefined,
    }),
    "The text of a .prj file, or a GeoTIFF's keys by their numbers.",
  ),
});
