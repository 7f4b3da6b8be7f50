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
import { assign, residuals, unexplainedValues } from './assign.ts';
import { CountMisfit } from './countMisfit.ts';
import { CountTest } from './countTest.ts';
import { isDecisive } from './information.ts';
import { refineAssigned } from './refineAssigned.ts';
import { EXPLAINED_WITHIN, reportOn } from './report.ts';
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
/** Up to this many atoms a search meets every shape that fits, so the list need not rule them out by itself. */
const EXHAUSTIBLE_ATOMS = 6;
/** In nats: about what it takes to state one coordinate. */
const PARAMETER_COST = 3;
/** In nats: a value that a structure has to call false. */
const UNEXPLAINED_COST = 3;
/** Puts every fit that fails behind every fit that explains the list. */
const FAILURE_PENALTY = 20;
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
  /** A free structure can bend to fit noise, so the only lead that counts is in values explained: ten of them. */
  readonly rivalMargin: number = 10 * UNEXPLAINED_COST;

  private readonly sample: Sample;
  private readonly uncertainty: Uncertainty;
  private readonly misfits: Map<number, Misfit> = new Map();
  /** Absent when the assignment's residuals say all there is to say. */
  private readonly countTest: CountTest | undefined;

  constructor(list: DistanceList, atoms: number, options: SolveOptions) {
    const sample = (this.sample = sampleOf(list, atoms, options));
    const uncertainty = (this.uncertainty = uncertaintyOf(sample, list, options));
    const { values, pairs, complete, reusable } = sample;
    this.atoms = atoms;
    this.dimension = options.dimension;
    this.unit = sample.unit;
    this.resolution = uncertainty.sigma;
    this.guide = {
      values,
      weights: new Float64Array(values.length).fill(pairs / values.length),
      looseness: reusable ? 1 : complete ? 0 : 0.1,
    };
    if (complete)
      this.exactList = {
        values,
        error: uncertainty.independent
          ? 3 * uncertainty.noise
          : Math.max(uncertainty.roundingStep / 2, uncertainty.noise),
      };
    if (!reusable && (uncertainty.independent || !complete)) this.countTest = new CountTest(sample, uncertainty);

    const decisive = isDecisive(sample, this.dimension, uncertainty.sigma);
    if (decisive) this.strength = complete && uncertainty.precise ? 'proof' : 'strong';
    else this.strength = complete && atoms <= EXHAUSTIBLE_ATOMS ? 'strong' : 'weak';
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
    const sharpened = coarseCost <= coarse.goal ? yield* this.sharpen(start, meter) : undefined;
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
    const { sample, uncertainty, countTest } = this;
    const assignment = assign(sample, points, EXPLAINED_WITHIN * uncertainty.sigma);
    const { rms } = residuals(sample, assignment, uncertainty.sigmaOf);
    const unexplained = unexplainedValues(sample, assignment, (value) => EXPLAINED_WITHIN * uncertainty.sigmaOf(value));
    const farPairs =
      sample.reusable &&
      assignment.pairs.some(
        (pair, row) =>
          Math.abs(assignment.distances[pair] - sample.values[assignment.values[row]]) >
          EXPLAINED_WITHIN * uncertainty.sigmaOf(assignment.values[row]),
      );
    // Three standard errors of an RMS, and a fifth for the luck of rounding, which copies of a value share.
    const rmsLimit = 1.2 + 3 / Math.sqrt(2 * assignment.values.length);
    let explains = rms <= rmsLimit && unexplained.length <= sample.mostFalse && !farPairs;
    let chiSquare = rms * rms;
    if (explains && countTest) {
      chiSquare = countTest.chiSquare(assignment.distances);
      explains = chiSquare <= countTest.expectation(assignment.distances).limit;
    }
    const misfit = UNEXPLAINED_COST * unexplained.length;
    const score = Math.log(1 + misfit + chiSquare / 2 + PARAMETER_COST * freedom) + (explains ? 0 : FAILURE_PENALTY);
    return { points, score, misfit, explains };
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
