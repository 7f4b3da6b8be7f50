import { describe, expect, it } from 'vitest';
import { Random } from '../../src-main/geometry/random.ts';
import { buildShape } from '../../src-main/geometry/shapes/catalogue.ts';
import { ListEvidence } from '../../src-main/solver/evidence/list/evidence.ts';
import { strategy as occupancy } from '../../src-main/solver/methods/occupancy/strategy.ts';
import { strategy as shake } from '../../src-main/solver/methods/shake/strategy.ts';
import { OrbitModel } from '../../src-main/solver/model/orbitModel.ts';
import { MILLISECOND, runToEnd, WorkMeter } from '../../src-main/solver/model/work.ts';
import { strategies } from '../../src-main/solver/search/attempts.ts';
import type { Strategy } from '../../src-main/solver/search/strategy.ts';
import { printedList, requestFor, rmsdOf } from './support.ts';

/** Whether refinement alone, and then the strategy, get from a near miss to the truth. */
function repair(strategy: Strategy, truth: Float64Array, nearMiss: Float64Array) {
  const { measurement, options } = requestFor(printedList(truth));
  const evidence = new ListEvidence(measurement, truth.length / 3, options);
  const leaders = nearMiss.map((value) => value / evidence.unit);
  const meter = new WorkMeter();
  const refined = runToEnd(evidence.refine(OrbitModel.of(leaders, 3), meter));
  const [arm] = strategy.arms(evidence, options);
  const task = {
    number: 0,
    arm,
    budget: 3000 * MILLISECOND,
    armSpent: 0,
    turn: 0,
    shard: 0,
    start: { group: 'C1', leaders, cost: 1 },
  };
  const [fit] = runToEnd(strategy.attempt({ evidence, task, random: new Random(1), meter })).fits;
  const coordinates = Array.from(fit.points, (value) => value * evidence.unit);
  return { byRefinement: refined.explains, byStrategy: fit.explains, isRight: rmsdOf({ coordinates }, truth) < 1e-3 };
}

const REPAIRED = { byRefinement: false, byStrategy: true, isRight: true };

it('an attempt does the same work and finds the same, whatever its process has run before', () => {
  const { points } = buildShape({ shape: 'random', atoms: 14 });
  const { measurement, options } = requestFor(printedList(points));
  const newEvidence = () => new ListEvidence(measurement, 14, options);
  const arms = strategies.flatMap((strategy) =>
    strategy.arms(newEvidence(), options).map((arm) => ({ strategy, arm })),
  );
  const start = { group: 'C1', leaders: points.map((value, k) => value / 2 + 0.1 * Math.sin(k)), cost: 1 };
  const run = ({ strategy, arm }: (typeof arms)[number], evidence: ListEvidence) => {
    const task = {
      number: 0,
      arm,
      budget: 2 * MILLISECOND,
      armSpent: 0,
      turn: 2,
      shard: 0,
      start: arm.begins === 'afresh' ? undefined : start,
    };
    const meter = new WorkMeter();
    return { ...runToEnd(strategy.attempt({ evidence, task, random: new Random(1), meter })), work: meter.spent };
  };
  const used = newEvidence();
  for (const entry of arms) run(entry, used);
  expect(arms.map(({ arm }) => arm.label)).toContain('exact build-up in a plane');
  for (const entry of arms) expect(run(entry, used), entry.arm.label).toEqual(run(entry, newEvidence()));
});

describe('strategies that begin from a good model', () => {
  it('occupancy moves atoms to the right sites of the lattice', () => {
    const { points } = buildShape({ shape: 'truncated-octahedron', atoms: 79 });
    const without = (gone: number[]) => points.filter((_, k) => !gone.includes(Math.floor(k / 3)));
    expect(repair(occupancy, without([3, 70]), without([0, 78]))).toEqual(REPAIRED);
  });

  it('shaking finds the distortion of a cluster', () => {
    const random = new Random(1);
    const { points } = buildShape({ shape: 'truncated-octahedron', atoms: 38 });
    const distorted = points.map((value) => value + 0.15 * random.gaussian());
    expect(
      repair(
        shake,
        distorted,
        distorted.map((value) => value + 0.02 * random.gaussian()),
      ),
    ).toEqual(REPAIRED);
  });
});
