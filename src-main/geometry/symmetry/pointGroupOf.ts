import { centred, distanceBetween } from '../points.ts';
import type { Points } from '../points.ts';
import { cross, norm, pointAt, scaled } from '../vectors.ts';
import type { Vector } from '../vectors.ts';
import { apply, compose, trace } from './operations.ts';
import type { Operation } from './operations.ts';

/** An operation found from two atoms carries their errors too. */
const ERROR_GROWTH = 3;
const RETRIES = 4;
/** By the number of rotations and the highest fold. */
const POLYHEDRAL_FAMILIES: Record<string, string | undefined> = { '12/3': 'T', '24/4': 'O', '60/5': 'I' };

interface Symmetry {
  operation: Operation;
  proper: boolean;
}

function unit(vector: Vector): Vector {
  return scaled(vector, 1 / norm(vector));
}

/** Orthonormal rows: along `a`, across it towards `b`, and normal to both with the given sign. */
function frame(a: Vector, b: Vector, hand: number): Operation {
  const along = unit(a);
  const normal = unit(cross(a, b));
  return [...along, ...cross(normal, along), hand * normal[0], hand * normal[1], hand * normal[2]];
}

function transposed(m: Operation): Operation {
  return [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]];
}

/** Tells whether a place is taken by an atom, by bisection along one arbitrary direction. */
function occupancyTest(atoms: Vector[], reach: number): (place: Vector) => boolean {
  const heightOf = (place: Vector): number => 0.48 * place[0] + 0.6 * place[1] + 0.64 * place[2];
  const sorted = atoms.toSorted((a, b) => heightOf(a) - heightOf(b));
  const heights = sorted.map(heightOf);
  return (place) => {
    const height = heightOf(place);
    let low = 0;
    for (let high = heights.length; low < high;) {
      const middle = (low + high) >> 1;
      if (heights[middle] < height - reach) low = middle + 1;
      else high = middle;
    }
    for (let k = low; k < heights.length && heights[k] <= height + reach; k++) {
      const atom = sorted[k];
      if ((atom[0] - place[0]) ** 2 + (atom[1] - place[1]) ** 2 + (atom[2] - place[2]) ** 2 <= reach * reach)
        return true;
    }
    return false;
  };
}

/** The symbol of a set of symmetries, or undefined if they are not a whole group. */
function classify(symmetries: Symmetry[]): string | undefined {
  const traces = symmetries.filter(({ proper }) => proper).map(({ operation }) => trace(operation));
  const improper = symmetries.filter(({ proper }) => !proper).map(({ operation }) => trace(operation));
  if (improper.length && improper.length !== traces.length) return undefined;
  const folds = traces.map((value) => Math.acos(Math.max(-1, Math.min(1, (value - 1) / 2)))).sort((a, b) => a - b);
  const fold = folds.length > 1 ? Math.round((2 * Math.PI) / folds[1]) : 1;
  // A mirror is an improper turn by nothing; the smallest other one is half the principal turn.
  const mirrors = improper.filter((value) => value > 2 * Math.cos(Math.PI / (2 * fold)) - 1).length;

  if (traces.length === fold) {
    if (!improper.length) return `C${fold}`;
    if (fold === 1) return mirrors ? 'Cs' : 'Ci';
    return mirrors === 0 ? `S${2 * fold}` : `C${fold}${mirrors === 1 ? 'h' : 'v'}`;
  }
  if (traces.length === 2 * fold) return `D${fold}${!improper.length ? '' : mirrors > fold ? 'h' : 'd'}`;
  const family = POLYHEDRAL_FAMILIES[`${traces.length}/${fold}`];
  if (!family || !improper.length) return family;
  return family === 'T' && mirrors === 6 ? 'Td' : `${family}h`;
}

function groupWithin(points: Points, atoms: Vector[], tolerance: number): string | undefined {
  const radii = atoms.map(norm);
  const first = radii.indexOf(Math.max(...radii));
  const spans = atoms.map((atom) => norm(cross(atom, atoms[first])));
  const second = spans.indexOf(Math.max(...spans));
  const isTaken = occupancyTest(atoms, ERROR_GROWTH * tolerance);
  if (spans[second] <= tolerance * radii[first])
    return atoms.every(([x, y, z]) => isTaken([-x, -y, -z])) ? 'D∞h' : 'C∞v';

  const alike = (atom: number): number[] =>
    [...radii.keys()].filter((other) => Math.abs(radii[other] - radii[atom]) <= tolerance);
  const apart = distanceBetween(points, first, second);
  const toFrame = frame(atoms[first], atoms[second], 1);
  const seconds = alike(second);
  const symmetries: Symmetry[] = [];
  for (const a of alike(first)) {
    for (const b of seconds) {
      if (a === b || Math.abs(distanceBetween(points, a, b) - apart) > 2 * tolerance) continue;
      for (const hand of [1, -1]) {
        const operation = compose(transposed(frame(atoms[a], atoms[b], hand)), toFrame);
        if (atoms.every((atom) => isTaken(apply(operation, atom[0], atom[1], atom[2]))))
          symmetries.push({ operation, proper: hand > 0 });
      }
    }
  }
  return classify(symmetries);
}

/** The Schoenflies symbol of a structure whose atoms may each be off by about `tolerance`. Elements are ignored. */
export function pointGroupOf(structure: ArrayLike<number>, tolerance: number): string {
  const points = centred(structure);
  const atoms = Array.from({ length: points.length / 3 }, (_, atom) => pointAt(points, atom));
  // At the edge of the tolerance only part of a group passes; a tighter one then gives a subgroup.
  for (let retry = 0; retry < RETRIES; retry++) {
    const name = groupWithin(points, atoms, tolerance / 2 ** retry);
    if (name) return name;
  }
  return 'C1';
}
