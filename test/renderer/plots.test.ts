import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairDistances } from '../../src-main/geometry/points.ts';
import { buildShape } from '../../src-main/geometry/shapes/catalogue.ts';
import { groupPeaks } from '../../src-renderer/plots/peakGroups.ts';
import { humpsOf, pairsWithin, peakAt } from '../../src-renderer/plots/pickedPeak.ts';

const sorted = (values: ArrayLike<number>) => Float64Array.from(values).sort();

test('peaks count every value once, and each lights up exactly the pairs it counts', () => {
  const lengths = fc.array(fc.double({ min: 0.1, max: 20, noNaN: true }), { minLength: 1, maxLength: 200 });
  fc.assert(
    fc.property(lengths, fc.nat(), (values, seed) => {
      const { points } = buildShape({ shape: 'random', atoms: 9, seed });
      const groups = groupPeaks(sorted(values), sorted(pairDistances(points)));
      expect(groups.reduce((sum, { data }) => sum + data, 0)).toBe(values.length);
      expect(groups.reduce((sum, { model }) => sum + model, 0)).toBe(36);
      for (const { interval, model } of groups) expect(pairsWithin([...points], interval)).toHaveLength(model);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a rounded list and its exact structure agree in every peak, even where peaks run together', () => {
  const exact = pairDistances(buildShape({ shape: 'random', atoms: 60 }).points);
  const groups = groupPeaks(sorted(exact.map((value) => Number(value.toFixed(6)))), sorted(exact));
  expect(groups.length).toBeLessThan(200);
  expect(groups.filter(({ data, model }) => data !== model)).toEqual([]);
});

test('a click picks the hump under it, and lets go on a second click or far from any', () => {
  const humps = humpsOf([1, 2, 3, 4, 5, 6], [0, 3, 1, 2, 5, 0]);
  expect(humps).toEqual([
    { centre: 2, interval: [1, 3] },
    { centre: 5, interval: [3, 6] },
  ]);
  expect(peakAt(humps, undefined, 4, 0.01)).toBe(humps[1]);
  expect(peakAt(humps, humps[1], 4, 0.01)).toBeUndefined();
  expect(peakAt(humps, undefined, 9, 0.01)).toBeUndefined();
  expect(peakAt([], undefined, 4, 0.01)).toBeUndefined();
});
