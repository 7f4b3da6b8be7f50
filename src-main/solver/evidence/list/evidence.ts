import type { DistanceList } from '../../../geometry/measurement.ts';
import { pairDistances } from '../../../geometry/points.ts';
import type { Dimension, Points } from '../../../geometry/points.ts';
import type { OrbitModel } from '../../model/orbitModel.ts';
import { relax } from '../../model/relax.ts';
import type { Misfit } from '../../model/relax.ts';
import { release } from '../../model/release.ts';
import type { Pausable, WorkMeter } from '../../model/work.ts';
import type { SolveOptions } from '../../options.ts';
import { searchBlur } from '../evidence.ts';
import type { Evidence, EvidenceFactory, ExactList, Fit, FitReport, Guide, Strength } from '../evidence.ts';
import { finalAssignment, residuals } from './assign.ts';
import { CountMisfit } from './countMisfit.ts';
import { CountTest } from './countTest.ts';
import { isDecisive, isExhaustible } from './information.ts';
import { FAILURE_PENALTY, judge } from './judge.ts';
import { refineAssigned } from './refineAssigned.ts';
import { reportOn } from './report.ts';
import { sampleOf } from './sample.ts';
import type { Sample } from './sample.ts';
import { uncertaintyOf } from './uncertainty.ts';
import type { Uncertainty } from './uncertainty.ts';
import { T } from '../../methods/growth/tune.ts';

/** In bonds: from here on, sorting finds the right assignment. */
const FINEST_BLUR = 0.003;
const BLUR_DIVISOR = 3;
const MOST_BINS = 20_000;
/** In bonds: with more noise than this, fitting each value would bend the structure to follow the noise. */
const NOISE_WORTH_MODELLING = 0.002;
/** A model this far inside the goal needs no finer blurs before it is assigned. */
const SHARP_ALREADY = 1e-4;
const STOPPING = { iterations: 60, leastGain: 0.01, longestStep: 0.1 };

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

  private readonly sample: Sample;
  private readonly uncertainty: Uncertainty;
  private readonly misfits: Map<number, Misfit> = new Map();
  /** Absent when the assignment's residuals say all there is to say. */
  private readonly countTest: CountTest | undefined;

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
      misfit = new CountMisfit(sample, { step, jitter: () => 1, noise: uncertainty.noise, slack: T.slack });
      this.misfits.set(step, misfit);
    }
    return misfit;
  }

  *refine(start: OrbitModel, meter: WorkMeter): Pausable<Fit> {
    const { sample, uncertainty } = this;
    const coarse = this.misfitAt(searchBlur(this));
    const coarseCost = yield* relax(start, coarse, STOPPING, meter);
    const failure: Fit = {
      points: start.placedPoints(),
      score: FAILURE_PENALTY + Math.log(1 + coarseCost) + 0.25 * Math.log(1 + start.freedom),
      explains: false,
    };
    if (coarseCost > coarse.goal) return failure;
    const isSharp = coarseCost < SHARP_ALREADY * coarse.goal;
    if (isSharp && sample.complete && uncertainty.precise) {
      // An exactly symmetric structure is already right to the last digit, and releasing it would move nothing.
      const { rms } = residuals(sample, finalAssignment(sample, failure.points, uncertainty.sigma));
      meter.add(200 * sample.pairs);
      if (rms <= 2 * uncertainty.noise) return this.judge(failure.points, start.freedom);
    }
    const sharpened = isSharp ? start : yield* this.sharpen(start, meter);
    if (!sharpened) return failure;

    const model = release(sharpened, uncertainty.sigma / 10);
    if (this.countTest && uncertainty.independent && uncertainty.sigma > NOISE_WORTH_MODELLING) {
      const distances = pairDistances(model.points);
      this.countTest.chiSquare(distances);
      // Stopping at the expected χ² leaves the noise unfitted.
      yield* relax(
        model,
        this.countTest.misfit,
        { ...STOPPING, goal: this.countTest.expectation(distances).mean },
        meter,
      );
    } else {
      yield* refineAssigned(model, sample, uncertainty, meter);
    }
    meter.add((this.countTest ? 2000 : 200) * sample.pairs);
    const fit = this.judge(model.points, sharpened.freedom);
    return fit.explains ? fit : failure;
  }

  /** Tests coordinates as they are. `freedom` is how many of them were free to fit. */
  judge(points: Points, freedom: number): Fit {
    return judge(points, freedom, this.sample, this.uncertainty, this.countTest);
  }

  report({ points }: Fit): FitReport {
    return reportOn(points, this.sample, this.uncertainty);
  }

  /** Relaxes against ever finer detail, dropping the symmetry if it is in the way. Undefined if the model falls behind. */
  private *sharpen(start: OrbitModel, meter: WorkMeter): Pausable<OrbitModel | undefined> {
    const finest = Math.max(FINEST_BLUR, 2 * this.uncertainty.noise);
    let model = start.filter();
    for (let blur = searchBlur(this) / BLUR_DIVISOR; blur >= finest; blur /= BLUR_DIVISOR) {
      const misfit = this.misfitAt(blur);
      const stopping = { ...STOPPING, goal: misfit.goal / 100 };
      let cost = yield* relax(model, misfit, stopping, meter);
      if (cost > misfit.goal && model.group.operations.length > 1) {
        model = release(model, blur / 2);
        cost = yield* relax(model, misfit, stopping, meter);
      }
      if (cost > T.sharp * misfit.goal) return undefined;
    }
    return model;
  }
}

export const createEvidence: EvidenceFactory = ({ measurement, options }, atoms) => {
  if (measurement.kind !== 'distances') throw new Error(`A ${measurement.kind} measurement is not a list`);
  return new ListEvidence(measurement, atoms, options);
};
