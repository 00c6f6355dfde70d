/** A chart as plain data, which can be drawn as SVG, as PNG or in a terminal. */
export interface Figure {
  panels: Panel[];
  /** Panels side by side in a row. */
  across: number;
  /** What the colors of the traces stand for. */
  legend?: { title: string; entries: { name: string; color: string }[] };
  /** What a reader must know to trust the picture. */
  notes: string[];
}

export type Panel = TracePanel | HeatPanel;

export interface Axis {
  title: string;
  /** With these, a position on the axis is an index into them. */
  labels?: string[];
  /** Where the ticks go, if not on round numbers. */
  ticks?: number[];
  log?: boolean;
}

export interface Point {
  x: number;
  /** NaN is a gap. */
  y: number;
  low?: number;
  high?: number;
}

export interface Trace {
  name: string;
  color: string;
  points: Point[];
}

export interface TracePanel {
  /** A `series` has bands, a `response` has dots and error bars, a `path` goes in any direction. */
  kind: 'series' | 'response' | 'scatter' | 'path';
  x: Axis;
  y: Axis;
  traces: Trace[];
}

export interface HeatPanel {
  kind: 'heat';
  x: Required<Pick<Axis, 'title' | 'labels'>>;
  y: Required<Pick<Axis, 'title' | 'labels'>>;
  value: Axis;
  cells: { x: number; y: number; value: number }[];
}
