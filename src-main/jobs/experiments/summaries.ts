import type { Library } from '../../library/library.ts';
import type { ExperimentDefinition } from './definition.ts';
import type { Axis, ExperimentDetail, ExperimentSummary } from './results.ts';

export function experimentSummary(library: Library, id: number): ExperimentSummary {
  const record = library.experiments.record(id);
  const { queued, running } = record.counts;
  const pace = record.state === 'finished' ? 0 : library.experiments.secondsPerRun(id);
  return { ...record, secondsLeft: pace === null ? null : (pace * (queued + running)) / Math.max(1, running) };
}

export function experimentDetail(library: Library, id: number): ExperimentDetail {
  const summary = experimentSummary(library, id);
  const { definition, axes } = library.experiments.design(id);
  return { ...summary, definition: definition as ExperimentDefinition, axes: axes as Axis[] };
}
