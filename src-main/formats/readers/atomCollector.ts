import { InputError } from '../../geometry/inputError.ts';
import { MAX_ATOMS } from '../../geometry/limits.ts';

/** Far beyond any structure in any unit, and small enough to square and print in full. */
const LARGEST_COORDINATE = 1e12;

/** Gathers a file's atoms within the limits. */
export class AtomCollector {
  readonly elements: string[] = [];
  readonly coordinates: number[] = [];

  add(element: string, position: number[], line: number): void {
    if (this.elements.length === MAX_ATOMS) throw new TooManyAtomsError(line);
    if (position.some((value) => Math.abs(value) > LARGEST_COORDINATE)) {
      throw new InputError('a coordinate is beyond the limit of 1e12', { line });
    }
    this.elements.push(element);
    this.coordinates.push(...position);
  }
}

export class TooManyAtomsError extends InputError {
  constructor(line: number) {
    super(`the structure has more than the limit of ${MAX_ATOMS} atoms`, { line });
  }
}
