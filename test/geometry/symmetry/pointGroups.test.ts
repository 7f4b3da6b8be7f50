import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src-main/geometry/random.ts';
import { apply, rotation } from '../../../src-main/geometry/symmetry/operations.ts';
import { pointGroupOf } from '../../../src-main/geometry/symmetry/pointGroupOf.ts';
import { groupName, groupOrder, pointGroup } from '../../../src-main/geometry/symmetry/pointGroups.ts';

const axial = [2, 3, 4, 5, 6, 8].flatMap((n) => [`C${n}`, `C${n}v`, `C${n}h`, `D${n}`, `D${n}h`, `D${n}d`]);
const NAMES = ['C1', 'Cs', 'Ci', 'S4', 'S6', 'S10', 'T', 'Td', 'Th', 'O', 'Oh', 'I', 'Ih', ...axial];

describe('point groups', () => {
  it.each(NAMES)('%s has as many operations as its symbol says', (name) => {
    expect(pointGroup(name).operations).toHaveLength(groupOrder(name));
  });

  it.each([
    ['Ih', [1, 12, 20, 30, 60, 120]],
    ['Td', [1, 4, 6, 12, 24]],
    ['D5h', [1, 2, 5, 10, 20]],
    ['C3v', [1, 3, 6]],
  ])('%s has orbits of the known sizes', (name, sizes) => {
    expect([...new Set(pointGroup(name).siteKinds.map(({ size }) => size))].sort((a, b) => a - b)).toEqual(sizes);
  });

  it('reads symbols in any case, and nothing else', () => {
    expect(['d5H', 'ih', 'CS', 'S3', 'D1', 'C0', 'C99', 'Q', ''].map(groupName)).toEqual([
      'D5h',
      'Ih',
      'Cs',
      ...Array(6).fill(undefined),
    ]);
  });
});

describe('pointGroupOf', () => {
  it.each(NAMES)('recognises %s, turned, moved, shuffled and jittered', (name) => {
    const recognises = fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const vector = (): [number, number, number] => [random.gaussian(), random.gaussian(), random.gaussian()];
      const turn = rotation(vector(), 7.3);
      const atoms = [vector(), vector(), vector(), vector()].flatMap((leader) =>
        pointGroup(name).operations.map((operation) => apply(turn, ...apply(operation, ...leader))),
      );
      const points = random
        .shuffled(atoms)
        .flatMap((atom) => atom.map((value) => value + 5 + 1e-5 * random.gaussian()));
      expect(pointGroupOf(points, 2e-4)).toBe(name);
    });
    fc.assert(recognises, { seed: 1, numRuns: 3 });
  });

  it('names lines and flat figures', () => {
    expect(pointGroupOf([0, 0, 0, 1, 0, 0, 2, 0, 0], 1e-3)).toBe('D∞h');
    expect(pointGroupOf([0, 0, 0, 1, 0, 0, 3, 0, 0], 1e-3)).toBe('C∞v');
    expect(pointGroupOf([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], 1e-3)).toBe('D4h');
    expect(pointGroupOf([0, 0, 0, 3, 0, 0, 0, 4, 0], 1e-3)).toBe('Cs');
  });

  it('gives a roughly regular tetrahedron only groups that four atoms can have', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const points = [1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1].map(
        (value) => 0.354 * value + 0.03 * random.gaussian(),
      );
      expect(['Td', 'D2d', 'C3v', 'C2v', 'D2', 'Cs', 'C2', 'C1']).toContain(pointGroupOf(points, 0.08));
    }
  });
});
