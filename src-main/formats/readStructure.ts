import { InputError } from '../geometry/inputError.ts';
import type { Structure } from '../geometry/points.ts';
import { readMeasurement } from './readMeasurement.ts';
import { isPdbFile } from './readers/isPdbFile.ts';
import { readPdb } from './readers/pdb.ts';
import { readXyz } from './readers/xyz.ts';
import { StructureFileError } from './structureFileError.ts';
import { decode } from './text/decode.ts';

/** Reads XYZ, PDB or a table of coordinates, whichever the content is. The name is only for messages. */
export function readStructure(bytes: Uint8Array, fileName: string): Structure {
  try {
    const { lines } = decode(bytes);
    const { coordinates, elements } = isPdbFile(lines) ? readPdb(lines) : readXyz(lines);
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
    readMeasurement(bytes, fileName);
    return false;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof StructureFileError || /\.(xyz|pdb)$/i.test(fileName);
  }
}
