import { InputError } from '../../../geometry/inputError.ts';
import type { Points } from '../../../geometry/points.ts';
import { superpose } from '../../../geometry/superposition.ts';
import { judgeStructure } from '../../judgeStructure.ts';
import type { Method } from '../../method.ts';
import type { Solution, StopCause } from '../../solution.ts';
import { Alternation } from './local/alternation.ts';
import { fitOf, pointsOf, unitOf } from './local/edgeObjectives.ts';
import type { Fit } from './local/edgeObjectives.ts';
import { ShapeTally } from './local/shapeTally.ts';
import { Pairs } from './pairs.ts';
import { listProblemOf } from './problem.ts';
import { Run } from './run.ts';

/** Far beyond what these models can solve; one assignment of a half-complete list then takes six million steps. */
const MAX_LOCAL_ATOMS = 100;
/** A second shape as easy to reach as the first would go unseen this long in one run of 2,000. */
const CONFIRMATIONS = 12;
/** In tolerances: a fit with a larger RMS is not worth a verdict. */
const PLAUSIBLE_RMS = 3;
/** Shapes differ when their RMSD exceeds both this share of the RMS distance and this many tolerances. */
const DISTINCT_SHARE = 0.002;
const DISTINCT_TOLERANCES = 3;

/** Eq. 3 or Eq. 4, solved locally from many random starts. */
export function localMethod(name: string, equation: 3 | 4): Method {
  return async (request, context) => {
    const { options } = request;
    const run = new Run(options.timeLimit, context);
    const { atoms, dimension, sorted } = listProblemOf(request);
    if (atoms > MAX_LOCAL_ATOMS) {
      throw new InputError(`${name} takes at most ${MAX_LOCAL_ATOMS} atoms, not ${atoms}; use the default method`);
    }
    const pairs = new Pairs(atoms);
    const unit = unitOf(sorted);
    const squares = new Float64Array(sorted).map((value) => (value / unit) ** 2);
    const costOf = (fit: Fit): number => (equation === 3 ? fit.quartic : fit.absolute);
    const judge = (points: Points, stoppedBy: StopCause = 'finished', rivals: Fit[] = []): Solution =>
      judgeStructure(request, points, {
        method: name,
        attempts: run.progress.attempts,
        confirmations: tally.confirmations,
        rivals: rivals.map((rival) => rival.points),
        stoppedBy,
        seconds: run.seconds,
      });
    let tolerance = NaN;
    const tally = new ShapeTally(
      costOf,
      (one, other) => superpose(one, other).rmsd > Math.max(DISTINCT_SHARE * unit, DISTINCT_TOLERANCES * tolerance),
    );

    run.progress.stage = `Eq. ${equation} from random starts`;
    const stoppedBy = await run.multistart(options, async (random, isFirst) => {
      const start = new Alternation(equation, pairs, squares, dimension, random);
      if (!(await run.take(start.search())) && !isFirst) return 'cut short';
      const fit = fitOf(pointsOf(start.x, dimension, unit), pairs.graph(sorted, start.assign()));
      if (isFirst) tolerance = judge(fit.points).tolerance;
      tally.add(fit, fit.rms <= PLAUSIBLE_RMS * tolerance && judge(fit.points).status !== 'unsolved');
      if (tally.best === fit) run.showBest(fit.points, fit.rms);
      return tally.rivals.length > 0 || tally.confirmations >= CONFIRMATIONS ? 'decided' : 'open';
    });

    const { best } = tally;
    const starts = run.progress.attempts;
    const paper = { equation, assignment: best.graph, mde: best.mde, objective: costOf(best), starts };
    return { ...judge(best.points, stoppedBy, tally.rivals), paper };
  };
}
