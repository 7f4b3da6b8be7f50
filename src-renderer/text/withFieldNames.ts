const FIELDS: Record<string, string> = {
  atoms: 'Atoms',
  formula: 'Formula',
  tolerance: 'Tolerance σ',
  outliers: 'Share of outliers',
  multiplicity: 'Multiplicities',
  dimension: 'Atoms lie in',
  symmetry: 'Symmetry',
  method: 'Method',
  seed: 'Seed',
  'time-limit': 'Time limit',
  rmin: 'r min',
  rmax: 'r max',
  qmax: 'Qmax',
  qdamp: 'Qdamp',
  radiation: 'Radiation',
  'merge-within': 'Merge within',
  format: 'Format',
  columns: 'Columns',
  unit: 'Unit',
  convention: 'Convention',
  decimal: 'Decimal mark',
};

/** Readers and solvers name an option by its command-line flag. Here the user needs the name of its field. */
export function withFieldNames(message: string): string {
  return message
    .replace(/--atoms \d+\.\.\d+/g, '“Scan a range of atom counts”')
    .replace(/(?<=[\s(])--([a-z-]+)/g, (flag, name) => (Object.hasOwn(FIELDS, name) ? `“${FIELDS[name]}”` : flag));
}
