import { distanceBetween } from '../../../geometry/points.ts';
import type { Points } from '../../../geometry/points.ts';
import { superpose } from '../../../geometry/superposition.ts';
import { pointGroupOf } from '../../../geometry/symmetry/pointGroupOf.ts';
import { checkRequest } from '../../checkRequest.ts';
import type { Method } from '../../method.ts';
import { elementsFor } from '../../search/conclude.ts';
import { graphProblemOf } from '../programming/problem.ts';
import { Run } from '../programming/run.ts';
import { EXPLAINED_WORST, GraphSearch } from './graphSearch.ts';
import { graphVerdict } from './graphVerdict.ts';

/** How far an atom may lie from its image under a symmetry: in tolerances, and at most in bonds. */
const SYMMETRY_SLACK = 10;
const LOOSEST_SYMMETRY = 0.08;

/** The assigned problem: an edge list goes straight to Eq. 7. */
export const method: Method = async (request, context) => {
  const { options } = request;
  const run = new Run(options.timeLimit, context);
  const problem = graphProblemOf(request);
  const search = new GraphSearch(problem, options.tolerance);
  const { tally, tolerance } = search;

  const stoppedBy = await run.multistart(options, async (random, isFirst) => {
    run.progress.stage = tally.explained ? 'Looking for other shapes' : 'Eq. 7: finding coordinates';
    const descended = await run.take(search.descendFrom(random));
    if (!descended && !isFirst) return 'cut short';
    const fit = search.record();
    if (tally.best === fit) run.showBest(fit.points, fit.rms);
    if (descended && tally.explained && !search.determinacy) await run.take(search.examine(random));
    return search.isDecided ? 'decided' : 'open';
  });

  const { points, graph, rms, mde, quartic } = tally.best;
  const { attempts } = run.progress;
  const groupOf = (shape: Points): string =>
    pointGroupOf(shape, Math.min(SYMMETRY_SLACK * tolerance, LOOSEST_SYMMETRY * search.bond));
  const missOf = (value: number, edge: number): number =>
    Math.abs(distanceBetween(points, graph.first[edge], graph.second[edge]) - value);
  return {
    ...graphVerdict(search, problem.dimension),
    method: 'assigned',
    ...checkRequest(request),
    coordinates: Array.from(points),
    elements: elementsFor(points, options.formula),
    pointGroup: groupOf(points),
    rms,
    mde,
    tolerance,
    score: rms / tolerance,
    assignment: graph,
    unexplained: graph.values.filter((value, edge) => missOf(value, edge) > EXPLAINED_WORST * tolerance),
    rivals: tally.rivals.map((rival) => {
      const { points: moved, rmsd } = superpose(points, rival.points);
      return { coordinates: Array.from(moved), rms: rival.rms, rmsd, pointGroup: groupOf(moved) };
    }),
    confirmations: tally.confirmations,
    attempts,
    stoppedBy,
    seed: options.seed,
    seconds: run.seconds,
    paper: { equation: 7, assignment: graph, mde, objective: quartic, starts: attempts },
  };
};
