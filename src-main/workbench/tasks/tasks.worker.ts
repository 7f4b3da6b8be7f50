import { parentPort } from 'node:worker_threads';
import { resultOf } from '../errors.ts';
import type { TaskMessage } from './taskPool.ts';
import { tasks } from './tasks.ts';

parentPort?.on('message', async ({ name, args }: TaskMessage) => {
  const task = tasks[name] as (...args: unknown[]) => unknown;
  parentPort?.postMessage(await resultOf(() => task(...args)));
});
