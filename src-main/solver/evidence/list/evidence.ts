import type { DistanceList } from '../../../geometry/measurement.ts';
import type { Dimension, Points } from '../../../geometry/points.ts';
import type { OrbitModel } from '../../model/orbitModel.ts';
import type { Misfit } from '../../model/relax.ts';
import type { Pausable, WorkMeter } from '../../model/work.ts';
import type { SolveOptions } from '../../options.ts';
import { searchBlur } from '../evidence.ts';
import type { Evidence, EvidenceFactory, ExactList, Fit, FitReport, Guide, Strength } from '../evidence.ts';
import { CountMisfit } from './countMisfit.ts';
import { CountTest } from './countTest.ts';
import { isDecisive, isExhaustible } from './information.ts';
import { judge } from './judge.ts';
import { refine } from './refine.ts';
import { reportOn } from './report.ts';
import { sampleOf } from './sample.ts';
import type { Sample } from './sample.ts';
import { uncertaintyOf } from './uncertainty.ts';
import type { Uncertainty } from './uncertainty.ts';

const MOST_BINS = 20_000;
/**
 * Variance per count. A little lets a search compare overall shapes. Much, at finer blurs, leaves only the pattern of
 * peaks, which locks a nearly right model in where matching the sorted lists would stall.
 */
const SLACK = { search: 0.3, fine: 10 };

/** A list of distances: complete, thinned, padded, noisy, partly false, or without multiplicities. */
export class ListEvidence implements Evidence {
  readonly atoms: number;
  readonly dimension: Dimension;
  readonly unit: number;
  readonly resolution: number;
  readonly guide: Guide;
  readonly exactList?: ExactList;
  readonly strength: Strength;
  /** In nats: odds of 10⁸, far more than the number of places that an atom could move to. */
  readonly rivalMargin: number = 20;

  readonly sample: Sample;
  readonly uncertainty: Uncertainty;
  private readonly misfits: Map<number, Misfit> = new Map();
  /** Absent when the assignment's residuals say all there is to say. */
  readonly countTest: CountTest | undefined;

  constructor(list: DistanceList, atoms: number, options: SolveOptions) {
    const sample = (this.sample = sampleOf(list, atoms, options));
    const uncertainty = (this.uncertainty = uncertaintyOf(sample, list, options));
    const { values, classes, pairs, complete, reusable } = sample;
    this.atoms = atoms;
    this.dimension = options.dimension;
    this.unit = sample.unit;
    this.resolution = uncertainty.sigma;
    this.guide = {
      values: classes.values,
      weights: classes.copies.map((copies) => (copies * pairs) / values.length),
      looseness: reusable ? 1 : complete ? 0 : 0.1,
    };
    if (complete)
      this.exactList = {
        ...classes,
        error: uncertainty.independent
          ? 3 * uncertainty.noise
          : Math.max(uncertainty.roundingStep / 2, uncertainty.noise),
      };
    if (!reusable && (uncertainty.independent || !complete)) this.countTest = new CountTest(sample, uncertainty);

    if (isDecisive(sample, this.dimension, uncertainty.sigma))
      this.strength = complete && uncertainty.precise ? 'proof' : 'strong';
    else this.strength = isExhaustible(sample, uncertainty.sigma) ? 'strong' : 'weak';
  }

  misfitAt(blur: number): Misfit {
    const { sample, uncertainty } = this;
    const step = Math.max(blur, sample.values[sample.values.length - 1] / MOST_BINS);
    let misfit = this.misfits.get(step);
    if (!misfit) {
      misfit = new CountMisfit(sample, {
        step,
        jitter: () => 1,
        noise: uncertainty.noise,
        slack: blur < searchBlur(this) ? SLACK.fine : SLACK.search,
      });
      this.misfits.set(step, misfit);
    }
    return misfit;
  }

  refine(model: OrbitModel, meter: WorkMeter): Pausable<Fit> {
    return refine(model, this, meter);
  }

  /** Tests coordinates as they are. `freedom` is how many of them were free to fit. */
  judge(points: Points, freedom: number): Fit {
    return judge(points, freedom, this.sample, this.uncertainty, this.countTest);
  }

  report({ points }: Fit): FitReport {
    return reportOn(points, this.sample, this.uncertainty);
  }
}

export const createEvidence: EvidenceFactory = ({ measurement, options }, atoms) => {
  if (measurement.kind !== 'distances') throw new Error(`A ${measurement.kind} measurement is not a list`);
  return new ListEvidence(measurement, atoms, options);
};
