import { isFinal } from './bundle.ts';
import type { Bundle } from './bundle.ts';
import { piecesOfTask } from './manifest.ts';
import type { QueuedTask } from './queue.ts';

/**
 * `unneeded`: another part has solved the search. `failed`: a solver of the task failed.
 * `idle`: neither done nor in the queue, so never submitted, cancelled, killed or out of time.
 */
export const TASK_STATES = ['done', 'running', 'waiting', 'unneeded', 'failed', 'idle'] as const;
export type TaskState = (typeof TASK_STATES)[number];

export interface BundleStatus {
  /** Runs of an experiment, or parts of a search. */
  total: number;
  ended: number;
  solved: number;
  tasks: Record<TaskState, number[]>;
  /** Why Slurm keeps tasks waiting. */
  reasons: string[];
}

/** The queue must have been read before this, or a task that ends in between would seem lost. */
export function statusOf(bundle: Bundle, queued: QueuedTask[]): BundleStatus {
  const { manifest } = bundle;
  const outcomes = bundle.outcomes();
  const isSettled = bundle.isSettled(outcomes);
  const inQueue = new Map(queued.map((entry) => [entry.task, entry]));
  const stateOf = (task: number): TaskState => {
    const own = piecesOfTask(manifest, task).map((piece) => outcomes.get(piece));
    if (own.every(isFinal)) return 'done';
    if (inQueue.get(task)?.isRunning) return 'running';
    if (isSettled) return 'unneeded';
    if (inQueue.has(task)) return 'waiting';
    return own.includes('failed') ? 'failed' : 'idle';
  };
  const tasks = Object.fromEntries(TASK_STATES.map((state) => [state, [] as number[]])) as BundleStatus['tasks'];
  for (let task = 0; task < manifest.tasks; task++) tasks[stateOf(task)].push(task);
  const reasons = new Set(tasks.waiting.map((task) => inQueue.get(task)?.reason ?? 'None'));
  reasons.delete('None');
  const all = [...outcomes.values()];
  return {
    total: manifest.pieces,
    ended: all.filter(isFinal).length,
    solved: all.filter((outcome) => outcome === 'solved').length,
    tasks,
    reasons: [...reasons],
  };
}
