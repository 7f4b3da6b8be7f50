import type { Evidence } from '../solver/evidence/evidence.ts';
import { loadEvidence } from '../solver/evidence/loadEvidence.ts';
import type { Assistant, SolveContext, SolveRequest } from '../solver/method.ts';
import { runAttempt } from '../solver/search/attempts.ts';
import type { Outcome } from '../solver/search/strategy.ts';
import { solve } from '../solver/solve.ts';
import { faultOf } from './solverMessages.ts';
import type { FromSolver, ToSolver } from './solverMessages.ts';

type Send = (message: FromSolver) => void;
type Duty = (message: ToSolver) => void;

function lead(job: number, request: SolveRequest, send: Send): Duty {
  const cancellation = new AbortController();
  const teams: ((assistant: Assistant) => void)[] = [];
  const waiting = new Map<number, (outcome: Outcome) => void>();
  const context: SolveContext = {
    signal: cancellation.signal,
    onProgress: (progress) => send({ job, type: 'progress', progress }),
    recruit(shared, count, onReady) {
      const team = teams.push(onReady) - 1;
      send({ job, type: 'recruit', team, request: shared, count });
      return () => {
        teams[team] = () => {};
        send({ job, type: 'dismiss', team });
      };
    },
  };
  solve(request, context).then(
    (solution) => send({ job, type: 'solution', solution }),
    (error) => send({ job, type: 'fault', fault: faultOf(error) }),
  );

  return (message) => {
    if (message.type === 'cancel') cancellation.abort();
    if (message.type === 'assistant-outcome') waiting.get(message.assistant)?.(message.outcome);
    if (message.type !== 'assistant-ready') return;
    const { team, assistant } = message;
    teams[team]((task) => {
      send({ job, type: 'delegate', assistant, task });
      return new Promise((resolve) => waiting.set(assistant, resolve));
    });
  };
}

function assist(job: number, request: SolveRequest, send: Send): Duty {
  const { seed } = request.options;
  const fail = (error: unknown): void => send({ job, type: 'fault', fault: faultOf(error) });
  let evidence: Evidence | undefined;
  let dismissed = false;
  loadEvidence(request).then((loaded) => {
    evidence = loaded;
    send({ job, type: 'ready' });
  }, fail);

  return (message) => {
    if (message.type === 'cancel') dismissed = true;
    if (message.type !== 'task' || !evidence) return;
    runAttempt(evidence, seed, message.task, () => !dismissed).then(
      (outcome) => outcome && send({ job, type: 'outcome', outcome }),
      fail,
    );
  };
}

/** What a solver process does with the messages it gets. */
export function solverMessageHandler(send: Send): (message: ToSolver) => void {
  let current: { job: number; duty: Duty } | undefined;
  return (message) => {
    const { job } = message;
    if (message.type === 'lead') current = { job, duty: lead(job, message.request, send) };
    else if (message.type === 'assist') current = { job, duty: assist(job, message.request, send) };
    else if (current?.job === job) current.duty(message);
  };
}
