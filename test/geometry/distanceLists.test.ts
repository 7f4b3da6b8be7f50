import { expect, test } from 'vitest';
import { degradeList, distanceListOf } from '../../src-main/geometry/distanceLists.ts';
import { pairDistances } from '../../src-main/geometry/points.ts';
import { buildShape } from '../../src-main/geometry/shapes/catalogue.ts';

const { points } = buildShape({ shape: 'random', atoms: 100 });
const exact = [...pairDistances(points)];
const isTrue = Set.prototype.has.bind(new Set(exact));
const valuesOf = (recipe = {}) => distanceListOf(points, recipe).values;

test('a list is complete and shuffled by its seed, unless pair order is asked for', () => {
  expect(valuesOf({ order: 'pairs' })).toEqual(exact);
  expect(valuesOf()).not.toEqual(exact);
  expect(valuesOf()).toEqual(valuesOf({ seed: 1 }));
  expect(valuesOf()).not.toEqual(valuesOf({ seed: 2 }));
  expect(valuesOf().sort((a, b) => a - b)).toEqual(valuesOf({ order: 'sorted' }));
});

test('thinning keeps each pair with the given probability, and a thinner list is part of a denser one', () => {
  const [thin, dense] = [valuesOf({ density: 0.3 }), new Set(valuesOf({ density: 0.6 }))];
  expect(Math.abs(thin.length - 0.3 * 4950)).toBeLessThan(4 * Math.sqrt(4950 * 0.3 * 0.7));
  expect(thin.every((value) => dense.has(value))).toBe(true);
  expect(() => valuesOf({ density: 1e-9 })).toThrow('no distance is left');
});

test('surplus repeats true values, and false ones are new', () => {
  const values = valuesOf({ surplus: 0.1, falseShare: 0.2 });
  expect([values.filter(isTrue).length, values.length]).toEqual([4950 + 495, 4950 + 495 + 990]);
});

test('noise has the given standard deviation', () => {
  const squares = valuesOf({ noise: 0.05, order: 'pairs' }).map((value, pair) => (value - exact[pair]) ** 2);
  expect(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length)).toBeCloseTo(0.05, 2);
});

test('esds stay with their values', () => {
  const { values, esds } = degradeList(
    { kind: 'distances', values: exact, esds: exact.map((value) => value / 100) },
    { density: 0.5 },
  );
  expect(esds).toEqual(values.map((value) => value / 100));
});
