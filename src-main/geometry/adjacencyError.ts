import { distanceBetween, pairCount, pairDistances } from './points.ts';

/** Weighted edges between atoms, which are counted from 0. */
export interface Graph {
  first: number[];
  second: number[];
  values: number[];
}

/** The parts of a Solution that say which value went to which pair. */
export interface AssignedRun {
  assignment: Graph;
  paper?: { assignment: Graph };
}

/**
 * Liberti's ‖Adj(G′) − Adj(G*)‖₁ / N: the mean, over all pairs, of the difference between the value a run gave the pair
 * (0 if none) and its distance in the reference. `partners` gives each reference atom's number in the run, as
 * `superpose` finds it. Undefined for a run that assigns no values, such as a fit to a curve, or whose atoms do not
 * match the reference's one to one.
 */
export function adjacencyError(
  reference: ArrayLike<number>,
  run: AssignedRun,
  partners: ArrayLike<number>,
): number | undefined {
  const { first, second, values } = run.paper?.assignment ?? run.assignment;
  const atoms = reference.length / 3;
  const isForeign = (atom: number): boolean => atom < 0 || atom >= atoms;
  if (values.length === 0 || [Array.from(partners), first, second].some((list) => list.some(isForeign)))
    return undefined;
  const inReference = new Int32Array(atoms);
  for (let atom = 0; atom < atoms; atom++) inReference[partners[atom]] = atom;

  // Begin as if no pair had a value, then correct the pairs that have one.
  let sum = pairDistances(reference).reduce((total, distance) => total + distance, 0);
  values.forEach((value, edge) => {
    const distance = distanceBetween(reference, inReference[first[edge]], inReference[second[edge]]);
    sum += Math.abs(value - distance) - distance;
  });
  return Math.max(0, sum) / pairCount(atoms);
}
