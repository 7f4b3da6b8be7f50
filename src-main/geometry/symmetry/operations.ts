import type { Vector } from '../vectors.ts';

/** A rotation or reflection about the origin: a 3×3 matrix, row by row. */
export type Operation = readonly number[];

export const IDENTITY: Operation = [1, 0, 0, 0, 1, 0, 0, 0, 1];
export const INVERSION: Operation = [-1, 0, 0, 0, -1, 0, 0, 0, -1];

/** The turn by 1/fold of a circle about an axis of any length. */
export function rotation(axis: Vector, fold: number): Operation {
  const length = Math.hypot(...axis);
  const [x, y, z] = axis.map((component) => component / length);
  const [cos, sin] = [Math.cos((2 * Math.PI) / fold), Math.sin((2 * Math.PI) / fold)];
  const rest = 1 - cos;
  // prettier-ignore
  return [
    rest * x * x + cos, rest * x * y - sin * z, rest * x * z + sin * y,
    rest * x * y + sin * z, rest * y * y + cos, rest * y * z - sin * x,
    rest * x * z - sin * y, rest * y * z + sin * x, rest * z * z + cos,
  ];
}

export function reflection(normal: Vector): Operation {
  return rotation(normal, 2).map((entry) => -entry);
}

/** `second`, then `first`. */
export function compose(first: Operation, second: Operation): Operation {
  const product: number[] = [];
  for (let row = 0; row < 9; row += 3) {
    for (let column = 0; column < 3; column++) {
      product.push(
        first[row] * second[column] + first[row + 1] * second[column + 3] + first[row + 2] * second[column + 6],
      );
    }
  }
  return product;
}

export function apply(operation: Operation, x: number, y: number, z: number): Vector {
  return [
    operation[0] * x + operation[1] * y + operation[2] * z,
    operation[3] * x + operation[4] * y + operation[5] * z,
    operation[6] * x + operation[7] * y + operation[8] * z,
  ];
}

export function trace(operation: Operation): number {
  return operation[0] + operation[4] + operation[8];
}

/** The mean of some operations. Over a group, it projects onto the points that the group leaves in place. */
export function meanOperation(operations: readonly Operation[]): Operation {
  const mean = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const operation of operations) {
    for (let entry = 0; entry < 9; entry++) mean[entry] += operation[entry] / operations.length;
  }
  return mean;
}

/** A number that two operations share only if they are equal: where they take one arbitrary point. */
export function fingerprint(operation: Operation): number {
  const [x, y, z] = apply(operation, 0.5377, 0.8622, 0.3188);
  return Math.round(1e6 * (0.7254 * x + 1.4897 * y + 2.769 * z));
}

/** The group that some operations generate, the identity first. */
export function closure(generators: readonly Operation[]): Operation[] {
  const members = [IDENTITY];
  const seen = new Set([fingerprint(IDENTITY)]);
  for (const member of members) {
    for (const generator of generators) {
      const product = compose(generator, member);
      const key = fingerprint(product);
      if (seen.has(key)) continue;
      seen.add(key);
      members.push(product);
    }
  }
  return members;
}
