import { pairCount } from '../../geometry/points.ts';

/** For a count of distances that no complete list has: the two that come nearest. */
export function nearestCompleteLists(values: number): string {
  const fewer = Math.floor((1 + Math.sqrt(1 + 8 * values)) / 2);
  return `${fewer} atoms have ${pairCount(fewer)} and ${fewer + 1} have ${pairCount(fewer + 1)}`;
}
