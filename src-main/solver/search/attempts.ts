import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Points } from '../../geometry/points.ts';
import { Random } from '../../geometry/random.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { WorkMeter } from '../model/work.ts';
import type { Outcome, Strategy, Task } from './strategy.ts';

export const strategies: Strategy[] = Object.values(
  import.meta.glob<Strategy>('../methods/*/strategy.ts', { import: 'strategy', eager: true }),
);

/**
 * Runs one attempt, letting other events in at each pause. `goOn` is shown the structure in hand;
 * when it says no, the attempt is dropped and gives nothing.
 */
export async function runAttempt(
  evidence: Evidence,
  seed: number,
  task: Task,
  goOn: (current?: Points) => boolean,
): Promise<Outcome | undefined> {
  const strategy = strategies.find(({ name }) => name === task.arm.strategy);
  if (!strategy) throw new Error(`There is no strategy ${task.arm.strategy}`);
  const meter = new WorkMeter();
  const attempt = strategy.attempt({ evidence, task, random: new Random(seed, task.number), meter });
  for (;;) {
    const step = attempt.next();
    await nextTurn();
    if (step.done) return { ...step.value, work: meter.spent };
    if (!goOn(step.value)) return undefined;
  }
}
