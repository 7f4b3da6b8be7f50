import { Random } from '../../../geometry/random.ts';
import type { SolveOptions } from '../../options.ts';
import { descend, FULLY } from '../programming/local/descend.ts';
import { edgeObjective, edgesOf, fitOf, pointsOf, randomCloud } from '../programming/local/edgeObjectives.ts';
import type { Fit } from '../programming/local/edgeObjectives.ts';
import type { Pausable } from '../../model/work.ts';
import type { Run } from '../programming/run.ts';
import { barvinokRealisation, factorOf, gramMatrix, pcaRealisation } from './gramRealisation.ts';
import type { MilpSearch } from './milpSearch.ts';

export interface Realisation {
  fit: Fit;
  /** How many starts or samples it is the best of. */
  starts: number;
  /** How many of them fit as well. */
  agreeing: number;
}

/** In the optimisers' unit: starts whose RMS errors are this close reached the same minimum. */
const SAME_RMS = 1e-6;

/** Coordinates for the MILP's incumbent: the best, by Eq. 7's objective, of as many starts as there is time for. */
export async function realise(
  run: Run,
  search: MilpSearch,
  options: SolveOptions,
  wanted: number,
): Promise<Realisation> {
  const { dimension, seed, firstAttempt, paper: { realisation = 'dgp' } = {} } = options;
  const { unit } = search;
  const { pairs } = search.middp;
  const graph = search.graph();
  const edges = edgesOf(graph, unit);
  const fitAt = (x: Float64Array): Fit => fitOf(pointsOf(x, dimension, unit), graph);
  const factor = realisation === 'dgp' ? undefined : factorOf(gramMatrix(pairs, search.incumbent));
  if (factor && realisation === 'pca') return { fit: fitAt(pcaRealisation(factor, dimension)), starts: 1, agreeing: 1 };

  // The MILP has the stream `firstAttempt`; the starts share the next.
  const random = new Random(seed, firstAttempt + 1);
  const draw = (): Float64Array =>
    factor ? barvinokRealisation(factor, dimension, random) : randomCloud(pairs.atoms, dimension, random);
  let x = draw();
  let best: Fit | undefined;
  const errors: number[] = [];
  function* everyStart(): Pausable<void> {
    for (; errors.length < wanted; x = draw()) {
      if (factor) yield;
      else yield* descend(edgeObjective(edges, dimension), edges, x, FULLY);
      const fit = fitAt(x);
      if (!best || fit.quartic < best.quartic) best = fit;
      errors.push(fit.rms);
    }
  }
  await run.take(everyStart(), { despiteCancel: true });
  if (!best) return { fit: fitAt(x), starts: 1, agreeing: 1 };
  const { rms } = best;
  const agreeing = errors.filter((error) => Math.abs(error - rms) <= SAME_RMS * unit).length;
  return { fit: best, starts: errors.length, agreeing };
}
