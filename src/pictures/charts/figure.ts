/** A chart as plain data, which can be drawn on a page or in a terminal. */
export interface Figure {
  title?: string;
  panels: Panel[];
  /** Panels side by side in a row, if the page is wide enough. */
  across: number;
  /** What colors and signs stand for, unless the panels say so themselves. */
  legend?: Legend;
  /** What a reader must know to trust the picture. */
  notes: string[];
}

export interface Legend {
  title: string;
  entries: Entry[];
}

export interface Entry {
  name: string;
  color: string;
  /** A dot, if there is none. */
  sign?: 'ring' | 'dashes' | 'block' | 'cross';
}

export type Panel = TracePanel | HeatPanel;

export interface Axis {
  /** As the table and the flags have it, which is what a terminal shows. */
  title: string;
  /** The same in a reader's words, for a page. */
  words?: string;
  /** With these, a position on the axis is an index into them. */
  labels?: string[];
  /** Whether the labels are numbers in order, so that some can stand for the rest. */
  isOrdered?: boolean;
  /** Where the ticks go, if not on round numbers. */
  ticks?: number[];
  /** The values that it covers, if not those of its own panel. */
  range?: number[];
  /** Whether a vertical axis may leave out 0. */
  floats?: boolean;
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
  /**
   * A trace with a role goes with the trace of the same name, or else with all. A `run` is faint, a `band` has no line,
   * a `guide` is dashed, and what was `observed` is rings.
   */
  role?: 'run' | 'band' | 'guide' | 'observed';
}

export interface TracePanel {
  /**
   * A `series` has bands, a `response` has dots and error bars, a `path` goes in any direction, and the points of a
   * `histogram` are its outline. `bars` lie on their side, so that `x` goes down.
   */
  kind: 'series' | 'response' | 'scatter' | 'path' | 'histogram' | 'bars';
  heading?: string;
  x: Axis;
  y: Axis;
  traces: Trace[];
}

export interface HeatCell {
  x: number;
  y: number;
  value: number;
  /** Whether a species is gone from all or from some of the runs. */
  gone?: 'all' | 'some';
}

export interface HeatPanel {
  kind: 'heat';
  heading?: string;
  x: Axis & { labels: string[] };
  y: Axis & { labels: string[] };
  value: Axis;
  cells: HeatCell[];
}

/** The panels in a row, for `groups` of `each` panels. A group keeps a row of its own unless that is too long. */
export function acrossFor(groups: number, each: number): number {
  if (each > 1 && each <= 3) return each;
  const panels = groups * each;
  return panels === 4 || each === 4 || each === 8 ? Math.min(panels / 2, 4) : Math.min(panels, 3);
}
