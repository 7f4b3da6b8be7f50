import { InvalidArgumentError, Option } from 'commander';
import { parseInteger, parseNumber } from '../arguments.ts';
import type { FlagGroup } from '../flagGroup.ts';

function parseAtoms(text: string): number | [number, number] {
  const [, first, last] = /^(\d+)(?:\.\.(\d+))?$/.exec(text.trim()) ?? [];
  if (!first) throw new InvalidArgumentError('It must be a count, such as 60, or a range, such as 50..70.');
  if (!last || Number(last) === Number(first)) return Number(first);
  if (Number(last) < Number(first)) throw new InvalidArgumentError('The smaller count comes first.');
  return [Number(first), Number(last)];
}

export const flags: FlagGroup = {
  heading: 'About the structure and the data',
  options: [
    new Option(
      '--atoms <count>',
      'such as 60; 50..70 tries each count and ranks them (default: from a complete list)',
    ).argParser(parseAtoms),
    new Option('--formula <formula>', 'such as Cd56Se35: the atom count and the elements'),
    new Option('--dimension <1|2|3>', 'on a line, in a plane or in space (default: 3)').argParser(parseInteger),
    new Option('--symmetry <group>', 'auto, none, or a point group such as D5h (default: auto)'),
    new Option(
      '--tolerance <sigma>',
      "the standard deviation of a distance in Å (default: from the file's esds or digits)",
    ).argParser(parseNumber),
    new Option('--outliers <share>', 'at most this share of the values is false, up to 0.5 (default: 0)').argParser(
      parseNumber,
    ),
    new Option('--multiplicity <kind>', 'unknown: each value may be used any number of times').choices([
      'known',
      'unknown',
    ]),
  ],
  toOptions: ({ atoms, formula, dimension, symmetry, tolerance, outliers, multiplicity }) => ({
    ...(Array.isArray(atoms) ? { atomRange: atoms as [number, number] } : { atoms }),
    formula,
    dimension,
    symmetry,
    tolerance,
    outliers,
    multiplicity,
  }),
};
