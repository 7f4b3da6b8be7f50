import { groupName, groupOrder, pointGroup } from '../../../geometry/symmetry/pointGroups.ts';
import { isCurveEvidence } from '../../evidence/curve/isCurveEvidence.ts';
import { OrbitModel } from '../../model/orbitModel.ts';
import { MILLISECOND } from '../../model/work.ts';
import type { Arm, Strategy } from '../../search/strategy.ts';
import { Pursuit } from './pursuit.ts';

/** Groups of low order come last: a curve can pay for their coordinates only in small molecules. */
const GROUP_PRIORS: [number, string][] = [
  [2, 'Ih Oh Td I D5h'],
  [1, 'O T Th D6h D4h D3h D6d D5d D4d D3d D2h D2d'],
  [0.5, 'D6 D5 D4 D3 C6v C5v C4v C3v C2v'],
  [0.25, 'D2 C2h C3h S6 S4 C3 C2 Cs Ci C1'],
];

/** A group's prior halves when it leaves about this many coordinates free. */
const AFFORDABLE_COORDINATES = 25;

/** Early attempts are short, to sample every group; one that keeps improving may run this many times its budget. */
const OVERRUN = 3;

/** Taking up good models gets about a fifth of the work. */
const RESUMING = { prior: 15, firstBudget: 200 * MILLISECOND };

/** Matching pursuit of a curve under each point group that could hold. */
export const strategy: Strategy = {
  name: 'pursuit',

  arms(evidence, { symmetry }): Arm[] {
    if (!isCurveEvidence(evidence) || evidence.dimension < 3) return [];
    const fixed = symmetry === 'none' ? 'C1' : groupName(symmetry);
    const priors: [number, string][] = fixed ? [[2, fixed]] : GROUP_PRIORS;
    const arms = priors.flatMap(([prior, names]) =>
      names
        .split(' ')
        .filter((group) => new Pursuit(evidence.fitter, pointGroup(group), evidence.species).isPossible)
        .map((group): Arm => {
          const coordinates = (3 * evidence.atoms) / groupOrder(group);
          return {
            strategy: 'pursuit',
            label: `pursuit under ${group}`,
            prior: fixed ? prior : prior / (1 + (coordinates / AFFORDABLE_COORDINATES) ** 2),
            firstBudget: (10 + 4 * coordinates) * MILLISECOND,
            group,
            begins: 'afresh',
          };
        }),
    );
    // A checkpoint holds no elements, so only structures of one can be taken up.
    const resume: Arm = { strategy: 'pursuit', label: 'pursuit from the best', ...RESUMING, begins: 'from-elite' };
    return evidence.species.length === 1 ? [...arms, resume] : arms;
  },

  *attempt({ evidence, task: { arm, start, budget }, random, meter }) {
    if (!isCurveEvidence(evidence)) return { fits: [], exhausted: true };
    const group = arm.group ?? start?.group ?? 'C1';
    const model = start && OrbitModel.of(start.leaders, 3, group, evidence.atoms);
    const from = model && { model, species: model.orbits.map(() => evidence.species[0]) };
    const pursuit = new Pursuit(evidence.fitter, pointGroup(group), evidence.species);
    const cluster = yield* pursuit.search(OVERRUN * budget, random, meter, from);
    if (!cluster) return { fits: [] };
    const fit = yield* evidence.relaxedFit(cluster, true, meter);
    return { fits: [fit], checkpoint: { group, leaders: cluster.model.leaders(), cost: evidence.costOf(fit) } };
  },
};
