import type { Topic, WorkbenchEvent } from './api.ts';

/** An experiment ends hundreds of runs a second, and a window refetches its lists on each announcement. */
const CHANGE_INTERVAL_MS = 250;

export class Announcer {
  private readonly listeners: Set<(event: WorkbenchEvent) => void> = new Set();
  private readonly pending: Set<Topic> = new Set();
  private quiet: NodeJS.Timeout | undefined;

  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  send(event: WorkbenchEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  /** At once after a quiet spell, and otherwise together with the other changes of this interval. */
  changed(...topics: Topic[]): void {
    for (const topic of topics) this.pending.add(topic);
    if (!this.quiet) this.flush();
  }

  private flush(): void {
    const topics = [...this.pending];
    this.pending.clear();
    this.quiet = topics.length ? setTimeout(() => this.flush(), CHANGE_INTERVAL_MS).unref() : undefined;
    if (topics.length) this.send({ type: 'changed', topics });
  }
}
