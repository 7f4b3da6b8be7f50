import type { CurveConvention, Measurement } from '../geometry/measurement.ts';
import type { Dimension } from '../geometry/points.ts';
import type { ColumnRole, DecimalMark, Layout, Unit } from './vocabulary.ts';

/** What was found in a file. Plain data. */
export interface Detected {
  format: Layout;
  /** The format in words, such as "PDFgetX3 curve". */
  description: string;
  /** The file that holds the values: for a LIGA parameter file, its `distfile`. */
  file: string;
  encoding: string;
  decimal: DecimalMark;
  /** The first and the last line with values, counted from 1. */
  lines: [number, number];
  columns: ColumnRole[];
  /** The file's unit. The measurement is in Å. */
  unit: Unit;
  /** Whether neither the file nor the user named the unit. */
  unitAssumed: boolean;
  /** Distances, points of a curve, peaks or edges. */
  count: number;
  /** In Å. */
  range: [number, number];
  convention?: CurveConvention;
  /** The sample's composition as its header gives it: a ratio, not a cluster's formula. */
  composition?: string;
}

/** Solver options that the file states. The user's own take precedence: see `withImpliedOptions`. */
export interface ImpliedOptions {
  atoms?: number;
  formula?: string;
  dimension?: Dimension;
  multiplicity?: 'known' | 'unknown';
  tolerance?: number;
  seed?: number;
  timeLimit?: number;
  curve?: { qdamp?: number };
}

export interface Reading {
  measurement: Measurement;
  detected: Detected;
  warnings: string[];
  impliedOptions: ImpliedOptions;
}

/** What one format's reader knows; `readMeasurement` works out the rest. */
export interface Content extends Pick<
  Detected,
  'format' | 'description' | 'decimal' | 'lines' | 'columns' | 'convention' | 'composition'
> {
  measurement: Measurement;
  unit: Unit | undefined;
  warnings: string[];
  impliedOptions?: ImpliedOptions;
}
