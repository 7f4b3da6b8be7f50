import { pairDistances } from '../../../geometry/points.ts';
import type { Points } from '../../../geometry/points.ts';
import { ascendingOrder, nearestIndex } from '../../../geometry/sorted.ts';
import { matchInOrder } from './matching.ts';
import type { Sample } from './sample.ts';

/** In σ: a value further than this from its distance is unexplained. A million values stay within it by chance. */
export const EXPLAINED_WITHIN = 6;

/** Which value goes with which pair of a structure, by ascending value. */
export interface PairAssignment {
  /** Indices into the sample's values. */
  values: Int32Array;
  /** Indices in pair order. */
  pairs: Int32Array;
  /** All the structure's distances, in pair order. */
  distances: Float64Array;
  /** The same, ascending. */
  sortedDistances: Float64Array;
}

/** A value that may be false is used only if a free pair lies within `window` of it. */
export function assign(sample: Sample, points: Points, window: number): PairAssignment {
  const { values, pairs, mostFalse, reusable } = sample;
  const distances = pairDistances(points);
  const order = ascendingOrder(distances);
  const sortedDistances = new Float64Array(pairs);
  for (let rank = 0; rank < pairs; rank++) sortedDistances[rank] = distances[order[rank]];
  if (reusable) {
    return {
      values: order.map((pair) => nearestIndex(values, distances[pair])),
      pairs: order,
      distances,
      sortedDistances,
    };
  }
  const matching = matchInOrder(values, sortedDistances, Math.min(pairs, values.length - mostFalse), window);
  return {
    values: matching.values,
    pairs: matching.distances.length === pairs ? order : matching.distances.map((rank) => order[rank]),
    distances,
    sortedDistances,
  };
}

const settled = new WeakMap<Points, PairAssignment>();

/** The assignment for coordinates that will not move again. The verdict and the report share it. */
export function finalAssignment(sample: Sample, points: Points, sigma: number): PairAssignment {
  const assignment = settled.get(points) ?? assign(sample, points, EXPLAINED_WITHIN * sigma);
  settled.set(points, assignment);
  return assignment;
}

/** The indices of the values that have no pair, other than surplus copies of a distance the structure has. */
export function unexplainedValues(
  sample: Sample,
  assignment: PairAssignment,
  windowOf: (value: number) => number,
): number[] {
  const { values, pairs, reusable } = sample;
  const { distances, sortedDistances } = assignment;
  const isExplained = new Uint8Array(values.length);
  assignment.values.forEach((value, row) => {
    if (Math.abs(distances[assignment.pairs[row]] - values[value]) <= windowOf(value)) isExplained[value] = 1;
  });
  const mayBeCopy = reusable || values.length > pairs;
  const unexplained: number[] = [];
  for (let value = 0; value < values.length; value++) {
    if (isExplained[value]) continue;
    const gap = Math.abs(sortedDistances[nearestIndex(sortedDistances, values[value])] - values[value]);
    if (!mayBeCopy || gap > windowOf(value)) unexplained.push(value);
  }
  return unexplained;
}

/** How many of the structure's distances have no value within reach. */
export function pairsInVoids(
  { values }: Sample,
  { sortedDistances }: PairAssignment,
  windowOf: (value: number) => number,
): number {
  let count = 0;
  for (const distance of sortedDistances) {
    const nearest = nearestIndex(values, distance);
    if (Math.abs(values[nearest] - distance) > windowOf(nearest)) count++;
  }
  return count;
}

/** The root mean square and the mean absolute residual, each residual divided by its value's scale. */
export function residuals(
  { values }: Sample,
  assignment: PairAssignment,
  scaleOf: (value: number) => number = () => 1,
): { rms: number; mean: number } {
  const rows = assignment.values.length;
  let squares = 0;
  let sum = 0;
  for (let row = 0; row < rows; row++) {
    const value = assignment.values[row];
    const residual = (assignment.distances[assignment.pairs[row]] - values[value]) / scaleOf(value);
    squares += residual * residual;
    sum += Math.abs(residual);
  }
  return { rms: Math.sqrt(squares / rows), mean: sum / rows };
}
