import { superpose } from '../../geometry/superposition.ts';
import type { Fit } from '../../solver/evidence/evidence.ts';
import { ListEvidence } from '../../solver/evidence/list/evidence.ts';
import { loadEvidence } from '../../solver/evidence/loadEvidence.ts';
import type { SolveRequest } from '../../solver/method.ts';
import { Contenders } from '../../solver/search/contenders.ts';
import { verdictOn } from '../../solver/search/verdict.ts';
import type { Rival, Solution } from '../../solver/solution.ts';

type Shape = Pick<Rival, 'coordinates' | 'rms' | 'pointGroup'>;

function rivalOf(winner: Solution, { coordinates, rms, pointGroup }: Shape): Rival {
  const { points, rmsd } = superpose(Float64Array.from(winner.coordinates), Float64Array.from(coordinates));
  return { coordinates: Array.from(points), rms, rmsd, pointGroup };
}

/**
 * One verdict on the parts of a search, which tells shapes apart as a single search does. It is `solved` only if a
 * part says so and no part found a different shape that does as well; agreement alone proves nothing.
 */
export async function mergeParts(request: SolveRequest, parts: Solution[]): Promise<Solution> {
  const evidence = await loadEvidence(request);
  const contenders = new Contenders(evidence);
  const shapes = new Map<Fit, Shape>();
  const enter = (shape: Shape, { score, status, method }: Solution, lineage: number): void => {
    const points = Float64Array.from(shape.coordinates, (value) => value / evidence.unit);
    // A list's rivals are judged on a misfit that solutions do not report.
    const judged = evidence instanceof ListEvidence && evidence.judge(points, points.length);
    const fit = { ...judged, points, score, explains: status !== 'unsolved' };
    shapes.set(fit, shape);
    contenders.enter(fit, method, lineage);
  };
  const ranked = [...parts.keys()].sort((a, b) => parts[a].score - parts[b].score);
  for (const part of ranked) enter(parts[part], parts[part], part);
  // A rival's own score is not reported. Its winner's is no worse, so no rival is dropped for want of it.
  for (const part of ranked) for (const rival of parts[part].rivals) enter(rival, parts[part], -1);

  const agreeing = ranked.filter((part) => contenders.best?.lineages.has(part));
  const winner = parts[agreeing.find((part) => parts[part].status === 'solved') ?? agreeing[0]];
  const rivals = contenders.rivals.map(({ fit }) => rivalOf(winner, shapes.get(fit) as Shape));
  const { strength } = evidence;
  const standing = { explains: true, strength, rivals: rivals.length, confirmed: false, stoppedBy: winner.stoppedBy };
  return {
    ...winner,
    ...(rivals.length > 0 && winner.status !== 'unsolved' && verdictOn(standing)),
    rivals,
    confirmations: agreeing.reduce((sum, part) => sum + parts[part].confirmations, 0),
    attempts: parts.reduce((sum, { attempts }) => sum + attempts, 0),
    seconds: parts.reduce((longest, { seconds }) => Math.max(longest, seconds), 0),
  };
}
