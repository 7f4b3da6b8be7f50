import { InputError } from '../../geometry/inputError.ts';
import type { Curve, CurveConvention } from '../../geometry/measurement.ts';
import { checkEach, knownDeviations } from '../tables/readColumns.ts';
import type { ColumnValues } from '../tables/readColumns.ts';
import type { CurveHeader } from './curveHeader.ts';

const FEWEST_POINTS = 5;
/** In Å: below any bond, and above the worst ripples at the origin. */
const EMPTY_RANGE = [0.2, 0.8];
/** Over that range G(r), a line through the origin, spreads by 0.35 of its mean; Keen's G(r) is flat. */
const FLAT = 0.1;
/** In Å: a curve that ends before this shows one bond at most, and is more likely in nm. */
const SHORTEST_CURVE = 3;

function meanAndSpread(values: number[]): [number, number] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return [mean, Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length)];
}

/** Headings write G and g interchangeably, so the values decide: g tends to 1, the RDF grows as r², G swings about 0. */
function conventionOf(r: number[], y: number[]): CurveConvention {
  const quarter = (which: number): number[] => y.slice((which * y.length) >> 2, ((which + 1) * y.length) >> 2);
  const [middle] = meanAndSpread(quarter(1));
  const [tail, tailSpread] = meanAndSpread(quarter(3));
  if (tail > tailSpread && middle > 0 && tail > 3 * middle) return 'RDF';
  if (tail > tailSpread && Math.abs(tail - 1) < 0.2) return 'g';
  const empty = y.filter((_, point) => r[point] >= EMPTY_RANGE[0] && r[point] <= EMPTY_RANGE[1]);
  const [floor, floorSpread] = meanAndSpread(empty);
  return empty.length >= FEWEST_POINTS && floorSpread < -FLAT * floor ? 'keen-G' : 'G';
}

export function curveFrom(
  columns: ColumnValues,
  header: CurveHeader,
  convention: CurveConvention | undefined,
  warnings: string[],
): Curve {
  const { distance: r, pdf: y, esd, lines } = columns;
  // Gudrun pads its files with rows of zeros.
  while (r.length > 1 && r.at(-1) === 0 && y.at(-1) === 0 && r[1] > r[0])
    for (const column of [r, y, esd, lines]) column.pop();
  if (r.every((value, point) => point === 0 || value < r[point - 1]))
    for (const column of [r, y, esd, lines]) column.reverse();
  checkEach(r, lines, (value) => value >= 0, 'r must be zero or more');
  const backwards = r.findIndex((value, point) => point > 0 && value <= r[point - 1]);
  if (backwards > 0) {
    const cause = `r must rise from row to row, but ${r[backwards]} follows ${r[backwards - 1]}`;
    throw new InputError(cause, { line: lines[backwards] });
  }
  if (r.length < FEWEST_POINTS) {
    throw new InputError(`a curve needs at least ${FEWEST_POINTS} points, and this has ${r.length}`, {
      line: lines.at(-1),
    });
  }
  // Every writer gives σ = 0 at r = 0, where G is 0 by definition.
  if (r[0] === 0 && esd[0] === 0) esd[0] = esd[1];
  const sigmas = knownDeviations(columns, warnings);
  const { qmin, qmax, radiation } = header;
  if (!qmax) warnings.push('the file does not give Qmax; --qmax sets it');
  const end = r[r.length - 1];
  if (end < SHORTEST_CURVE) warnings.push(`the curve ends at ${end} Å; if r is in nm, use --unit nm`);
  return {
    kind: 'curve',
    r,
    y,
    ...(sigmas && { sigmas }),
    convention: convention ?? conventionOf(r, y),
    ...(qmin && { qmin }),
    ...(qmax && { qmax }),
    ...(radiation && { radiation }),
  };
}
