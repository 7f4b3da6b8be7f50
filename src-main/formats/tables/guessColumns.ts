import { InputError } from '../../geometry/inputError.ts';
import { atomsOfCompleteList } from '../../geometry/points.ts';
import type { ColumnRole, Layout } from '../vocabulary.ts';

/** The values of a table's numeric columns, from the rows where all of them can be read. */
export type Columns = number[][];

export type Guess = ColumnRole[] | 'list' | 'coordinates';

export interface Hints {
  /** What the user asked for. */
  format?: Layout;
  /** What the file's header or name suggests. */
  likely?: Layout | 'coordinates';
  /** How many numbers there are in all. */
  numbers: number;
  line: number;
}

/** A column keeps its character when this share of it agrees, so a typo is reported as one and changes no guess. */
const MOST = 0.75;
/** Fewer evenly spaced rows than this can be chance. */
const FEWEST_GRID_ROWS = 8;
const FEWEST_INDEX_ROWS = 5;
/** An esd or a peak width is at most this share of its distance. */
const SMALL = 0.2;
/** Columns of one wrapped list have medians within this factor. */
const ALIKE = 2.5;
/** More columns than this without a heading are one wrapped list. */
export const WIDEST_GUESS = 6;

function share(column: number[], holds: (value: number, row: number) => boolean): number {
  return column.filter(holds).length / column.length;
}

function median(column: number[]): number {
  return Float64Array.from(column, Math.abs).sort()[column.length >> 1];
}

function isWhole(column: number[]): boolean {
  return share(column, Number.isInteger) >= MOST;
}

function isSorted(columns: Columns): boolean {
  const inReadingOrder = columns[0].flatMap((_, row) => columns.map((column) => column[row]));
  return inReadingOrder.every((value, place) => place === 0 || value >= inReadingOrder[place - 1]);
}

function isIndex(column: number[]): boolean {
  return (
    column.length >= FEWEST_INDEX_ROWS &&
    column[0] <= 1 &&
    column.every((value, row) => value === Math.round(column[0]) + row)
  );
}

export function looksLikeCurve([r, y]: Columns, isLikely: boolean): boolean {
  const steps = r.slice(1).map((value, row) => value - r[row]);
  const steady = Math.max(
    share(steps, (step) => step > 0),
    share(steps, (step) => step < 0),
  );
  if (!steps.length || steady < MOST) return false;
  if (isLikely) return true;
  if (r.length < FEWEST_GRID_ROWS || share(r, (value) => value >= 0) < MOST) return false;
  if (share(y, (value) => value < 0) > 1 - MOST) return true;
  const step = median(steps);
  const isGrid = share(steps, (other) => Math.abs(Math.abs(other) - step) < step / 10) >= MOST;
  return isGrid && !isIndex(r) && !y.every(Number.isInteger) && !isSorted([r, y]) && new Set(y).size > 2;
}

function looksLikeEdges([first, second, distances]: Columns): boolean {
  if (!isWhole(first) || !isWhole(second) || first.length < 2) return false;
  if (share(first, (atom, row) => atom !== second[row]) < MOST) return false;
  if (!distances.every(Number.isInteger)) return true;
  // With whole distances too, only atoms numbered without a gap and pairs that never repeat tell edges from a list.
  const atoms = new Set([...first, ...second]);
  const pairs = new Set(first.map((atom, row) => [atom, second[row]].sort().join()));
  return pairs.size === first.length && Math.max(...atoms) <= atoms.size;
}

function looksLikeCoordinates(columns: Columns, isLikely: boolean): boolean {
  const notPositive = columns
    .slice(-3)
    .flat()
    .filter((value) => value <= 0).length;
  return isLikely || (notPositive >= 2 && notPositive >= columns[0].length / 2);
}

/** One distance column, with at most one of counts and one of esds, in any order. */
function tableRoles(columns: Columns): ColumnRole[] | undefined {
  const whole = columns.filter(isWhole);
  const real = columns.filter((column) => !isWhole(column) || column.every((value) => value === 0));
  const distances = (real.length ? real : whole).toSorted((a, b) => median(b) - median(a))[0];
  const isSmall = (column: number[]): boolean => share(column, (value, row) => value <= SMALL * distances[row]) >= MOST;
  if (!real.length) return undefined;
  const roles = columns.map((column): ColumnRole | undefined => {
    if (column === distances) return 'distance';
    if (!real.includes(column)) return 'count';
    return isSmall(column) ? 'esd' : undefined;
  });
  return roles.includes(undefined) || new Set(roles).size < roles.length ? undefined : (roles as ColumnRole[]);
}

function ambiguous(width: number, line: number): InputError {
  const examples =
    width === 2 ? 'distance,count or distance,esd or r,G' : 'distance,count,esd or position,fwhm,area or i,j,distance';
  const advice = `name them with --columns, such as ${examples}; or use --format list if every number is a distance`;
  return new InputError(`the meaning of these ${width} columns is ambiguous: ${advice}`, { line });
}

function listOrTable(columns: Columns, { format, numbers, line }: Hints): Guess {
  const roles = tableRoles(columns);
  if (format === 'table') return roles ?? (['distance', 'count', 'esd'].slice(0, columns.length) as ColumnRole[]);
  const medians = columns.map(median);
  const alike = Math.max(...medians) <= ALIKE * Math.min(...medians);
  const completeAsList = atomsOfCompleteList(numbers) !== undefined;
  if (roles) {
    const counts = columns[roles.indexOf('count')];
    if (!counts || !alike || !completeAsList) return roles;
    if (atomsOfCompleteList(counts.reduce((sum, count) => sum + count, 0)) === undefined) return 'list';
    throw ambiguous(columns.length, line);
  }
  if (isSorted(columns)) return 'list';
  const couldBeCounts = columns.length === 2 && columns.every(isWhole);
  if (!couldBeCounts && (alike || (completeAsList && !columns.some(isWhole) && columns.length > 3))) return 'list';
  const completeAsTable =
    couldBeCounts && columns.some((counts) => atomsOfCompleteList(counts.reduce((a, b) => a + b)));
  const overlap =
    Math.max(...columns.map((column) => Math.min(...column))) <=
    Math.min(...columns.map((column) => Math.max(...column)));
  if (completeAsList && overlap && !completeAsTable) return 'list';
  throw ambiguous(columns.length, line);
}

function curveRoles(width: number): ColumnRole[] {
  return width === 3
    ? ['distance', 'pdf', 'esd']
    : width > 3
      ? ['distance', 'pdf', 'skip', 'esd']
      : ['distance', 'pdf'];
}

/** What numeric columns without a heading mean. Throws, naming the option that settles it, when they could be either. */
export function guessColumns(columns: Columns, hints: Hints): Guess {
  const { format, likely } = hints;
  const width = columns.length;
  if (format === 'curve') return curveRoles(width);
  if (format === 'peaks' || (!format && likely === 'peaks' && width === 3)) return ['distance', 'fwhm', 'area'];
  if (format === 'edges') return ['i', 'j', 'distance'];
  if (width === 1) return ['distance'];
  if (!format) {
    if (likely !== 'coordinates' && looksLikeCurve(columns, likely === 'curve')) return curveRoles(width);
    if (
      (width === 3 || width === 4) &&
      likely !== 'coordinates' &&
      looksLikeEdges(columns) &&
      median(columns[2]) > 0 &&
      columns[2].every((value) => value !== 0)
    ) {
      return ['i', 'j', 'distance'];
    }
    if ((width === 3 || width === 4) && looksLikeCoordinates(columns, likely === 'coordinates')) return 'coordinates';
    if ((columns[0].length < 2 && width > 2) || width > WIDEST_GUESS) return 'list';
  }
  if (!isIndex(columns[0])) return listOrTable(columns, hints);
  const rest = guessColumns(columns.slice(1), { ...hints, numbers: hints.numbers - columns[0].length });
  if (rest === 'coordinates') return rest;
  return ['skip', ...(rest === 'list' ? columns.slice(1).map((): ColumnRole => 'distance') : rest)];
}
