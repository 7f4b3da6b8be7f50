import { pairDistances } from '../../../src-main/geometry/points.ts';
import { Random } from '../../../src-main/geometry/random.ts';
import { buildShape, type ShapeRequest } from '../../../src-main/geometry/shapes/catalogue.ts';

export const listText = (values: ArrayLike<number>) =>
  new Random(7)
    .shuffled(values)
    .map((value) => `${value.toFixed(6)}\n`)
    .join('');

export const shapeList = (shape: ShapeRequest['shape'], bond: number = 1.5) =>
  listText(pairDistances(buildShape({ shape, bond }).points));

/** Values that no structure of 30 atoms has, so a run on them lasts until it is stopped. */
export function hopelessList() {
  const random = new Random(3);
  return listText(Array.from({ length: 435 }, () => 2 + 6 * random.uniform()));
}
