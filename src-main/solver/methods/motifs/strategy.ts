import { groupName, groupOrder, pointGroup } from '../../../geometry/symmetry/pointGroups.ts';
import { uniformCluster } from '../../evidence/curve/clusterFitter.ts';
import type { CurveEvidence } from '../../evidence/curve/evidence.ts';
import { isCurveEvidence } from '../../evidence/curve/isCurveEvidence.ts';
import { pointsLeft } from '../../evidence/curve/score.ts';
import { MILLISECOND } from '../../model/work.ts';
import type { Arm, Strategy } from '../../search/strategy.ts';
import { OrbitSizes } from '../growth/orbitSizes.ts';
import { cutMotif, surveyMotifs } from './motifSearch.ts';
import type { SurveyedSetting } from './motifSearch.ts';

/** Motifs whose misfits differ by less than this are about equally promising. */
const SURVEY_ERROR = 0.03;

/** The prior of the best motif under a group of order 48. Others' fall with the square of their misfit. */
const TOP_PRIOR = 10;

/** Every prior halves when even the best round piece has this misfit: the structure is then none of these packings. */
const DOUBTFUL_MISFIT = 0.15;

/** Settings with a lower prior would never get their turn. */
const LEAST_PRIOR = 0.002;

/** A cut is relaxed if that frees at most this share of the points left; more could never pay their price. */
const MOST_RELAXED = 0.4;

const surveys = new WeakMap<CurveEvidence, SurveyedSetting[]>();

function surveyOf(evidence: CurveEvidence): SurveyedSetting[] {
  const survey = surveys.get(evidence) ?? surveyMotifs(evidence.fitter, evidence.atoms);
  surveys.set(evidence, survey);
  return survey;
}

/** Clusters cut from lattices and from decahedral and icosahedral packings, scaled to a curve's first peak. */
export const strategy: Strategy = {
  name: 'motifs',

  arms(evidence, { symmetry }): Arm[] {
    if (!isCurveEvidence(evidence) || evidence.dimension < 3) return [];
    const fixed = symmetry === 'none' ? 'C1' : groupName(symmetry);
    const least = Math.min(...surveyOf(evidence).map(({ misfit }) => misfit));
    const top = TOP_PRIOR / (1 + (least / DOUBTFUL_MISFIT) ** 4);
    const arms = surveyOf(evidence).map(({ motif, group, centre, misfit }, variant): Arm => {
      const order = groupOrder(group);
      return {
        strategy: 'motifs',
        label: `${motif.name} cuts of ${group}, centre ${motif.centres.indexOf(centre) + 1}`,
        prior: top * Math.sqrt(order / 48) * ((least + SURVEY_ERROR) / (misfit + SURVEY_ERROR)) ** 2,
        firstBudget: (20 + (4 * evidence.atoms) / order) * MILLISECOND,
        group,
        variant,
        begins: 'afresh',
      };
    });
    return arms
      .filter(({ group, prior }) => (fixed ? group === fixed : prior >= LEAST_PRIOR))
      .filter(({ group = 'C1' }) => new OrbitSizes(pointGroup(group), 3, evidence.atoms).canFill(evidence.atoms));
  },

  *attempt({ evidence, task, random, meter }) {
    if (!isCurveEvidence(evidence)) return { fits: [], exhausted: true };
    const cut = yield* cutMotif(
      evidence.fitter,
      surveyOf(evidence)[task.arm.variant ?? 0],
      evidence.atoms,
      random,
      meter,
    );
    if (!cut) return { fits: [], exhausted: true };
    const { model, freedom } = cut;
    let fit = yield* evidence.fitOf(model.placedPoints(), freedom, meter);
    if (model.freedom <= MOST_RELAXED * pointsLeft(evidence.fitter.model)) {
      const relaxed = yield* evidence.relaxedFit(uniformCluster(model), false, meter);
      // The relaxed form of a cut is the same shape, so it may keep the cut's score.
      if (relaxed.score < fit.score || (relaxed.explains && !fit.explains && staysPut(fit.points, relaxed.points))) {
        fit = { ...relaxed, score: Math.min(fit.score, relaxed.score) };
      }
    }
    return {
      fits: [fit],
      checkpoint: { group: model.group.name, leaders: model.leaders(), cost: evidence.costOf(fit) },
    };
  },
};

/** In bonds, along each axis: an atom that relaxes by less is still on its site. */
const ON_SITE = 0.08;

function staysPut(before: Float64Array, after: Float64Array): boolean {
  return before.every((value, k) => Math.abs(value - after[k]) < ON_SITE);
}
