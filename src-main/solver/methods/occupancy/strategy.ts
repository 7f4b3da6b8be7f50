import { pointGroup } from '../../../geometry/symmetry/pointGroups.ts';
import { searchBlur } from '../../evidence/evidence.ts';
import type { Fit } from '../../evidence/evidence.ts';
import { perEvidence } from '../../evidence/perEvidence.ts';
import { OrbitModel } from '../../model/orbitModel.ts';
import { relax } from '../../model/relax.ts';
import { MILLISECOND } from '../../model/work.ts';
import type { Pausable } from '../../model/work.ts';
import type { Arm, Attempt, Checkpoint, Findings, Strategy } from '../../search/strategy.ts';
import { growerFor } from '../growth/grower.ts';
import { OrbitSizes } from '../growth/orbitSizes.ts';
import { T } from '../growth/tune.ts';
import { Occupancy } from './occupancy.ts';

const annealerFor = perEvidence(
  (evidence, width) => new Occupancy(evidence.guide, evidence.atoms + vacanciesFor(evidence.atoms), width),
);

function vacanciesFor(atoms: number): number {
  return Math.round(T.vacancies * atoms + 20);
}

function* rearrange({ evidence, task, random, meter }: Attempt, start: Checkpoint): Pausable<Findings> {
  const { atoms, dimension } = evidence;
  const vacancies = vacanciesFor(atoms);
  const annealer = annealerFor(evidence, T.hopWidths[task.turn % T.hopWidths.length]);
  const grower = growerFor(evidence, T.vacancyWidth);
  const growth = { sizes: new OrbitSizes(pointGroup('C1'), dimension, atoms), random, meter };
  const misfit = evidence.misfitAt(searchBlur(evidence));
  let points = OrbitModel.of(start.leaders, dimension, start.group, atoms).points;
  let best: { model: OrbitModel; cost: number; fit?: Fit } | undefined;
  let record = Infinity;

  do {
    const straight = OrbitModel.of(points, dimension);
    growerFor(evidence, T.idealWidth).straighten(straight, T.ideal, meter);
    const sites = grower.withVacancies(straight, vacancies, growth);
    const annealed = yield* annealer.anneal(sites, atoms, T.sweeps * atoms * vacancies, random, meter);
    points = annealed.points;
    yield points;
    if (annealed.cost > T.look * record) continue;
    record = Math.min(record, annealed.cost);
    const model = OrbitModel.of(points, dimension);
    const cost = yield* relax(
      model,
      misfit,
      { iterations: T.hopIters, longestStep: 0.1, leastGain: 0.03, goal: misfit.goal / 1e4 },
      meter,
    );
    if (best && cost >= 0.9 * best.cost) continue;
    best = { model, cost };
    if (cost <= misfit.goal) best.fit = yield* evidence.refine(model.filter(), meter);
  } while (meter.spent < task.budget && !best?.fit?.explains);

  if (!best) return { fits: [] };
  const fit = best.fit ?? (yield* evidence.refine(best.model.filter(), meter));
  return { fits: [fit], checkpoint: { group: 'C1', leaders: best.model.points, cost: best.cost } };
}

/** Moves atoms between the sites of the lattice that a good model implies. */
export const strategy: Strategy = {
  name: 'occupancy',

  arms({ atoms }, { symmetry }): Arm[] {
    if (!/^(auto|none|c1)$/i.test(symmetry)) return [];
    const firstBudget = 2 * MILLISECOND + 1000 * atoms ** 2;
    return [
      {
        strategy: 'occupancy',
        label: 'moving atoms on the lattice',
        prior: T.priorHop,
        firstBudget,
        begins: 'from-elite',
      },
    ];
  },

  attempt: (attempt) => rearrange(attempt, attempt.task.start as Checkpoint),
};
