import { availableParallelism } from 'node:os';
import type { Points } from '../../geometry/points.ts';
import type { Evidence } from '../evidence/evidence.ts';
import type { Assistant, SolveContext, SolveRequest } from '../method.ts';
import type { StopCause } from '../solution.ts';
import { runAttempt } from './attempts.ts';
import type { Campaign } from './campaign.ts';
import { Reporter } from './reporter.ts';
import type { Task } from './strategy.ts';

/** Most easy lists are solved before another process could start. */
const MILLISECONDS_ALONE = 80;
/** How often a waiting process looks at the clock. */
const MILLISECONDS_ASLEEP = 50;
/** Time kept back for the final assignment and report. */
const CLOSING_MILLISECONDS_PER_ATOM_PAIR = 0.002;

/** Runs a campaign's attempts in this process and in any it can recruit, until something ends it. */
export async function runCampaign(
  request: SolveRequest,
  evidence: Evidence,
  campaign: Campaign,
  context: SolveContext,
  startedAt: number,
): Promise<StopCause> {
  const { timeLimit, seed, workers = availableParallelism() } = request.options;
  const closing = Math.min(500 * timeLimit, (CLOSING_MILLISECONDS_PER_ATOM_PAIR * evidence.atoms ** 2) / 2);
  const deadline = startedAt + 1000 * timeLimit - closing;
  const reporter = new Reporter(evidence, campaign, startedAt, context.onProgress);
  const idle: Assistant[] = [];
  let dismiss: (() => void) | undefined;
  let failure: unknown;
  let wake = (): void => {};

  let cause: StopCause | undefined;
  const isOver = (): boolean => {
    if (campaign.isFinished) cause ??= 'finished';
    else if (campaign.isAtLimit) cause ??= 'attempt-limit';
    else if (context.signal?.aborted) cause ??= 'cancelled';
    else if (performance.now() >= deadline) cause ??= 'time-limit';
    return cause !== undefined || failure !== undefined;
  };

  const employ = (assistant?: Assistant): void => {
    if (assistant) idle.push(assistant);
    for (let task: Task | undefined; idle.length && !isOver() && (task = campaign.nextTask());)
      void delegate(idle.pop() as Assistant, task);
    wake();
  };
  const delegate = async (assistant: Assistant, task: Task): Promise<void> => {
    try {
      const outcome = await assistant(task);
      if (!isOver()) campaign.record(task, outcome);
      employ(assistant);
    } catch (error) {
      failure ??= error;
      wake();
    }
  };
  const attend = (task: Task, current?: Points): boolean => {
    if (isOver()) return false;
    reporter.update(task.arm.label, current);
    if (!dismiss && workers > 1 && performance.now() - startedAt > MILLISECONDS_ALONE)
      dismiss = context.recruit?.(request, workers - 1, employ);
    return campaign.wants(task);
  };

  try {
    while (!isOver()) {
      const task = campaign.nextTask();
      if (task) {
        const outcome = await runAttempt(evidence, seed, task, (current) => attend(task, current));
        if (outcome) campaign.record(task, outcome);
        attend(task);
        employ();
      } else if (!isOver()) {
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, MILLISECONDS_ASLEEP);
          wake = () => resolve(clearTimeout(timer));
        });
      }
    }
  } finally {
    dismiss?.();
  }
  if (!cause) throw failure;
  return cause;
}
