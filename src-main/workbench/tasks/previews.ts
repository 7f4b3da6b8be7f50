import type { Measurement } from '../../geometry/measurement.ts';
import { pairCount } from '../../geometry/points.ts';
import { countOf } from '../../jobs/instances/drafts.ts';
import type { Draft } from '../../jobs/instances/drafts.ts';
import type { Preview } from '../api.ts';

/** Bars of a few pixels in a preview's plot, which tell apart the distances of C60. */
const HISTOGRAM_BINS = 150;
const CURVE_POINTS = 2000;

function histogram(values: number[]): Preview['plot'] {
  const longest = values.reduce((a, b) => Math.max(a, b), 0);
  // Bins are centred on multiples of the width, from 0 to the longest value.
  const width = longest / (HISTOGRAM_BINS - 1) || 1;
  const y = new Array<number>(HISTOGRAM_BINS).fill(0);
  for (const value of values) y[Math.round(value / width)]++;
  return { x: y.map((_, bin) => bin * width), y };
}

function plotOf(measurement: Measurement): Preview['plot'] {
  if (measurement.kind === 'peaks') return { x: measurement.positions, y: measurement.areas };
  if (measurement.kind !== 'curve') return histogram(measurement.values);
  const stride = Math.ceil(measurement.r.length / CURVE_POINTS);
  const thinned = (values: number[]): number[] => values.filter((_, k) => k % stride === 0);
  return { x: thinned(measurement.r), y: thinned(measurement.y) };
}

export function previewOf({ name, measurement, atoms, facts, warnings, options }: Draft): Preview {
  const count = countOf(measurement);
  const countsPairs = 'values' in measurement && options.multiplicity !== 'unknown';
  const completeness = atoms && countsPairs ? count / pairCount(atoms) : null;
  return { name, kind: measurement.kind, facts, warnings, count, atoms, completeness, plot: plotOf(measurement) };
}
