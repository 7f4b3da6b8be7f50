import type { Dimension } from '../../../geometry/points.ts';
import type { Sample } from './sample.ts';

/** A bin this many σ wide holds as much uncertainty as a Gaussian does. */
const BIN_SIGMAS = Math.sqrt(2 * Math.PI * Math.E);
/** In nats: odds of a million to one against a fit by chance. */
const SAFETY_MARGIN = 14;
/** A search meets every shape of so few atoms, if the values can be dealt to their pairs in so few ways. */
const EXHAUSTIBLE = { atoms: 6, assignments: 200 };

function logFactorial(count: number): number {
  return count < 2 ? 0 : count * Math.log(count) - count + 0.5 * Math.log(2 * Math.PI * count);
}

/** How surprising the list's fine detail is, given only its broad envelope, beyond the surprise of noise. */
function detailInformation({ values: all, classes, envelope }: Sample, width: number): number {
  const { values, copies } = classes;
  // The Poisson means of all bins, the empty ones too, sum to the number of values.
  let nats = all.length;
  for (let first = 0, next = 0; first < values.length; first = next) {
    const bin = Math.floor(values[first] / width);
    let count = 0;
    while (next < values.length && Math.floor(values[next] / width) === bin) count += copies[next++];
    const mean = envelope(values[first]) * width;
    nats +=
      logFactorial(count) - count * Math.log(mean) - 0.5 * Math.log(1 + 2 * Math.PI * Math.E * Math.min(count, mean));
  }
  return nats;
}

/** Whether a list has so few candidate shapes that it need not rule any out by itself. */
export function isExhaustible({ values, atoms, complete }: Sample, sigma: number): boolean {
  if (!complete || atoms > EXHAUSTIBLE.atoms) return false;
  let logAssignments = logFactorial(values.length) - logFactorial(atoms);
  for (let first = 0, next = 0; first < values.length; first = next) {
    while (values[next] - values[first] <= BIN_SIGMAS * sigma) next++;
    logAssignments -= logFactorial(next - first);
  }
  return logAssignments <= Math.log(EXHAUSTIBLE.assignments);
}

/**
 * Whether a list at this resolution says more than it takes to write down any structure's coordinates.
 * If not, wrong shapes are expected to fit it, whether or not a search meets one.
 */
export function isDecisive(sample: Sample, dimension: Dimension, sigma: number): boolean {
  const { values, atoms } = sample;
  const width = BIN_SIGMAS * sigma;
  const freedom = Math.max(1, dimension * atoms - (dimension * (dimension + 1)) / 2);
  const perCoordinate = Math.log(1 + values[values.length - 1] / width);
  const structures = Math.max(freedom, freedom * perCoordinate - logFactorial(atoms));
  return values.length > freedom && detailInformation(sample, width) > structures + SAFETY_MARGIN;
}
