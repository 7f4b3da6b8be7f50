import type { Manifest } from './manifest.ts';
import { slurm, SlurmError } from './slurmCommands.ts';

/** A task that Slurm holds. */
export interface QueuedTask {
  task: number;
  /** The array's job number. */
  job: string;
  isRunning: boolean;
  /** Slurm's word for why it waits, such as Priority. */
  reason: string;
}

/** The name carries all that maps an array's index to a task, so no record of ours can fall out of step with Slurm. */
export function jobName({ id }: Pick<Manifest, 'id'>, firstTask: number | ''): string {
  return `interpoint-${id}-${firstTask}`;
}

export function parseQueue(listing: string, manifest: Pick<Manifest, 'id'>): QueuedTask[] {
  const row = new RegExp(`^${jobName(manifest, '')}(\\d+)\\|(\\d+)\\|(\\d+)\\|(\\w+)\\|(.*)$`, 'gm');
  return Array.from(listing.matchAll(row), ([, firstTask, job, index, state, reason]) => ({
    task: Number(firstTask) + Number(index),
    job,
    isRunning: !/^(PENDING|REQUEUE|RESV_DEL_HOLD|SPECIAL_EXIT)/.test(state),
    reason,
  }));
}

/** The user's own tasks of this bundle that wait or run. */
export async function queuedTasks(manifest: Manifest): Promise<QueuedTask[]> {
  const flags = ['--noheader', '--all', '--array', `--user=${process.getuid?.()}`, '--format=%j|%F|%K|%T|%r'];
  return parseQueue(await slurm('squeue', flags), manifest);
}

/** Where results are brought back to, there may be no Slurm, or none that answers. */
export async function queuedTasksOrFault(manifest: Manifest): Promise<{ queued: QueuedTask[]; fault?: string }> {
  try {
    return { queued: await queuedTasks(manifest) };
  } catch (error) {
    if (error instanceof SlurmError) return { queued: [], fault: error.message };
    throw error;
  }
}

/** Returns how many tasks were waiting or running. */
export async function cancelTasks(manifest: Manifest): Promise<number> {
  const queued = await queuedTasks(manifest);
  // Quiet: a job that has ended meanwhile is no error.
  if (queued.length) await slurm('scancel', ['--quiet', ...new Set(queued.map(({ job }) => job))]);
  return queued.length;
}
