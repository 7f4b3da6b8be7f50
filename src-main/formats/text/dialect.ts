import type { DecimalMark } from '../vocabulary.ts';
import { scanNumber } from './numbers.ts';
import { cellsOf, startsComment } from './rows.ts';
import type { Dialect } from './rows.ts';

/** The dialect is judged from the end of a file, where no header can mislead, and from this much of it. */
const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 1000;

/** The last lines that hold a digit and are not comments. */
export function lastDataLines(lines: string[], start: number): string[] {
  const sample: string[] = [];
  for (let index = lines.length - 1; index >= start && sample.length < SAMPLE_LINES; index--) {
    const line = lines[index].slice(0, SAMPLE_CHARACTERS);
    if (/\d/.test(line) && !startsComment(line.trim().replace(/^"/, ''), 0)) sample.push(line);
  }
  return sample;
}

/** How well a dialect explains the sample: the digits that it places in numbers. */
function digitsRead(sample: string[], { separator, decimal }: Dialect): number {
  let digits = 0;
  for (const line of sample) {
    for (const cell of cellsOf(line, separator))
      if (scanNumber(cell, decimal)) digits += cell.replace(/\D/g, '').length;
  }
  return digits;
}

/** Tabs that only line columns up leave empty cells in some rows and not in others. */
function tabsAlign(sample: string[]): boolean {
  const rows = sample.filter((line) => line.includes('\t')).map((line) => line.split('\t'));
  return rows.some((cells) => cells.length !== rows[0].length) && sample.some((line) => /\t\t+[^\t]|^\t/.test(line));
}

/** Tells whether a line is a heading with commas between its names. */
type CommaHeading = (line: string) => boolean;

/**
 * The separator and the decimal mark. A separator must be on most lines, so that one mistyped `1,44` is an error and
 * not two values. Lines that all look like `1,44` have decimal commas, unless a heading has a comma too.
 */
export function detectDialect(
  lines: string[],
  start: number,
  givenDecimal?: DecimalMark,
  isCommaHeading: CommaHeading = () => false,
): Dialect {
  const sample = lastDataLines(lines, start);
  const numeric = sample.filter((line) => /^[\s"|,;]*[-+.,]?\d|[,;\t|][\s"]*[-+.]?\d/.test(line));
  const isCommon = (separator: string): boolean => {
    const count = numeric.filter((line) => line.includes(separator)).length;
    return count > numeric.length / 2;
  };
  const separators: Dialect['separator'][] = [];
  if (isCommon(';')) separators.push(';');
  if (isCommon('|')) separators.push('|');
  if (isCommon('\t') && !tabsAlign(numeric)) separators.push('\t');
  const commaHeading = lines.slice(start, start + SAMPLE_LINES).some(isCommaHeading);
  // A list wrapped over two lines has a comma on the first only.
  const commaList = numeric.length === 2 && numeric.some((line) => line.split(',').length > 2);
  const commas: Dialect['separator'][] = isCommon(',') || commaHeading || commaList ? [','] : [];
  separators.push(...(commaHeading ? [...commas, ' ' as const] : [' ' as const, ...commas]));

  const decimals: DecimalMark[] = givenDecimal ? [givenDecimal] : ['point', 'comma'];
  const ranked = separators
    .flatMap((separator) => decimals.map((decimal) => ({ separator, decimal })))
    .map((dialect) => ({ dialect, digits: digitsRead(sample, dialect) }));
  const most = Math.max(...ranked.map(({ digits }) => digits));
  // Of those that read nearly as much as the best, the first is the most specific. The slack allows for typos.
  const isSplitDecimal = (dialect: Dialect): boolean => dialect.separator === ',' && !commaHeading;
  const fair = ranked.filter(({ digits }) => digits > most / 2 || digits === most);
  const { separator } = (fair.find(({ dialect }) => !isSplitDecimal(dialect)) ?? fair[0]).dialect;
  const [first, second] = ranked.filter(({ dialect }) => dialect.separator === separator);
  return (second && second.digits > first.digits ? second : first).dialect;
}
