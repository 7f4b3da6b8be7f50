import { elementsOfFormula } from '../geometry/elements.ts';
import { InputError } from '../geometry/inputError.ts';
import { MAX_ATOMS } from '../geometry/limits.ts';
import type { Measurement } from '../geometry/measurement.ts';
import { atomsOfCompleteList, pairCount } from '../geometry/points.ts';
import { groupName, suitsDimension } from '../geometry/symmetry/pointGroups.ts';
import type { SolveRequest } from './method.ts';
import type { SolveOptions } from './options.ts';

/** The longest value over the shortest. Histograms span this range, and no real structure comes near it. */
const WIDEST_RANGE = 1e9;

function inferAtoms(measurement: Measurement, { multiplicity }: SolveOptions): number {
  if (measurement.kind === 'edges') {
    return measurement.first.reduce((most, first, edge) => Math.max(most, first, measurement.second[edge]), 0) + 1;
  }
  if (measurement.kind !== 'distances' || multiplicity === 'unknown') {
    throw new InputError('these data do not tell the number of atoms; give --atoms or --formula');
  }
  const { length } = measurement.values;
  const atoms = atomsOfCompleteList(length);
  if (atoms) return atoms;
  const fewer = Math.floor((1 + Math.sqrt(1 + 8 * length)) / 2);
  throw new InputError(
    `${length} values fit no number of atoms (${fewer} atoms have ${pairCount(fewer)}, ${fewer + 1} have ${pairCount(fewer + 1)}); ` +
      'give --atoms if some are missing or surplus',
  );
}

function checkSymmetry({ symmetry, dimension }: SolveOptions): void {
  if (symmetry === 'auto' || symmetry === 'none') return;
  const name = groupName(symmetry);
  if (!name)
    throw new InputError(`symmetry "${symmetry}" is not auto, none or a Schoenflies symbol such as C2v, D5h, Td or Ih`);
  if (!suitsDimension(name, dimension)) {
    throw new InputError(
      `symmetry ${name} does not apply in dimension ${dimension}; use ${dimension === 1 ? 'Ci' : 'Cs, Cn or Cnv'}`,
    );
  }
}

function checkValues(values: number[]): void {
  let [shortest, longest] = [Infinity, 0];
  for (const value of values) {
    shortest = Math.min(shortest, value);
    longest = Math.max(longest, value);
  }
  if (!values.length || !(shortest > 0 && longest < Infinity))
    throw new InputError('a list needs values, all of them positive numbers');
  if (longest / shortest > WIDEST_RANGE)
    throw new InputError(`the values range from ${shortest} to ${longest}, too widely for one structure`);
}

/** Quickly settles the atom count, or throws an InputError if the data and the options do not go together. */
export function checkRequest({ measurement, options }: SolveRequest): { atoms: number; atomsInferred: boolean } {
  checkSymmetry(options);
  if (measurement.kind === 'distances') checkValues(measurement.values);
  const inFormula = options.formula === undefined ? undefined : elementsOfFormula(options.formula).length;
  if (options.atomRange && options.atomRange[0] > options.atomRange[1])
    throw new InputError('the range of atom counts runs backwards');
  // A formula of one atom, such as Au, only names the element.
  const byFormula = inFormula === 1 ? undefined : inFormula;
  if (options.atoms && byFormula && options.atoms !== byFormula) {
    throw new InputError(`the formula ${options.formula} has ${byFormula} atoms, not ${options.atoms}`);
  }
  if (options.atomRange && byFormula)
    throw new InputError(`the formula ${options.formula} fixes the number of atoms; to scan it, name only the element`);
  const given = options.atoms ?? options.atomRange?.[0] ?? byFormula;
  const atoms = given ?? inferAtoms(measurement, options);
  if (atoms > MAX_ATOMS) throw new InputError(`${atoms} atoms are more than the limit of ${MAX_ATOMS}`);
  return { atoms, atomsInferred: given === undefined };
}
