import { InputError } from '../geometry/inputError.ts';

/** Coordinates were given where a measurement is needed. */
export class StructureFileError extends InputError {
  constructor(file?: string) {
    super('this file holds coordinates, not distances; "interpoint generate" makes a distance list from them', {
      file,
    });
  }
}
