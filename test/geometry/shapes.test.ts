import { expect, test } from 'vitest';
import { findBonds } from '../../src-main/geometry/bonds.ts';
import { pairDistances } from '../../src-main/geometry/points.ts';
import { buildShape, shapeCatalogue } from '../../src-main/geometry/shapes/catalogue.ts';
import type { ShapeRequest } from '../../src-main/geometry/shapes/catalogue.ts';

const sortedDistances = (request: ShapeRequest) => pairDistances(buildShape(request).points).sort();

test.each(shapeCatalogue())(
  '$name has its listed sizes, and no atoms closer than its bond',
  ({ name, sizes, bond, defaultAtoms }) => {
    expect(buildShape({ shape: name }).elements).toHaveLength(defaultAtoms);
    for (const atoms of sizes?.filter((size) => size < 330) ?? [2, 50]) {
      const distances = sortedDistances({ shape: name, atoms });
      expect(distances).toHaveLength((atoms * (atoms - 1)) / 2);
      expect(distances[0]).toBeGreaterThan(0.96 * bond);
    }
  },
);

// Edge counts of the solids, and nearest-neighbour contacts of the Lennard-Jones clusters of these shapes.
test.each([
  ['tetrahedron', 4, 6],
  ['cube', 8, 12],
  ['octahedron', 6, 12],
  ['dodecahedron', 20, 30],
  ['icosahedron', 12, 30],
  ['c60', 60, 90],
  ['mackay', 13, 42],
  ['mackay', 55, 234],
  ['mackay', 147, 696],
  ['cuboctahedron', 13, 36],
  ['ino', 13, 37],
  ['decahedron', 7, 16],
  ['truncated-octahedron', 38, 144],
  ['marks', 75, 319],
] as const)('%s of %i atoms has %i bonds, whatever the element and the unit', (shape, atoms, bonds) => {
  for (const options of [{}, { element: 'X' }, { element: 'X', bond: 144 }, { element: 'Pt', bond: 0.277 }]) {
    expect(findBonds(buildShape({ shape, atoms, ...options }))).toHaveLength(bonds);
  }
});

test('C60 has 21 distinct distances with one bond length, and 23 with two', () => {
  const distinct = (request: ShapeRequest) =>
    new Set([...sortedDistances(request)].map((value) => value.toFixed(7))).size;
  expect([distinct({ shape: 'c60' }), distinct({ shape: 'c60-two-bonds' })]).toEqual([21, 23]);
  const bonds = sortedDistances({ shape: 'c60-two-bonds' });
  expect([bonds[29], bonds[30], bonds[89]]).toEqual([1.4, 1.45, 1.45].map((length) => expect.closeTo(length, 9)));
});

test('Mackay icosahedra come in the magic numbers, and other sizes are refused', () => {
  expect(shapeCatalogue().find(({ name }) => name === 'mackay')!.sizes).toEqual([13, 55, 147, 309, 561, 923, 1415]);
  expect(() => buildShape({ shape: 'mackay', atoms: 56 })).toThrow('13, 55, 147');
});

test('random points follow the seed and keep to their dimension', () => {
  const points = (seed: number, dimension: 1 | 2) =>
    buildShape({ shape: 'random', atoms: 200, seed, dimension }).points;
  expect(points(1, 2)).toEqual(points(1, 2));
  expect(points(1, 2)).not.toEqual(points(2, 2));
  expect([points(1, 1), points(1, 2)].map((all) => all.filter(Boolean).length)).toEqual([200, 400]);
});
