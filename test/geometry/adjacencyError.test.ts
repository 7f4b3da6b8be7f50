import { expect, it } from 'vitest';
import { adjacencyError } from '../../src-main/geometry/adjacencyError.ts';

/** A triangle with the sides 3 (atoms 0, 1), 4 (0, 2) and 5 (1, 2). */
const reference = [0, 0, 0, 3, 0, 0, 0, 4, 0];
const assignment = { first: [0, 0, 1], second: [1, 2, 2], values: [4, 5, 3] };

it('is 0 once the atoms are matched rightly, and the mean difference otherwise', () => {
  expect(adjacencyError(reference, { assignment }, [1, 2, 0])).toBe(0);
  expect(adjacencyError(reference, { assignment }, [0, 1, 2])).toBeCloseTo((1 + 1 + 2) / 3, 12);
});

it('counts a pair without a value as a weight of 0', () => {
  const partial = { first: [0, 0], second: [1, 2], values: [3, 4] };
  expect(adjacencyError(reference, { assignment: partial }, [0, 1, 2])).toBeCloseTo(5 / 3, 12);
});

it("judges the model's own assignment where a run has one", () => {
  const own = { ...assignment, values: [3, 4, 5] };
  expect(adjacencyError(reference, { assignment, paper: { assignment: own } }, [0, 1, 2])).toBe(0);
});

it('is undefined for a run that assigns nothing, or that has other atoms than the reference', () => {
  expect(adjacencyError(reference, { assignment: { first: [], second: [], values: [] } }, [0, 1, 2])).toBeUndefined();
  expect(adjacencyError(reference, { assignment }, [0, -1, 1])).toBeUndefined();
  expect(adjacencyError(reference, { assignment: { ...assignment, second: [1, 2, 3] } }, [0, 1, 2])).toBeUndefined();
});
