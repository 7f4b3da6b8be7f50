import type { Dimension, Points } from '../../geometry/points.ts';
import type { SolveRequest } from '../method.ts';
import type { OrbitModel } from '../model/orbitModel.ts';
import type { Misfit } from '../model/relax.ts';
import type { Pausable, WorkMeter } from '../model/work.ts';
import type { Solution } from '../solution.ts';

/** The distances that a right model should have, as far as the data tell. It steers growth and need not be exact. */
export interface Guide {
  /** Ascending. */
  values: Float64Array;
  /** How many pairs each value stands for; they sum to the model's pair count. */
  weights: Float64Array;
  /** How far off the weights may be, as a share: 0 for a complete list. */
  looseness: number;
}

/** A complete list whose digits can be trusted, so that distances can be matched by look-up. */
export interface ExactList {
  /** Distinct and ascending. */
  values: Float64Array;
  copies: Float64Array;
  /** No value is further than this from its true distance. */
  error: number;
}

/** A refined structure, without symmetry imposed. */
export interface Fit {
  points: Points;
  /** The misfit with a penalty for free parameters, comparable between all fits to one evidence; lower is better. */
  score: number;
  /** The same without the penalty. Where it is given, rivals are judged by it. */
  misfit?: number;
  /** What progress shows, such as Rw. Without it, progress shows the report's RMS. */
  error?: number;
  /** Whether it explains the data to within their uncertainty. */
  explains: boolean;
  /** Whatever else the evidence fitted, as plain data, for its report. */
  detail?: unknown;
}

/**
 * What it means when a structure explains the data.
 * `proof`: only a shape with the very same distances could do as well.
 * `strong`: it is the answer if a search for rivals finds none. `weak`: too many shapes could, found or not.
 */
export type Strength = 'proof' | 'strong' | 'weak';

export type FitReport = Pick<Solution, 'rms' | 'mde' | 'assignment' | 'unexplained' | 'curveFit' | 'advice'> &
  Partial<Pick<Solution, 'elements'>> & {
    /** Replaces the general wording when the structure is not solved. */
    verdict?: string;
    /** A reason why a structure that would be solved is only ambiguous. */
    doubt?: string;
  };

/** The data as the search sees them. Every length here, and in the models it scores, is in bonds. */
export interface Evidence {
  readonly atoms: number;
  readonly dimension: Dimension;
  /** The typical bond, in the data's units. */
  readonly unit: number;
  /** The standard deviation of a distance. */
  readonly resolution: number;
  readonly guide: Guide;
  readonly exactList?: ExactList;
  readonly strength: Strength;
  /** A different shape that explains the data is a rival unless its score is worse by more than this. */
  readonly rivalMargin: number;
  /** Scales the work that the named strategies get on these data; 0 leaves one out. */
  readonly strategyShares?: Record<string, number>;
  /**
   * For data where a wrong shape with more freedom may pass while the right one just fails. Fits are then ranked by
   * score alone, and the run ends once attempts agree on the best and this much work has brought nothing better.
   */
  patienceFor?(best: Fit): number;
  /** The misfit with detail finer than `blur` smoothed away. Called often with the same few widths. */
  misfitAt(blur: number): Misfit;
  /** Refines a whole model, which it may change, and releases its symmetry. Quick when the model is hopeless. */
  refine(model: OrbitModel, meter: WorkMeter): Pausable<Fit>;
  /** The final figures, in the data's units. The advice is shown unless the structure is solved. */
  report(fit: Fit): FitReport;
}

/** Each kind of data lives in `evidence/<name>/evidence.ts`, which exports this as `createEvidence`. */
export type EvidenceFactory = (request: SolveRequest, atoms: number) => Evidence;

/** In bonds: sharp enough to tell shells apart, and blunt enough to forgive a roughly built model. */
const SEARCH_BLUR = 0.03;

/** The blur at which searches compare their models. */
export function searchBlur({ resolution }: Pick<Evidence, 'resolution'>): number {
  return Math.max(SEARCH_BLUR, resolution);
}
