import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matchInOrder } from '../../../../src-main/solver/evidence/list/matching.ts';
import { ascendingOrder } from '../../../../src-main/geometry/sorted.ts';

const sorted = (values: number[]) => Float64Array.from(values).sort();
const lists = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 60 });

describe('matchInOrder', () => {
  it('finds an exact match whenever one list is part of the other', () => {
    const findsIt = fc.property(lists, lists, fc.boolean(), (shared, extra, moreValues) => {
      const [part, whole] = [sorted(shared), sorted([...shared, ...extra])];
      const [values, distances] = moreValues ? [whole, part] : [part, whole];
      const matching = matchInOrder(values, distances, part.length, 0);
      expect(Array.from(matching.values, (k) => values[k])).toEqual([...part]);
      expect(Array.from(matching.distances, (k) => distances[k])).toEqual([...part]);
    });
    fc.assert(findsIt, { seed: 1 });
  });

  it('uses nothing twice and matches as many as it must', () => {
    const isOneToOne = fc.property(lists, lists, (first, second) => {
      const least = Math.min(first.length, second.length);
      const { values, distances } = matchInOrder(sorted(first), sorted(second), least, 0);
      expect([new Set(values).size, new Set(distances).size]).toEqual([least, least]);
    });
    fc.assert(isOneToOne, { seed: 1 });
  });

  it('leaves out values with no distance inside the window', () => {
    const { values, distances } = matchInOrder(sorted([1, 1.5, 2.01, 7]), sorted([1, 2, 3, 4]), 1, 0.05);
    expect([[...values], [...distances]]).toEqual([
      [0, 2],
      [0, 1],
    ]);
  });
});

describe('ascendingOrder', () => {
  it('is a permutation that sorts', () => {
    const sorts = fc.property(
      fc.oneof(lists, fc.array(fc.double({ min: 0, max: 1e6, noNaN: true }), { maxLength: 200 })),
      (numbers) => {
        const order = ascendingOrder(Float64Array.from(numbers));
        expect(new Set(order).size).toBe(numbers.length);
        expect(Array.from(order, (k) => numbers[k])).toEqual([...sorted(numbers)]);
      },
    );
    fc.assert(sorts, { seed: 1 });
  });
});
