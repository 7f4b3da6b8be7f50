import { duration, figure, percent } from '../text/numbers.ts';

export const SUCCESS_RATE = { key: 'successRate', label: 'Success rate', axis: 'Success rate', text: percent } as const;

export const MEDIANS = [
  { key: 'medianSeconds', label: 'Median time', axis: 'Median time (s)', text: duration },
  { key: 'medianMde', label: 'Median MDE', axis: 'Median MDE', text: figure },
  { key: 'medianRmsd', label: 'Median RMSD', axis: 'Median RMSD (Å)', text: figure },
  { key: 'medianAdjacencyError', label: 'Median adjacency error', axis: 'Median adjacency error (Å)', text: figure },
] as const;

export type Measure = typeof SUCCESS_RATE | (typeof MEDIANS)[number];
