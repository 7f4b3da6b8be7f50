import { elementNamed, elementWithNumber, findElement, UNKNOWN_ELEMENT } from '../../geometry/elements.ts';
import { InputError } from '../../geometry/inputError.ts';
import { MAX_ATOMS } from '../../geometry/limits.ts';
import { detectDialect } from '../text/dialect.ts';
import { looksNumeric, quoted, readNumber } from '../text/numbers.ts';
import { rowsOf } from '../text/rows.ts';
import type { Dialect, Row } from '../text/rows.ts';
import { AtomCollector, TooManyAtomsError } from './atomCollector.ts';

/** Which cell holds the element, if any, and which the coordinates. */
interface AtomColumns {
  label?: number;
  axes: number[];
}

/** Force fields name atom types with up to this many letters, as in `OW` or `Csp`. */
const LONGEST_TYPE_NAME = 3;

/** Labels are symbols in any case, perhaps with a serial or a charge (`AU1`, `C4+`); or names; or atomic numbers. */
function elementOfLabel(label: string, line: number): string {
  if (/^\d+$/.test(label)) return elementWithNumber(Number(label))?.symbol ?? UNKNOWN_ELEMENT;
  const letters = /^[a-z]*/i.exec(label)?.[0] ?? '';
  const named = elementNamed(letters);
  if (named) return named.symbol;
  if (letters.length > LONGEST_TYPE_NAME && !/^(atom|point|site|node)$/i.test(letters)) {
    throw new InputError(`${quoted(label)} is not an element`, { line });
  }
  const symbols = letters.length > LONGEST_TYPE_NAME ? [] : [letters.slice(0, 2), letters.slice(0, 1)];
  return symbols.map(findElement).find(Boolean)?.symbol ?? UNKNOWN_ELEMENT;
}

function countIn({ cells }: Row): number | undefined {
  return cells.length === 1 && /^\d+$/.test(cells[0]) ? Number(cells[0]) : undefined;
}

function columnsFromHeading({ cells }: Row): AtomColumns | undefined {
  const names = cells.map((cell) => cell.toLowerCase().split(/[\s([_/]/)[0]);
  const axes = ['x', 'y', 'z'].map((axis) => names.lastIndexOf(axis));
  const label = names.findIndex((name) => /^(element|symbol|species|atom|label|name|type)$/.test(name));
  return axes.includes(-1) ? undefined : { label: label < 0 ? undefined : label, axes };
}

function columnsFromRows(rows: Row[]): AtomColumns {
  const most = (holds: (cells: string[], row: number) => boolean): boolean =>
    rows.filter(({ cells }, row) => holds(cells, row)).length > rows.length / 2;
  const isWord = (cell: string = ''): boolean => /^[a-z*]/i.test(cell) && (!looksNumeric(cell) || /^na$/i.test(cell));
  if (most((cells) => isWord(cells[0]))) return { label: 0, axes: [1, 2, 3] };
  if (most((cells) => isWord(cells[1]) && cells.length > 4)) return { label: 1, axes: [2, 3, 4] };
  if (most((cells) => isWord(cells[3]))) return { label: 3, axes: [0, 1, 2] };
  if (!rows.every(({ cells }) => /^\d+$/.test(cells[0])) || !most((cells) => cells.length > 3))
    return { axes: [0, 1, 2] };
  const isSerial =
    rows.length > 2 && rows.every(({ cells }, row) => Number(cells[0]) === Number(rows[0].cells[0]) + row);
  return { label: isSerial ? undefined : 0, axes: [1, 2, 3] };
}

/** The atoms of the first frame. The comment line may hold anything, even nothing or what looks like an atom. */
function countedRows(lines: string[], dialect: Dialect, countRow: Row, count: number): Row[] {
  if (count > MAX_ATOMS) throw new TooManyAtomsError(countRow.line);
  const rows: Row[] = [];
  for (const row of rowsOf(lines, dialect, countRow.line + 1)) {
    if (rows.length < count) rows.push(row);
    else if (countIn(row) !== undefined) break;
    else throw new InputError(`line ${countRow.line} announces ${count} atoms, but there are more`, { line: row.line });
  }
  if (rows.length === count) return rows;
  const cause = `this line announces ${count} atoms, but ${rows.length} follow the comment line`;
  throw new InputError(cause, { line: countRow.line });
}

/** A row that has lost a coordinate is not a title. */
function isTitle({ cells }: Row): boolean {
  const numbers = cells.filter(looksNumeric).length;
  return numbers < 2 || (numbers === 2 && cells.length > 4);
}

function atomRows(lines: string[], dialect: Dialect): { rows: Row[]; named?: AtomColumns } {
  const rows: Row[] = [];
  let named: AtomColumns | undefined;
  for (const row of rowsOf(lines, dialect)) {
    const count = rows.length ? undefined : countIn(row);
    if (count !== undefined) return { rows: countedRows(lines, dialect, row, count) };
    if (!rows.length && isTitle(row)) named = columnsFromHeading(row) ?? named;
    else if (rows.push(row) > MAX_ATOMS) throw new TooManyAtomsError(row.line);
  }
  return { rows, named };
}

/** XYZ with or without its header and its element column, and tables of coordinates. */
export function readXyz(lines: string[]): AtomCollector {
  const dialect = detectDialect(lines, 0);
  const { rows, named } = atomRows(lines, dialect);
  const { label, axes } = named ?? columnsFromRows(rows);
  const atoms = new AtomCollector();
  for (const { line, cells } of rows) {
    if (cells.length <= Math.max(...axes)) throw new InputError('an atom needs three coordinates', { line });
    const position = axes.map((axis) => readNumber(cells[axis], line, dialect.decimal).value);
    atoms.add(label === undefined ? UNKNOWN_ELEMENT : elementOfLabel(cells[label] ?? '', line), position, line);
  }
  return atoms;
}
