export const KINDS = ['series', 'phase', 'response', 'heatmap', 'histogram'] as const;

/** What a chart is to show. */
export interface Wishes {
  kind?: (typeof KINDS)[number];
  x?: string;
  y?: string[];
  by?: string[];
  log?: boolean;
  fromTick?: number;
  runs?: boolean;
  /** A table of observations. */
  data?: string;
}

export interface Length {
  /** 96 to the inch. */
  pixels: number;
  /** Whether it was given in millimeters or inches. */
  isPrinted: boolean;
}

/** How it is to look. */
export interface Looks {
  title?: string;
  xLabel?: string[];
  yLabel?: string[];
  width?: Length;
  height?: Length;
}
