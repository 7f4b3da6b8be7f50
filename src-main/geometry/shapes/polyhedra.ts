import { added, scaled, separation } from '../vectors.ts';
import type { Vector } from '../vectors.ts';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Every choice of signs for the coordinates that are not zero. */
function withSigns([x, y, z]: Vector): Vector[] {
  const both = (value: number): number[] => (value ? [value, -value] : [0]);
  return both(x).flatMap((a) => both(y).flatMap((b) => both(z).map((c): Vector => [a, b, c])));
}

function withCycles(seed: Vector): Vector[] {
  return withSigns(seed).flatMap(([x, y, z]): Vector[] => [
    [x, y, z],
    [y, z, x],
    [z, x, y],
  ]);
}

/** The Platonic solids, with edges of length 1. */
export const platonicSolids = {
  tetrahedron: (): Vector[] => withSigns(scaled([1, 1, 1], Math.SQRT2 / 4)).filter(([x, y, z]) => x * y * z > 0),
  cube: (): Vector[] => withSigns([0.5, 0.5, 0.5]),
  octahedron: (): Vector[] => withCycles([Math.SQRT1_2, 0, 0]),
  dodecahedron: (): Vector[] => [
    ...withSigns(scaled([1, 1, 1], GOLDEN_RATIO / 2)),
    ...withCycles([0, 0.5, GOLDEN_RATIO ** 2 / 2]),
  ],
  icosahedron: (): Vector[] => withCycles([0, 0.5, GOLDEN_RATIO / 2]),
};

function isEdge(a: Vector, b: Vector): boolean {
  return Math.abs(separation(a, b) - 1) < 1e-9;
}

/** A truncated icosahedron with pentagon edges of length 1, and edges between hexagons of the given length. */
export function truncatedIcosahedron(hexagonEdge: number): Vector[] {
  const corners = platonicSolids.icosahedron();
  return corners.flatMap((from) =>
    corners.filter((to) => isEdge(from, to)).map((to) => added(scaled(from, 1 + hexagonEdge), to)),
  );
}

/** A Mackay icosahedron with radial bonds of length 1; bonds within a shell are 5% longer. */
export function mackayIcosahedron(shells: number): Vector[] {
  const corners = platonicSolids.icosahedron();
  const later = (a: Vector): Vector[] => corners.slice(corners.indexOf(a) + 1).filter((b) => isEdge(a, b));
  const sites: Vector[] = [[0, 0, 0]];
  for (let shell = 1; shell <= shells; shell++) {
    for (const a of corners) {
      sites.push(scaled(a, shell));
      for (const b of later(a)) {
        for (let i = 1; i < shell; i++) sites.push(added(scaled(a, shell - i), b, i));
        for (const c of later(b).filter((corner) => isEdge(a, corner))) {
          for (let i = 1; i < shell; i++) {
            for (let j = 1; i + j < shell; j++) sites.push(added(added(scaled(a, shell - i - j), b, i), c, j));
          }
        }
      }
    }
  }
  const radius = separation(corners[0], [0, 0, 0]);
  return sites.map((site) => scaled(site, 1 / radius));
}
