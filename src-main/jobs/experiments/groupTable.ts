import type { ResultGroup } from './results.ts';

export function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return '–';
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : String(Number(value.toPrecision(3)));
}

const percent = (share: number): string => String(Math.round(100 * share));

const COLUMNS: Record<string, (group: ResultGroup) => string> = {
  Runs: ({ done, total }) => (done === total ? `${done}` : `${done} of ${total}`),
  Success: ({ successRate }) => (successRate === null ? '–' : `${percent(successRate)}%`),
  '95% interval': ({ successInterval }) => (successInterval ? `${successInterval.map(percent).join('–')}%` : '–'),
  Solved: ({ solved }) => String(solved),
  Seconds: ({ medianSeconds }) => figure(medianSeconds),
  MDE: ({ medianMde }) => figure(medianMde),
  RMSD: ({ medianRmsd }) => figure(medianRmsd),
  'Adjacency error': ({ medianAdjacencyError }) => figure(medianAdjacencyError),
};

/** The results as rows of text, the header first: for a terminal and for the report. */
export function groupTable(groups: ResultGroup[]): string[][] {
  const rowOf = (group: ResultGroup): string[] => [
    ...Object.values(group.parameters).map(String),
    ...Object.values(COLUMNS).map((column) => column(group)),
  ];
  return [[...Object.keys(groups[0].parameters), ...Object.keys(COLUMNS)], ...groups.map(rowOf)];
}
