import type { Dimension } from '../points.ts';
import { Random } from '../random.ts';
import { norm, separation } from '../vectors.ts';
import type { Vector } from '../vectors.ts';

/** The ball's radius over atoms^(1/dimension). It fills at most half of a line; random packing jams at 75%. */
const ROOMINESS = 1;

/** Points without symmetry, spread evenly over a ball of the given dimension, no two closer than 1. */
export function randomPoints(atoms: number, dimension: Dimension, seed: number): Vector[] {
  const random = new Random(seed);
  const radius = ROOMINESS * atoms ** (1 / dimension);
  const coordinate = (axis: number): number => (axis < dimension ? (2 * random.uniform() - 1) * radius : 0);
  const points: Vector[] = [];
  while (points.length < atoms) {
    const point: Vector = [coordinate(0), coordinate(1), coordinate(2)];
    if (norm(point) <= radius && points.every((other) => separation(point, other) >= 1)) points.push(point);
  }
  return points;
}
