import { centred } from '../../../src-main/geometry/points.ts';
import { Random } from '../../../src-main/geometry/random.ts';
import { buildShape } from '../../../src-main/geometry/shapes/catalogue.ts';
import type { ShapeRequest } from '../../../src-main/geometry/shapes/catalogue.ts';
import { norm, pointAt } from '../../../src-main/geometry/vectors.ts';
import type { Vector } from '../../../src-main/geometry/vectors.ts';

export function clusterWithVacancies(request: ShapeRequest, vacancies: number, seed: number): Float64Array {
  const { points } = buildShape(request);
  const atoms = Array.from({ length: points.length / 3 }, (_, atom) => pointAt(points, atom));
  return Float64Array.from(new Random(seed).shuffled(atoms).slice(vacancies).flat());
}

const THIRD = Math.sqrt(3);
const LAYER = Math.sqrt(2 / 3);
/** Cell edges and the atoms in a cell, for a nearest-neighbour distance of 1. */
const LATTICES: Record<string, { cell: Vector; basis: Vector[] }> = {
  cubic: { cell: [1, 1, 1], basis: [[0, 0, 0]] },
  bcc: {
    cell: [2 / THIRD, 2 / THIRD, 2 / THIRD],
    basis: [
      [0, 0, 0],
      [0.5, 0.5, 0.5],
    ],
  },
  fcc: {
    cell: [1, 1, Math.SQRT2],
    basis: [
      [0, 0, 0],
      [0.5, 0.5, 0.5],
    ],
  },
  hcp: {
    cell: [1, THIRD, 2 * LAYER],
    basis: [
      [0, 0, 0],
      [0.5, 0.5, 0],
      [0.5, 1 / 6, 0.5],
      [0, 2 / 3, 0.5],
    ],
  },
  diamond: {
    cell: [2 * LAYER, 2 * LAYER, 4 / THIRD],
    basis: [
      [0, 0, 0],
      [0.5, 0, 0.25],
      [0.5, 0.5, 0.5],
      [0, 0.5, 0.75],
    ],
  },
  graphene: {
    cell: [THIRD, 3, 99],
    basis: [
      [0, 0, 0],
      [0, 1 / 3, 0],
      [0.5, 0.5, 0],
      [0.5, 5 / 6, 0],
    ],
  },
};

/** The atoms of a lattice that lie nearest to a random point, in an ellipsoid: a cluster with no symmetry by design. */
export function latticeCut(lattice: string, atoms: number, seed: number, elongation = 1): Float64Array {
  const { cell, basis } = LATTICES[lattice];
  const random = new Random(seed);
  const centre = [random.uniform(), random.uniform(), random.uniform()];
  const steps = Array.from({ length: 17 }, (_, k) => k - 8);
  const sites = steps.flatMap((i) =>
    steps.flatMap((j) =>
      steps.flatMap((k) =>
        basis.map((site) => [i, j, k].map((step, axis) => (step + site[axis]) * cell[axis] - centre[axis]) as Vector),
      ),
    ),
  );
  const reach = ([x, y, z]: Vector) => norm([x / elongation, y, z]);
  return centred(
    sites
      .sort((a, b) => reach(a) - reach(b))
      .slice(0, atoms)
      .flat(),
  );
}

/** An open armchair nanotube with bonds of about 1. */
export function nanotube(fold: number, rings: number): Float64Array {
  const radius = (3 * fold) / (2 * Math.PI);
  const atom = (ring: number, along: number) => [
    radius * Math.cos(along / radius),
    radius * Math.sin(along / radius),
    (ring * THIRD) / 2,
  ];
  const ringOf = (ring: number) =>
    Array.from({ length: fold }, (_, k) => [0, 1].map((side) => atom(ring, 3 * k + side + 1.5 * ring)));
  return Float64Array.from(Array.from({ length: rings }, (_, ring) => ringOf(ring)).flat(3));
}
