import { minimise } from './minimise.ts';
import type { Stopping } from './minimise.ts';
import type { OrbitModel } from './orbitModel.ts';
import type { Pausable, WorkMeter } from './work.ts';

/** A smooth cost of a whole model's distances, in bonds. */
export interface Misfit {
  /**
   * The first `count` distances each stand for `weights[k]` pairs; under C1 they come in pair order, with weight 1.
   * Writes the cost's derivative by each distance to `slopes`.
   */
  evaluate(distances: Float64Array, weights: Float64Array, count: number, slopes: Float64Array): number;
  /** The work of one evaluation apart from its loop over the distances; see MILLISECOND. */
  overhead: number;
  /** A model that costs less than this may be right, and is worth refining. */
  goal: number;
}

const WORK_PER_DISTANCE = 12;

/** Shared by all relaxations: an evaluation never pauses, so none sees another's contents. */
const scratch = { distances: new Float64Array(0), weights: new Float64Array(0), slopes: new Float64Array(0) };

/** Each leading atom against every later atom: that stands for all pairs, at about 1/order of their number. */
function measurePairs({ points, starts, atoms, orbits }: OrbitModel): number {
  let needed = 0;
  for (let orbit = 0; orbit < orbits.length; orbit++) needed += atoms - starts[orbit] - 1;
  if (scratch.distances.length < needed) {
    for (const name of ['distances', 'weights', 'slopes'] as const) scratch[name] = new Float64Array(needed);
  }
  const { distances, weights } = scratch;
  let pair = 0;
  for (let orbit = 0; orbit < orbits.length; orbit++) {
    const leader = starts[orbit];
    const end = starts[orbit + 1];
    const x = points[3 * leader];
    const y = points[3 * leader + 1];
    const z = points[3 * leader + 2];
    for (let other = leader + 1; other < atoms; other++, pair++) {
      const dx = x - points[3 * other];
      const dy = y - points[3 * other + 1];
      const dz = z - points[3 * other + 2];
      distances[pair] = Math.sqrt(dx * dx + dy * dy + dz * dz);
      weights[pair] = other < end ? (end - leader) / 2 : end - leader;
    }
  }
  return pair;
}

function gradientByAtom({ points, starts, atoms, orbits }: OrbitModel, byAtom: Float64Array): void {
  const { distances, slopes } = scratch;
  byAtom.fill(0);
  let pair = 0;
  for (let orbit = 0; orbit < orbits.length; orbit++) {
    const leader = 3 * starts[orbit];
    const x = points[leader];
    const y = points[leader + 1];
    const z = points[leader + 2];
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let other = leader + 3; other < 3 * atoms; other += 3, pair++) {
      const factor = slopes[pair] / (distances[pair] + 1e-30);
      const alongX = factor * (x - points[other]);
      const alongY = factor * (y - points[other + 1]);
      const alongZ = factor * (z - points[other + 2]);
      sumX += alongX;
      sumY += alongY;
      sumZ += alongZ;
      byAtom[other] -= alongX;
      byAtom[other + 1] -= alongY;
      byAtom[other + 2] -= alongZ;
    }
    byAtom[leader] += sumX;
    byAtom[leader + 1] += sumY;
    byAtom[leader + 2] += sumZ;
  }
}

/** Carries each image's gradient back to its leading atom. */
function gradientByOrbit(
  { starts, orbits }: OrbitModel,
  byAtom: Float64Array,
  scales: number[],
  gradient: Float64Array,
): void {
  for (let orbit = 0; orbit < orbits.length; orbit++) {
    const { images, projector } = orbits[orbit];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let image = 0, at = 3 * starts[orbit]; image < images.length; image++, at += 3) {
      const operation = images[image];
      x += operation[0] * byAtom[at] + operation[3] * byAtom[at + 1] + operation[6] * byAtom[at + 2];
      y += operation[1] * byAtom[at] + operation[4] * byAtom[at + 1] + operation[7] * byAtom[at + 2];
      z += operation[2] * byAtom[at] + operation[5] * byAtom[at + 1] + operation[8] * byAtom[at + 2];
    }
    for (let axis = 0; axis < 3; axis++) {
      const row = 3 * axis;
      gradient[3 * orbit + axis] =
        (projector[row] * x + projector[row + 1] * y + projector[row + 2] * z) / scales[orbit];
    }
  }
}

/** Moves a whole model downhill, keeping its symmetry, and returns its cost. No iterations only evaluates it. */
export function* relax(model: OrbitModel, misfit: Misfit, stopping: Stopping, meter: WorkMeter): Pausable<number> {
  // Large orbits are stiffer; scaling by the root of their size evens out the curvature.
  const scales = model.orbits.map(({ images }) => Math.sqrt(images.length / model.group.operations.length));
  const position = model.leaders().map((value, k) => value * scales[Math.floor(k / 3)]);
  const byAtom = new Float64Array(3 * model.atoms);
  const place = (at: Float64Array): void => {
    for (let orbit = 0; orbit < scales.length; orbit++) {
      const scale = scales[orbit];
      model.move(orbit, at[3 * orbit] / scale, at[3 * orbit + 1] / scale, at[3 * orbit + 2] / scale);
    }
  };
  const objective = (at: Float64Array, gradient: Float64Array): number => {
    place(at);
    const count = measurePairs(model);
    const cost = misfit.evaluate(scratch.distances, scratch.weights, count, scratch.slopes);
    gradientByAtom(model, byAtom);
    gradientByOrbit(model, byAtom, scales, gradient);
    meter.add(misfit.overhead + WORK_PER_DISTANCE * (count + 2 * model.atoms));
    return cost;
  };
  const cost = yield* minimise(objective, position, stopping, meter);
  place(position);
  return cost;
}
