import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Result } from '../api.ts';
import { ReportedError } from '../errors.ts';
import type { tasks } from './tasks.ts';

export type TaskName = keyof typeof tasks;
type Task<Name extends TaskName> = (typeof tasks)[Name];

export interface TaskMessage {
  name: TaskName;
  args: unknown[];
}

/** Enough that a preview waits for neither a long comparison nor a report. Each costs about 30 MB. */
const MAX_THREADS = 3;
/** A task waits this long for a busy thread before another is started, which takes longer than most tasks do. */
const PATIENCE_MS = 25;

interface Job extends TaskMessage {
  settle(result: Result<unknown>): void;
}

/** Threads for work whose cost grows with the data, so that the host keeps answering. */
export class TaskPool {
  private readonly entry: string;
  /** Each thread, with its job if it has one. */
  private readonly threads: Map<Worker, Job | undefined> = new Map();
  private readonly waiting: Job[] = [];
  private patience: NodeJS.Timeout | undefined;

  constructor(entry: string = fileURLToPath(new URL(/* @vite-ignore */ './tasks.worker.js', import.meta.url))) {
    this.entry = entry;
    // The first thread loads while the window does.
    this.addThread();
  }

  run<Name extends TaskName>(name: Name, ...args: Parameters<Task<Name>>): Promise<Awaited<ReturnType<Task<Name>>>> {
    return new Promise((resolve, reject) => {
      const settle: Job['settle'] = (result) =>
        result.ok ? resolve(result.value as never) : reject(new ReportedError(result.error));
      this.waiting.push({ name, args, settle });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    clearTimeout(this.patience);
    for (const job of this.waiting.splice(0)) job.settle(failure('Interpoint is closing'));
    await Promise.all([...this.threads.keys()].map((thread) => thread.terminate()));
  }

  private dispatch(): void {
    for (const [thread, current] of this.threads) {
      const job = current ? undefined : this.waiting.shift();
      if (!job) continue;
      this.threads.set(thread, job);
      thread.postMessage({ name: job.name, args: job.args } satisfies TaskMessage);
    }
    if (!this.waiting.length) {
      clearTimeout(this.patience);
      this.patience = undefined;
    } else if (this.threads.size < MAX_THREADS) {
      this.patience ??= setTimeout(() => {
        this.patience = undefined;
        this.addThread();
        this.dispatch();
      }, PATIENCE_MS);
    }
  }

  private addThread(): void {
    const thread = new Worker(this.entry, { execArgv: [] });
    let cause = 'it was stopped';
    this.threads.set(thread, undefined);
    thread.on('message', (result: Result<unknown>) => {
      this.threads.get(thread)?.settle(result);
      this.threads.set(thread, undefined);
      this.dispatch();
    });
    thread.on('error', (error: Error) => (cause = error.message));
    thread.on('exit', () => {
      this.threads.get(thread)?.settle(failure(`A background task failed: ${cause}`));
      this.threads.delete(thread);
      this.dispatch();
    });
  }
}

function failure(message: string): Result<never> {
  return { ok: false, error: { kind: 'fault', message } };
}
