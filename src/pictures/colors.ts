export type Rgb = [red: number, green: number, blue: number];

/** From the palettes of Okabe and Ito and of Paul Tol, which stay apart in every kind of color blindness. Green is for plants. */
const DISTINCT = ['#0072b2', '#e69f00', '#882255', '#56b4e9', '#d55e00', '#332288', '#cc79a7', '#000000', '#777777'];
const VIRIDIS = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'];

export const PLANT_COLOR = '#009e73';
/** For a column that belongs to no species. */
export const NEUTRAL_COLOR = '#555555';
/** For where a species has died out. It is on no ramp. */
export const GONE_COLOR = '#e4e4e4';

/** By a species' place in its world, unless it chose its own. Past the palette's end come lighter and darker rounds. */
export function speciesColor(index: number, chosen?: string): string {
  if (chosen) return chosen;
  const round = Math.floor(index / DISTINCT.length);
  const toward: Rgb = round % 2 ? [255, 255, 255] : [40, 0, 0];
  return toHex(mix(toRgb(DISTINCT[index % DISTINCT.length]), toward, round ? 0.25 + 0.06 * round : 0));
}

/** From dark at 0 to light at 1, in equal steps to the eye. */
export function rampColor(share: number): Rgb {
  return colorAlong(VIRIDIS, share);
}

export function colorAlong(stops: string[], share: number): Rgb {
  const place = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const below = Math.min(Math.floor(place), stops.length - 2);
  return mix(toRgb(stops[below]), toRgb(stops[below + 1]), place - below);
}

/** The ratio of the Web Content Accessibility Guidelines: from 1 for equally light colors to 21 for black and white. */
export function contrast(one: Rgb, other: Rgb): number {
  const [a, b] = [one, other].map((color) => {
    const [red, green, blue] = color.map((value) => (value / 255) ** 2.2);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(a / b, b / a);
}

/** For one of the lines that are compared in a panel. Numbers go from dark to light, short of the yellow that paper swallows. */
export function variantColor(index: number, count: number, areOrdered: boolean): string {
  return areOrdered ? toHex(rampColor((0.85 * index) / Math.max(count - 1, 1))) : speciesColor(index);
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((value, i) => Math.round(value + (to[i] - value) * share)) as Rgb;
}

export function toRgb(hex: string): Rgb {
  return [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)) as Rgb;
}

export function toHex(color: Rgb): string {
  return `#${color.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}
