import { findElement, UNKNOWN_ELEMENT } from '../../geometry/elements.ts';
import { InputError } from '../../geometry/inputError.ts';
import { readNumber } from '../text/numbers.ts';
import { AtomCollector } from './atomCollector.ts';

/** Columns 77–78; else the atom name, whose columns 13–14 hold the symbol right-justified. */
function elementOfRecord(record: string): string {
  const name = record.slice(12, 16);
  const isLongHydrogenName = /^H\S{3}$/.test(name) && !/^H[a-z]/.test(name);
  const candidates = [record.slice(76, 78), isLongHydrogenName ? 'H' : name.slice(0, 2), name[0], name[1]];
  const symbols = candidates.map((text) => findElement(text.replace(/[^a-z]/gi, ''))?.symbol);
  return symbols.find(Boolean) ?? UNKNOWN_ELEMENT;
}

/** The first model, with the first of each atom's alternative locations. */
export function readPdb(lines: string[]): AtomCollector {
  const atoms = new AtomCollector();
  let location: string | undefined;
  for (const [index, record] of lines.entries()) {
    const line = index + 1;
    if (record.startsWith('ENDMDL')) break;
    if (!/^(ATOM {2}|HETATM)/.test(record)) continue;
    if (record.length < 54) throw new InputError('this record ends before its coordinates do, in column 54', { line });
    if (record[16] !== ' ' && record[16] !== (location ??= record[16])) continue;
    const coordinates = [30, 38, 46].map(
      (column) => readNumber(record.slice(column, column + 8).trim(), line, 'point').value,
    );
    atoms.add(elementOfRecord(record), coordinates, line);
  }
  return atoms;
}
