import { InputError } from '../../geometry/inputError.ts';
import type { Library } from '../../library/library.ts';
import type { Bundle } from './bundle.ts';
import { fingerprintOf } from './manifest.ts';
import { writeBundle } from './writeBundle.ts';

/** Enough to spread over a cluster, and few enough for most sites' limit on one user's jobs. */
const USUAL_TASKS = 100;
/** In seconds, if every run takes its whole time limit. Longer jobs wait longer in the queue. */
const LONGEST_TASK = 3600;

/** It can be named without the bundle, so that the runs of a lost one can be taken back. */
export function experimentReservation(experimentId: number): string {
  return `slurm experiment ${experimentId}`;
}

export function defaultTaskCount(runs: number, timeLimit: number): number {
  const mostInOne = Math.max(1, Math.floor(LONGEST_TASK / timeLimit));
  return Math.max(Math.min(runs, USUAL_TASKS), Math.ceil(runs / mostInOne));
}

function nothingToDo(library: Library, id: number): InputError {
  const { counts, total } = library.experiments.record(id);
  const advice = counts.reserved
    ? `${counts.reserved} are in a bundle already; collect that, or take them back with "interpoint slurm release ${id}"`
    : counts.failed + counts.cancelled
      ? '--retry does the failed and cancelled ones again'
      : `${counts.finished} of ${total} have finished`;
  return new InputError(`experiment ${id} has no runs waiting: ${advice}`);
}

/** Moves an experiment's waiting runs out of the local queue and into a bundle, or changes nothing. */
export function bundleExperiment(library: Library, id: number, folder: string, tasks?: number): Bundle {
  return library.write(() => {
    const { name } = library.experiments.record(id);
    const runs = library.runs.ofExperiment(id).filter(({ state }) => state === 'queued');
    if (!runs.length) throw nothingToDo(library, id);
    const ids = runs.map((run) => run.id);
    library.ledger.reserve(ids, experimentReservation(id));

    const most = (option: 'timeLimit' | 'workers'): number =>
      runs.reduce((greatest, { options }) => Math.max(greatest, options[option] ?? 1), 0);
    const plan = {
      name,
      library: library.path,
      work: { kind: 'experiment', experimentId: id } as const,
      pieces: runs.length,
      tasks: Math.min(runs.length, tasks ?? defaultTaskCount(runs.length, most('timeLimit'))),
      cpusPerTask: most('workers'),
    };
    const digests = new Map<number, string>();
    return writeBundle(folder, plan, (number, bundle) => {
      const { id: runId, instanceId, variation, options } = runs[number];
      const data = digests.get(instanceId) ?? bundle.addMeasurement(library.instances.measurement(instanceId));
      digests.set(instanceId, data);
      return { number, runId, data, variation, options, fingerprint: fingerprintOf(data, { variation, options }) };
    });
  });
}
