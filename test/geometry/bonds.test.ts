import { expect, test } from 'vitest';
import { findBonds, typicalBondLength } from '../../src-main/geometry/bonds.ts';

// Staggered ethane: C–C 1.54 Å, C–H 1.09 Å.
const hydrogens = [0, 1, 2, 3, 4, 5].flatMap((k) => [
  1.02 * Math.cos((k * Math.PI) / 3),
  1.02 * Math.sin((k * Math.PI) / 3),
  k % 2 ? -1.16 : 1.16,
]);
const ethane = Float64Array.of(0, 0, 0.77, 0, 0, -0.77, ...hydrogens);

test.each([1, 0.1, 100])('ethane has its seven bonds at scale %f, with or without its elements', (scale) => {
  for (const elements of ['CCHHHHHH', 'XXXXXXXX']) {
    const bonds = findBonds({ points: ethane.map((value) => value * scale), elements: [...elements] });
    expect(bonds.map((bond) => bond.join(''))).toEqual(['01', '02', '04', '06', '13', '15', '17']);
  }
});

test('a distant atom is bonded to nothing, and a lone one has a length scale all the same', () => {
  expect(findBonds({ points: Float64Array.of(...ethane, 9, 9, 9), elements: Array(9).fill('X') })).toHaveLength(7);
  expect(typicalBondLength(Float64Array.of(0, 0, 0))).toBe(1);
});
