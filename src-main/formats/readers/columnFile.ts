import type { ReadOverrides } from '../overrides.ts';
import type { Content } from '../reading.ts';
import { planColumns } from '../tables/columnPlan.ts';
import type { ColumnPlan } from '../tables/columnPlan.ts';
import type { Hints } from '../tables/guessColumns.ts';
import { readColumns } from '../tables/readColumns.ts';
import type { ColumnValues } from '../tables/readColumns.ts';
import { findTable, rowsOfTable } from '../tables/table.ts';
import type { Table } from '../tables/table.ts';
import { quoted } from '../text/numbers.ts';
import { cellsOf } from '../text/rows.ts';
import { curveFrom } from './curve.ts';
import { readCurveHeader } from './curveHeader.ts';
import type { CurveHeader } from './curveHeader.ts';
import { isDistanceMatrix, readDistanceMatrix } from './distanceMatrix.ts';
import { distanceListFrom } from './distances.ts';
import { edgeListFrom } from './edges.ts';
import { peakTableFrom } from './peaks.ts';

type Particulars = Pick<Content, 'measurement' | 'description' | 'convention' | 'composition' | 'impliedOptions'>;

const LIKELY_BY_EXTENSION = new Map<string, Hints['likely']>([
  ['gr', 'curve'],
  ['pwa', 'peaks'],
  ['xyz', 'coordinates'],
]);

/** In a bare list, a line that is read as a title or as two values could be a typo, so neither passes in silence. */
function listWarnings({ preamble, heading, dialect, start, sample, kinds }: Table): string[] {
  const warnings: string[] = [];
  const title = preamble.findLastIndex((line) => cellsOf(line, dialect.separator).length > 0);
  if (!heading && title >= 0) {
    warnings.push(`line ${start - preamble.length + title + 1}: ${quoted(preamble[title].trim())} is read as a title`);
  }
  const wide = kinds.length === 1 ? sample.find(({ cells }) => cells.length > 1) : undefined;
  if (wide) warnings.push(`line ${wide.line}: ${wide.cells.length} distances are read here, where most lines have one`);
  return warnings;
}

function distances(columns: ColumnValues, plan: ColumnPlan, extension: string, warnings: string[]): Particulars {
  const measurement = distanceListFrom(columns, warnings);
  const { values } = measurement;
  if (extension === 'dsu' && new Set(values).size === values.length) {
    return { measurement, description: 'list of distinct distances', impliedOptions: { multiplicity: 'unknown' } };
  }
  const extras = [plan.roles.includes('count') && 'counts', measurement.esds && 'esds'].filter(Boolean);
  return {
    measurement,
    description: extras.length ? `table of distances with ${extras.join(' and ')}` : 'distance list',
  };
}

function curve(columns: ColumnValues, plan: ColumnPlan, header: CurveHeader, warnings: string[]): Particulars {
  const measurement = curveFrom(columns, header, plan.convention, warnings);
  return {
    measurement,
    description: `pair distribution function${header.writer ? ` from ${header.writer}` : ''}`,
    convention: measurement.convention,
    composition: header.composition,
    impliedOptions: header.qdamp ? { curve: { qdamp: header.qdamp } } : {},
  };
}

function peaks(columns: ColumnValues, plan: ColumnPlan, { preamble }: Table): Particulars {
  const mentions = (pattern: RegExp): boolean => preamble.some((line) => pattern.test(line));
  // srmise's usual peak, a Gaussian over r, has the RDF's area. Its plain Gaussian has the area in G(r).
  const convention = plan.convention ?? (mentions(/srmise\.peaks\.gaussian\b/) ? 'G' : 'RDF');
  const description = `peak table${mentions(/srmise/) ? ' from srmise' : ''}`;
  return { measurement: peakTableFrom(columns, convention), description, convention };
}

/** Reads any file that is a header above rows of numbers: lists, tables, curves, peak tables and edges. */
export function readColumnFile(lines: string[], extension: string, overrides: ReadOverrides): Content {
  const table = findTable(lines, overrides.decimal);
  if (!overrides.columns && (overrides.format ?? 'edges') === 'edges' && extension !== 'xyz' && isDistanceMatrix(table))
    return readDistanceMatrix(table, overrides.unit);
  const header = readCurveHeader(table.preamble);
  const plan = planColumns(table, overrides, header.writer ? 'curve' : LIKELY_BY_EXTENSION.get(extension));
  const { decimal } = table.dialect;
  const columns = readColumns(rowsOfTable(table), plan, decimal);
  const span: [number, number] = [columns.lines[0], columns.lines[columns.lines.length - 1]];
  const warnings = [...table.warnings, ...plan.warnings];
  const readers: Record<ColumnPlan['layout'], () => Particulars> = {
    list: () => distances(columns, plan, extension, warnings),
    table: () => distances(columns, plan, extension, warnings),
    curve: () => curve(columns, plan, header, warnings),
    peaks: () => peaks(columns, plan, table),
    edges: () => ({ measurement: edgeListFrom(columns), description: 'list of assigned distances' }),
  };
  if (plan.layout === 'list' && !overrides.columns) warnings.push(...listWarnings(table));
  const isWrapped = plan.layout === 'list' && !plan.roles.includes('skip');
  return {
    ...readers[plan.layout](),
    format: plan.layout,
    decimal,
    lines: span,
    columns: isWrapped && plan.overflow === 'distance' ? ['distance'] : plan.roles,
    unit: plan.unit,
    warnings,
  };
}
