import type { Points } from '../geometry/points.ts';
import { checkRequest } from './checkRequest.ts';
import type { Fit } from './evidence/evidence.ts';
import { ListEvidence } from './evidence/list/evidence.ts';
import type { SolveRequest } from './method.ts';
import { conclude } from './search/conclude.ts';
import type { RunFacts } from './search/conclude.ts';
import type { Solution } from './solution.ts';

interface OwnFacts extends RunFacts {
  seconds: number;
  /** Different shapes that the method also found. */
  rivals?: Points[];
}

/**
 * The default solver's verdict on coordinates that some other method found for a list, without moving them.
 * Nothing here looks for rivals: a fit is `solved` only where the list is proof, or the method's starts agree.
 */
export function judgeStructure(
  request: SolveRequest,
  points: Points,
  { seconds, rivals = [], ...facts }: OwnFacts,
): Solution {
  const { measurement, options } = request;
  if (measurement.kind !== 'distances') throw new Error(`A ${measurement.kind} measurement is not a list`);
  const evidence = new ListEvidence(measurement, checkRequest(request).atoms, options);
  const judge = (shape: Points): Fit =>
    evidence.judge(
      shape.map((value) => value / evidence.unit),
      shape.length,
    );
  const fitting = rivals.map(judge).filter(({ explains }) => explains);
  const confirmed = facts.confirmations > 1 || (evidence.strength === 'proof' && evidence.dimension > 1);
  return { ...conclude(request, evidence, { ...facts, fit: judge(points), rivals: fitting, confirmed }), seconds };
}
