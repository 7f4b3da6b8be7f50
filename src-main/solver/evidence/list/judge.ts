import type { Points } from '../../../geometry/points.ts';
import type { Fit } from '../evidence.ts';
import { EXPLAINED_WITHIN, finalAssignment, pairsInVoids, residuals, unexplainedValues } from './assign.ts';
import type { CountTest } from './countTest.ts';
import type { Sample } from './sample.ts';
import type { Uncertainty } from './uncertainty.ts';

/** Puts every fit that fails behind every fit that explains the list. */
export const FAILURE_PENALTY = 20;
/** In nats: about what it takes to state one coordinate. */
const PARAMETER_COST = 3;
/** In nats: a value that a structure has to call false, and the most for a distance that the list lacks. */
const ODDITY_COST = 3;
/** In σ: a distance with no value this near was not observed. */
const VOID_WIDTH = 3;

/** Tests coordinates, as they are, against a list. `freedom` is how many of them were free to fit. */
export function judge(
  points: Points,
  freedom: number,
  sample: Sample,
  { sigma, sigmaOf }: Uncertainty,
  countTest?: CountTest,
): Fit {
  const assignment = finalAssignment(sample, points, sigma);
  const matched = assignment.values.length;
  const windowOf = (value: number): number => EXPLAINED_WITHIN * sigmaOf(value);
  const { rms } = residuals(sample, assignment, sigmaOf);
  const unexplained = unexplainedValues(sample, assignment, windowOf).length;
  // Three standard errors of an RMS, and a fifth for the luck of rounding, which copies of a value share.
  let explains = rms <= 1.2 + 3 / Math.sqrt(2 * matched) && unexplained <= sample.mostFalse;
  if (sample.reusable) explains &&= pairsInVoids(sample, assignment, windowOf) === 0;

  let chiSquare = rms * rms;
  if (explains && countTest) {
    chiSquare = countTest.chiSquare(assignment.distances);
    explains = chiSquare <= countTest.expectation(assignment.distances).limit;
  }

  // A free structure can bend to lower any χ², so only these two counts may set a winner ahead of its rivals.
  const voids = matched < sample.pairs ? pairsInVoids(sample, assignment, (value) => VOID_WIDTH * sigmaOf(value)) : 0;
  const misfit = ODDITY_COST * unexplained + voids * Math.min(ODDITY_COST, -Math.log(1 - matched / sample.pairs));
  const score = Math.log(1 + misfit + chiSquare / 2 + PARAMETER_COST * freedom) + (explains ? 0 : FAILURE_PENALTY);
  return { points, score, misfit, explains };
}
