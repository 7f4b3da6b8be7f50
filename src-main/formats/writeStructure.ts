import { findBonds, typicalBondLength } from '../geometry/bonds.ts';
import { elementOf } from '../geometry/elements.ts';
import { InputError } from '../geometry/inputError.ts';
import type { Structure } from '../geometry/points.ts';
import { decimalsFor, fixed, oneLine } from './text/printing.ts';

/** Decimals of a coordinate in Å: rounding stays below that of any list printed to nine decimals or fewer. */
const XYZ_DECIMALS = 10;
/** PDB 3.3: records are 80 columns wide, a coordinate has 8 of them, and a CONECT record holds 4 neighbours. */
const RECORD_WIDTH = 80;
const COORDINATE_WIDTH = 8;
const NEIGHBOURS_PER_RECORD = 4;

export function writeXyz({ points, elements }: Structure, comment: string = ''): string {
  const decimals = decimalsFor(typicalBondLength(points), XYZ_DECIMALS);
  const rows = elements.map((element, atom) => {
    const coordinates = [0, 1, 2].map((axis) => fixed(points[3 * atom + axis], decimals).padStart(decimals + 5));
    return [elementOf(element).symbol.padEnd(2), ...coordinates].join(' ');
  });
  // Readers of extended XYZ take key=value in the comment as instructions, and choke on a lone quote or bracket.
  const title =
    oneLine(comment)
      .replace(/=/g, ':')
      .replace(/["'[\]{}\\]/g, '')
      .trim() || 'Interpoint';
  return `${[elements.length, title, ...rows].join('\n')}\n`;
}

function pdbCoordinate(value: number): string {
  const text = fixed(value, 3);
  if (text.length <= COORDINATE_WIDTH) return text.padStart(COORDINATE_WIDTH);
  throw new InputError(`the coordinate ${text} does not fit PDB's columns (-999.999 to 9999.999); write XYZ instead`);
}

function atomRecords({ points, elements }: Structure): string[] {
  const seen = new Map<string, number>();
  let residue = 1;
  return elements.map((element, atom) => {
    const symbol = elementOf(element).symbol.toUpperCase().padStart(2);
    // Names are unique in a residue and have two columns for a number, so a new residue starts when those run out.
    if (seen.get(symbol) === 99) {
      seen.clear();
      residue++;
    }
    seen.set(symbol, (seen.get(symbol) ?? 0) + 1);
    const name = `${symbol}${seen.get(symbol)}`.padEnd(4);
    const position = [0, 1, 2].map((axis) => pdbCoordinate(points[3 * atom + axis])).join('');
    return `HETATM${serial(atom)} ${name} UNL A${String(residue).padStart(4)}    ${position}  1.00  0.00          ${symbol}`;
  });
}

function serial(atom: number): string {
  return String(atom + 1).padStart(5);
}

function bondRecords(structure: Structure): string[] {
  const neighbours = structure.elements.map((): number[] => []);
  for (const [first, second] of findBonds(structure)) {
    neighbours[first].push(second);
    neighbours[second].push(first);
  }
  return neighbours.flatMap((others, atom) =>
    Array.from({ length: Math.ceil(others.length / NEIGHBOURS_PER_RECORD) }, (_, record) => {
      const some = others.slice(record * NEIGHBOURS_PER_RECORD, (record + 1) * NEIGHBOURS_PER_RECORD);
      return `CONECT${[atom, ...some].map(serial).join('')}`;
    }),
  );
}

export function writePdb(structure: Structure, title: string = ''): string {
  const ascii =
    oneLine(title)
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ -~]/g, '?') || 'Interpoint';
  const records = [`TITLE     ${ascii}`, ...atomRecords(structure), ...bondRecords(structure), 'END'];
  return records.map((record) => `${record.slice(0, RECORD_WIDTH).padEnd(RECORD_WIDTH)}\n`).join('');
}
