import type { Vector } from '../vectors.ts';
import { decahedron, fccOctahedron, fccSphere } from './closePacked.ts';
import { mackayIcosahedron, platonicSolids, truncatedIcosahedron } from './polyhedra.ts';

export interface Family {
  title: string;
  element: string;
  /** In Å. */
  bond: number;
  defaultAtoms: number;
  /** Its members with bonds of length 1. Those past the atom limit are dropped later. */
  members?: () => Vector[][];
}

/** In Å: C60's bonds within pentagons and between hexagons, to the precision on which measurements agree. */
const C60_BONDS = [1.45, 1.4];

const carbon = { element: 'C', bond: 1.44 };
const gold = { element: 'Au', bond: 2.88 };

function from(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

function solid(title: string, defaultAtoms: number, build: () => Vector[]): Family {
  return { title, ...carbon, defaultAtoms, members: () => [build()] };
}

function cluster(title: string, defaultAtoms: number, members: () => Vector[][]): Family {
  return { title, ...gold, defaultAtoms, members };
}

export const families = {
  c60: solid('C60, one bond length', 60, () => truncatedIcosahedron(1)),
  'c60-two-bonds': {
    ...solid('C60, two bond lengths', 60, () => truncatedIcosahedron(C60_BONDS[1] / C60_BONDS[0])),
    bond: C60_BONDS[0],
  },
  tetrahedron: solid('Tetrahedron', 4, platonicSolids.tetrahedron),
  cube: solid('Cube', 8, platonicSolids.cube),
  octahedron: solid('Octahedron', 6, platonicSolids.octahedron),
  dodecahedron: solid('Dodecahedron', 20, platonicSolids.dodecahedron),
  icosahedron: solid('Icosahedron', 12, platonicSolids.icosahedron),
  mackay: cluster('Mackay icosahedron', 55, () => from(1, 7).map(mackayIcosahedron)),
  cuboctahedron: cluster('Cuboctahedron (fcc)', 55, () => from(1, 7).map((k) => fccOctahedron(2 * k + 1, k))),
  'truncated-octahedron': cluster('Truncated octahedron (fcc)', 38, () =>
    // Cuts near a third of the edge, which give nearly regular hexagons.
    from(4, 15).flatMap((edge) =>
      from(Math.ceil(edge / 3) - 1, Math.floor(edge / 3)).map((cut) => fccOctahedron(edge, cut)),
    ),
  ),
  'fcc-octahedron': cluster('Octahedron (fcc)', 44, () => from(2, 14).map((edge) => fccOctahedron(edge, 0))),
  'fcc-sphere': cluster('Sphere (fcc)', 43, () => from(1, 48).map(fccSphere)),
  decahedron: cluster('Decahedron (pentagonal bipyramid)', 54, () => from(2, 13).map((k) => decahedron(k, 1, 0))),
  ino: cluster('Ino decahedron', 55, () => from(2, 8).map((k) => decahedron(k, k, 0))),
  marks: cluster('Marks decahedron', 75, () =>
    from(2, 8).flatMap((width) =>
      from(Math.max(2, width - 1), width + 1).map((height) => decahedron(width, height, 1)),
    ),
  ),
  random: { title: 'Random points', element: 'X', bond: 1.4, defaultAtoms: 10 } as Family,
} satisfies Record<string, Family>;

export type ShapeName = keyof typeof families;

export const SHAPE_NAMES = Object.keys(families) as ShapeName[];
