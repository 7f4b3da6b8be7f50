import { distanceListOf } from '../../src-main/geometry/distanceLists.ts';
import type { DistanceList } from '../../src-main/geometry/measurement.ts';
import type { SolveContext } from '../../src-main/solver/method.ts';
import { resolveOptions } from '../../src-main/solver/options.ts';
import type { SolveOptionsInput } from '../../src-main/solver/options.ts';
import { solve } from '../../src-main/solver/solve.ts';

export function listOf(values: number[], roundingStep?: number): DistanceList {
  return { kind: 'distances', values, roundingStep };
}

/** A structure's list as a file would hold it. */
export function printedList(points: Float64Array, recipe: Parameters<typeof distanceListOf>[1] = {}, decimals = 6) {
  return listOf(
    distanceListOf(points, recipe).values.map((value) => Number(value.toFixed(decimals))),
    10 ** -decimals,
  );
}

/** Bounded by attempts and never by the clock, so that the outcome is the same on any machine. */
export function requestFor(measurement: DistanceList, options: SolveOptionsInput = {}) {
  return { measurement, options: resolveOptions({ maxAttempts: 400, timeLimit: 3600, ...options }) };
}

export function solveList(measurement: DistanceList, options: SolveOptionsInput = {}, context: SolveContext = {}) {
  return solve(requestFor(measurement, options), context);
}

export { rmsdOf } from './rmsd.ts';

export function onLine(places: number[]): Float64Array {
  return Float64Array.from(places.flatMap((x) => [x, 0, 0]));
}
