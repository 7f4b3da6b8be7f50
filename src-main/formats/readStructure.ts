import { InputError } from '../geometry/inputError.ts';
import type { Structure } from '../geometry/points.ts';
import { checkFileSize } from './limits.ts';
import { readMeasurement } from './readMeasurement.ts';
import { TooManyAtomsError } from './readers/atomCollector.ts';
import type { AtomCollector } from './readers/atomCollector.ts';
import { isPdbFile } from './readers/isPdbFile.ts';
import { readPdb } from './readers/pdb.ts';
import { readXyz } from './readers/xyz.ts';
import { StructureFileError } from './structureFileError.ts';
import { decode } from './text/decode.ts';

/** Enough for far more atoms than the limit allows, and quick to read. */
const OPENING_BYTES = 2 ** 19;

function atomsIn(bytes: Uint8Array): AtomCollector {
  const { lines } = decode(bytes);
  return isPdbFile(lines) ? readPdb(lines) : readXyz(lines);
}

/** Spares a huge structure the decoding of all its lines. Any other fault here may come of the cut. */
function refuseEarlyIfTooLarge(bytes: Uint8Array): void {
  checkFileSize(bytes.length);
  try {
    if (bytes.length > OPENING_BYTES) atomsIn(bytes.subarray(0, OPENING_BYTES));
  } catch (error) {
    if (error instanceof TooManyAtomsError || !(error instanceof InputError)) throw error;
  }
}

/** Reads XYZ, PDB or a table of coordinates, whichever the content is. The name is only for messages. */
export function readStructure(bytes: Uint8Array, fileName: string): Structure {
  try {
    refuseEarlyIfTooLarge(bytes);
    const { coordinates, elements } = atomsIn(bytes);
    if (!elements.length)
      throw new InputError('the file holds no atoms: XYZ or PDB coordinates are needed', { line: 1 });
    return { points: Float64Array.from(coordinates), elements };
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: fileName }) : error;
  }
}

/** Whether a file is meant as coordinates rather than as a measurement. It may still have faults. */
export function isStructureFile(bytes: Uint8Array, fileName: string): boolean {
  try {
    readMeasurement(bytes.subarray(0, OPENING_BYTES), fileName);
    return false;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof StructureFileError || /\.(xyz|pdb)$/i.test(fileName);
  }
}
