import { describe, expect, it } from 'vitest';
import { Random } from '../../src-main/geometry/random.ts';
import { buildShape } from '../../src-main/geometry/shapes/catalogue.ts';
import { judgeStructure } from '../../src-main/solver/judgeStructure.ts';
import { listOf, onLine, printedList, requestFor, rmsdOf, solveList } from './support.ts';

describe('a list that no structure can have', () => {
  it.each([
    [[1, 1, 3], 1],
    [[1.0, 1.0, 2.001], 1e-6],
    [[1, 1, 1, 1, 1, 2.5], 1e-6],
    [Array(10).fill(1.5), 1e-6],
  ])('such as %j is unsolved', async (values, step) => {
    expect((await solveList(listOf(values, step))).status).toBe('unsolved');
  });

  it.each([6, 9, 15, 40])('of random values for %i atoms is never solved, whatever the tolerance', async (atoms) => {
    const random = new Random(atoms);
    const values = Array.from({ length: (atoms * (atoms - 1)) / 2 }, () =>
      Number((1.4 + atoms ** 0.5 * random.uniform()).toFixed(6)),
    );
    expect((await solveList(listOf(values, 1e-6), { maxAttempts: 14 })).status).toBe('unsolved');
    expect((await solveList(listOf(values, 1e-6), { maxAttempts: 60, tolerance: 0.2 })).status).not.toBe('solved');
  });
});

describe('rivals', () => {
  it('make a homometric pair ambiguous, with both shapes given', async () => {
    const pair = [onLine([0, 1, 4, 10, 12, 17]), onLine([0, 1, 8, 11, 13, 17])];
    const solution = await solveList(printedList(pair[0], {}, 0), { dimension: 1 });
    expect(solution.status).toBe('ambiguous');
    expect(solution.rivals).toHaveLength(1);
    for (const shape of pair)
      expect(Math.min(rmsdOf(solution, shape), rmsdOf(solution.rivals[0], shape))).toBeLessThan(1e-6);
  });

  it('are found for the same pair when the dimension is not given', async () => {
    expect((await solveList(printedList(onLine([0, 1, 4, 10, 12, 17]), {}, 0))).status).toBe('ambiguous');
  });

  it('are found among the ways to leave five sites of a cluster empty', async () => {
    const { points } = buildShape({ shape: 'truncated-octahedron', atoms: 79 });
    const truth = points.filter((_, k) => ![3, 20, 41, 66, 70].includes(Math.floor(k / 3)));
    const solution = await solveList(printedList(truth));
    expect(solution.status).toBe('ambiguous');
    expect(solution.rivals[0].rms).toBeLessThan(1e-6);
    expect(Math.min(...[solution, ...solution.rivals].map((shape) => rmsdOf(shape, truth)))).toBeLessThan(1e-4);
  });

  it('leave a line without a twin solved', async () => {
    expect((await solveList(printedList(onLine([0, 1, 4, 9, 11]), {}, 0), { dimension: 1 })).status).toBe('solved');
  });

  it('make six different edges, which form many tetrahedra, ambiguous', async () => {
    const solution = await solveList(listOf([1.0, 1.07, 1.13, 1.21, 1.3, 1.37], 1e-6));
    expect(solution.status).toBe('ambiguous');
    expect(solution.rivals.length).toBeGreaterThan(1);
  });
});

describe('weak evidence', () => {
  const c60 = buildShape({ shape: 'c60' }).points;

  it('is ambiguous even when the right shape is found', async () => {
    const solution = await solveList(printedList(c60, { density: 0.08 }), { atoms: 60 });
    expect(solution.status).toBe('ambiguous');
    expect(rmsdOf(solution, c60)).toBeLessThan(1e-3);
  });

  it('is not solved by a noisy fit that the run had no time to confirm', async () => {
    const list = printedList(c60, { noise: 0.01 });
    const statuses = new Set<string>();
    for (let maxAttempts = 1; maxAttempts <= 3; maxAttempts++)
      statuses.add((await solveList(list, { tolerance: 0.01, symmetry: 'Ih', maxAttempts })).status);
    expect(statuses).toContain('ambiguous');
    expect(statuses).not.toContain('solved');
  });
});

describe('judgeStructure', () => {
  const { points } = buildShape({ shape: 'mackay', atoms: 561 });
  const facts = { method: 'test', attempts: 1, confirmations: 1, stoppedBy: 'finished', seconds: 0 } as const;

  it('notices one misplaced atom among 561', () => {
    const request = requestFor(printedList(points));
    expect(judgeStructure(request, points, facts).status).toBe('solved');
    expect(judgeStructure(request, points.with(1500, points[1500] + 0.3), facts).status).toBe('unsolved');
  });
});
