/** In bonds: wide enough to erase the shells and leave only the overall shape. */
const ENVELOPE_WIDTH = 0.35;
const STEPS_PER_WIDTH = 4;
const REACH = 4 * STEPS_PER_WIDTH;

/** The broad density of some weighted distances, per bond, as a function of distance. */
export function envelopeOf(values: Float64Array, weights: Float64Array): (distance: number) => number {
  // Very long structures get a wider envelope, which keeps the grid small.
  const step = Math.max(ENVELOPE_WIDTH / STEPS_PER_WIDTH, values[values.length - 1] / 400);
  const counts = new Float64Array(Math.ceil(values[values.length - 1] / step) + REACH + 2);
  for (let k = 0; k < values.length; k++) counts[Math.round(values[k] / step)] += weights[k];

  const density = new Float64Array(counts.length);
  const norm = 1 / (STEPS_PER_WIDTH * step * Math.sqrt(2 * Math.PI));
  for (let offset = -REACH; offset <= REACH; offset++) {
    const tap = norm * Math.exp(-0.5 * (offset / STEPS_PER_WIDTH) ** 2);
    const end = Math.min(counts.length, counts.length - offset);
    for (let bin = Math.max(0, -offset); bin < end; bin++) density[bin + offset] += tap * counts[bin];
  }

  return (distance) => {
    const position = Math.max(0, distance / step);
    const bin = Math.floor(position);
    return bin + 1 < density.length ? density[bin] + (position - bin) * (density[bin + 1] - density[bin]) : 0;
  };
}
