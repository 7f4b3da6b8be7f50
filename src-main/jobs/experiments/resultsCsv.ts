import { writeCsv } from '../../formats/writeCsv.ts';
import type { CsvCell } from '../../formats/writeCsv.ts';
import type { RunSummary } from '../../library/records.ts';
import type { Axis } from './results.ts';

const OUTCOMES: Record<string, (run: RunSummary) => CsvCell> = {
  state: (run) => run.state,
  status: (run) => run.status,
  success: (run) => run.success,
  seconds: (run) => run.seconds,
  rms: (run) => run.rms,
  mde: (run) => run.mde,
  rw: (run) => run.rw,
  rmsd: (run) => run.rmsd,
  adjacency_error: (run) => run.adjacencyError,
  atoms_found: (run) => run.atoms,
  point_group: (run) => run.pointGroup,
  reason: (run) => run.reason,
  version: (run) => run.version,
};

/** One row a run, ended or not. */
export function resultsCsv(axes: Axis[], runs: RunSummary[]): string {
  const names = axes.map(({ name }) => name);
  const rowOf = (run: RunSummary): CsvCell[] => [
    run.id,
    ...names.map((name) => run.parameters?.[name]),
    ...Object.values(OUTCOMES).map((outcome) => outcome(run)),
  ];
  return writeCsv(['run', ...names, ...Object.keys(OUTCOMES)], runs.map(rowOf));
}
