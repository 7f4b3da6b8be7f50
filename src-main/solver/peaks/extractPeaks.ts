import { InputError } from '../../geometry/inputError.ts';
import type { Curve, PeakTable } from '../../geometry/measurement.ts';
import { pairCount } from '../../geometry/points.ts';
import { curveFitOf, denseModel } from '../evidence/curve/curveFit.ts';
import { CurveModel } from '../evidence/curve/curveModel.ts';
import { analyseCurve } from '../evidence/curve/observedCurve.ts';
import type { AnalysedCurve } from '../evidence/curve/observedCurve.ts';
import type { CurveOptions } from '../evidence/curve/options.ts';
import { dot } from '../evidence/curve/signal.ts';
import { addScaled, peakSignal, refineGaussians, residualOf } from './gaussianFit.ts';
import type { Gaussian } from './gaussianFit.ts';
import { FWHM_PER_SIGMA } from './peak.ts';
import type { PeakExtraction } from './peak.ts';

export interface PeakOptions {
  /** Scales the multiplicities to add up to this many atoms' pairs. */
  atoms?: number;
  curve?: CurveOptions;
}

/** A peak stays if it lowers n·ln(misfit) by this much: Akaike's two for each of its three parameters. */
const PEAK_PRICE = 6;

/** A peak must also explain this share of the variance. Less is within the errors of the model's peak shape. */
const LEAST_GAIN = 3e-4;

/** A peak that explains this share stays anyway: against a residual still full of peaks, none looks significant. */
const SURE_GAIN = 3e-3;

/** Each peak takes at least this many independent points. */
const POINTS_PER_PEAK = 2.5;

/** The standard deviation of ln(σ) among peaks. Without it, wide peaks trade their area with the baseline. */
const WIDTH_SPREAD = 0.2;

/** The baseline's cut-off in Q, times rmax. It is stiffer than a structure's, since free peaks could trade with it. */
const BASELINE_PHASE = 7.5;

/** A new peak is refined with this many neighbours. */
const NEIGHBOURS = 5;

/** Steps of refinement for a new peak, and for all peaks at the end. */
const LOCAL_STEPS = 8;
const FINAL_STEPS = 20;

/** Adds the peak that best matches the residual, again and again, while it pays. */
function findGaussians(curve: AnalysedCurve): Gaussian[] {
  const model = new CurveModel(curve);
  const points = model.independentPoints;
  const typical = (model.profile.bondWidth + model.profile.farWidth) / 2;
  const last = Math.min(curve.rmax, (curve.structureEnd ?? Infinity) + curve.firstPeak.sigma);
  const probes = model.r
    .flatMap((r) => [r, r + 1.5 * model.shapes.binWidth])
    .filter((position) => position > curve.firstPeak.position - curve.firstPeak.sigma && position < last)
    .map((position) => ({ position, signal: model.baseline.removeFrom(peakSignal(model, position, typical)) }))
    .map((probe) => ({ ...probe, power: dot(probe.signal, probe.signal) }));

  let peaks: Gaussian[] = [];
  let residual = model.target;
  let misfit = 1;
  const prior = (): { sigma: number; stiffness: number } => ({
    sigma: peaks.length ? Math.exp(peaks.reduce((sum, { sigma }) => sum + Math.log(sigma), 0) / peaks.length) : typical,
    stiffness: misfit / points / WIDTH_SPREAD ** 2,
  });
  const refineAll = (steps: number): void => {
    peaks = refineGaussians(model, model.target, peaks, prior(), steps);
    residual = residualOf(model, model.target, peaks);
    misfit = dot(residual, residual);
  };
  let settled = false;
  while (probes.length && (peaks.length + 1) * POINTS_PER_PEAK <= points) {
    const matches = probes.map(({ signal, power }) => dot(signal, residual) / Math.sqrt(power));
    const match = Math.max(...matches);
    if (!(match > 0)) break;
    const { position, power } = probes[matches.indexOf(match)];
    const byNearness = peaks.toSorted((a, b) => Math.abs(a.position - position) - Math.abs(b.position - position));
    const [near, far] = [byNearness.slice(0, NEIGHBOURS), byNearness.slice(NEIGHBOURS)];
    const rest = residualOf(model, model.target, far);
    const added = { position, sigma: prior().sigma, area: match / Math.sqrt(power) };
    const refined = refineGaussians(model, rest, [...near, added], prior(), LOCAL_STEPS);
    const left = residualOf(model, rest, refined);
    const lower = dot(left, left);
    const significant = points * Math.log(misfit / lower) > PEAK_PRICE && misfit - lower > LEAST_GAIN;
    if (significant || misfit - lower > SURE_GAIN) {
      [peaks, residual, misfit, settled] = [[...far, ...refined], left, lower, false];
    } else if (settled || !peaks.length) break;
    else {
      refineAll(LOCAL_STEPS);
      settled = true;
    }
  }
  if (!peaks.length) throw new InputError('no peak stands out from the noise of this curve');
  refineAll(FINAL_STEPS);
  return peaks;
}

function gaussiansOfTable({ positions, widths, areas }: PeakTable): Gaussian[] {
  return positions.map((position, k) => ({ position, sigma: widths[k] / FWHM_PER_SIGMA, area: areas[k] }));
}

/** The peaks of a curve within its range, or those of a table as they stand, with areas turned into pair counts. */
export function extractPeaks(measurement: Curve | PeakTable, options: PeakOptions = {}): PeakExtraction {
  const analysed = analyseCurve(measurement, options.curve);
  const curve = { ...analysed, baselineCutOff: Math.min(analysed.baselineCutOff, BASELINE_PHASE / analysed.rmax) };
  const found = measurement.kind === 'peaks' ? gaussiansOfTable(measurement) : findGaussians(curve);
  const gaussians = found
    .filter(({ position, area }) => area > 0 && position >= curve.rmin && position <= curve.rmax)
    .sort((a, b) => a.position - b.position);
  if (!gaussians.length) throw new InputError('no peak lies within the range');

  const dense = denseModel(curve);
  for (const { position, sigma, area } of gaussians) addScaled(dense.peaks, peakSignal(dense, position, sigma), area);
  const qdamp = curve.qdamp ?? 0;
  const profile = { ...dense.profile, bondWidth: gaussians[0].sigma, farWidth: gaussians[gaussians.length - 1].sigma };
  const fit = curveFitOf(curve, dense, { ...profile, qdamp }, 3 * gaussians.length);

  const areas = gaussians.map(({ position, area }) => area * Math.exp(0.5 * (qdamp * position) ** 2));
  const { atoms } = options;
  const scale = atoms ? pairCount(atoms) / areas.reduce((sum, area) => sum + area) : 1 / areas[0];
  return {
    peaks: gaussians.map(({ position, sigma }, k) => ({
      position,
      width: sigma * FWHM_PER_SIGMA,
      multiplicity: scale * areas[k],
    })),
    fit,
    scaleNote: atoms
      ? `The multiplicities add up to the ${pairCount(atoms)} pairs of ${atoms} atoms.`
      : 'The multiplicities are relative to the first peak. Give the atom count to turn them into pair counts.',
  };
}
