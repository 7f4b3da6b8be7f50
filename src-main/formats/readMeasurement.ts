import { InputError } from '../geometry/inputError.ts';
import type { Measurement } from '../geometry/measurement.ts';
import { readOverridesSchema } from './overrides.ts';
import type { ReadOverrides } from './overrides.ts';
import { isAmplFile, readAmpl } from './readers/ampl.ts';
import { readColumnFile } from './readers/columnFile.ts';
import { isFitykFile, readFityk } from './readers/fityk.ts';
import { isPdbFile } from './readers/isPdbFile.ts';
import { isLigaParameterFile, readLigaParameters } from './readers/ligaParameters.ts';
import type { Content, Reading } from './reading.ts';
import { StructureFileError } from './structureFileError.ts';
import { LONGEST_PREAMBLE } from './tables/table.ts';
import { decode } from './text/decode.ts';
import { NOTE_PREFIX } from './vocabulary.ts';

/** The bytes of a file that another one names, such as a LIGA parameter file's list. Undefined if there is none. */
export type CompanionOpener = (name: string) => Uint8Array | undefined;

/** Characters of each line that can tell a format. */
const TELLING_CHARACTERS = 200;

/** A list pasted from Python or JSON loses its brackets. */
function withoutBrackets(lines: string[]): string[] {
  const first = lines.findIndex((line) => line.trim());
  const last = lines.findLastIndex((line) => line.trim());
  if (!/^\s*\[\s*($|[\d.])/.test(lines[first]) || !lines[last].trimEnd().endsWith(']')) return lines;
  const bare = [...lines];
  bare[first] = bare[first].replace('[', '');
  bare[last] = bare[last].trimEnd().slice(0, -1);
  return bare;
}

function lengthsOf(measurement: Measurement): number[] {
  if (measurement.kind === 'curve') return measurement.r;
  return measurement.kind === 'peaks' ? measurement.positions : measurement.values;
}

function completed(content: Content, file: string, encoding: string): Reading {
  const { measurement, warnings, impliedOptions = {}, unit, convention, composition, ...found } = content;
  const lengths = lengthsOf(measurement);
  const detected: Reading['detected'] = {
    ...found,
    file,
    encoding,
    unit: unit ?? 'angstrom',
    unitAssumed: !unit,
    count: lengths.length,
    range: [lengths.reduce((a, b) => Math.min(a, b)), lengths.reduce((a, b) => Math.max(a, b))],
    ...(convention && { convention }),
    ...(composition && { composition }),
  };
  return { measurement, detected, warnings, impliedOptions };
}

function read(bytes: Uint8Array, file: string, overrides: ReadOverrides, open?: CompanionOpener): Reading {
  try {
    const { lines, encoding } = decode(bytes);
    if (lines[0].startsWith(NOTE_PREFIX)) lines[0] = '';
    const head = lines.slice(0, LONGEST_PREAMBLE).map((line) => line.slice(0, TELLING_CHARACTERS));
    const extension = /\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? '';
    if (isPdbFile(head)) throw new StructureFileError();
    if (isLigaParameterFile(head)) {
      return readLigaParameters(lines, (name) => {
        // The list gets no opener of its own, so parameter files cannot name each other in a circle.
        const companion = open?.(name);
        return companion && read(companion, name, overrides);
      });
    }
    if (isAmplFile(head)) return completed(readAmpl(lines, overrides), file, encoding);
    if (isFitykFile(head)) return completed(readFityk(lines, overrides), file, encoding);
    return completed(readColumnFile(withoutBrackets(lines), extension, overrides), file, encoding);
  } catch (error) {
    if (error instanceof StructureFileError && !error.place.file) throw new StructureFileError(file);
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}

/** Reads any measurement by its content; the name's extension is only a hint. Faults are InputErrors with their line. */
export function readMeasurement(
  bytes: Uint8Array,
  fileName: string,
  overrides: ReadOverrides = {},
  openCompanion?: CompanionOpener,
): Reading {
  const parsed = readOverridesSchema.safeParse(overrides, { jitless: true });
  if (parsed.success) return read(bytes, fileName, parsed.data, openCompanion);
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`option ${path.join('.')}: ${message}`);
}
