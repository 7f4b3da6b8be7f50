import { mergedOptions, varied } from '../../jobs/runRequest.ts';
import type { Variation } from '../../library/records.ts';
import { resolveOptions } from '../../solver/options.ts';
import type { SolveOptionsInput } from '../../solver/options.ts';
import type { RunSummary } from '../api.ts';
import { announceRun } from '../session.ts';
import type { Session } from '../session.ts';
import { removal } from './handlers.ts';
import type { Handlers, MethodsOf } from './handlers.ts';
import { checkRequest } from '../../solver/checkRequest.ts';

function start(
  session: Session,
  instanceId: number,
  given: SolveOptionsInput,
  variation: Variation | null,
): RunSummary {
  const { library, queue } = session;
  library.instances.summary(instanceId);
  const options = resolveOptions(given);
  checkRequest({ measurement: varied(library.instances.measurement(instanceId), variation), options });
  return library.runs.summary(queue.add({ instanceId, options, variation }));
}

export const runHandlers: Handlers<MethodsOf<'runs'>> = {
  'runs.start': ({ instanceId, options }, session) =>
    start(session, instanceId, mergedOptions(session.library.instances.options(instanceId), options), null),
  'runs.rerun': ({ id, options }, session) => {
    const run = session.library.runs.summary(id);
    return start(session, run.instanceId, options ?? run.options, run.variation);
  },
  'runs.list': (query, { library }) => library.runs.list(query),
  'runs.get': ({ id }, { library, queue }) => {
    const run = library.runs.summary(id);
    const { solution, trace, checkpoint } = library.runs.data(id);
    const live = solution ? undefined : queue.live(id);
    const measurement = varied(library.instances.measurement(run.instanceId), run.variation);
    return { ...run, measurement, solution, trace: live?.trace ?? trace, progress: live?.progress ?? checkpoint };
  },
  'runs.cancel': ({ id }, { library, queue, announcer }) => {
    const wasQueued = library.runs.summary(id).state === 'queued';
    library.ledger.cancel('id', [id]);
    if (wasQueued) announceRun(library, announcer, id);
    queue.sync();
    announcer.changed('runs', 'experiments');
    return null;
  },
  'runs.delete': removal('delete', 'runs'),
  'runs.restore': removal('restore', 'runs'),
  'runs.overlay': (params, { library, tasks }) => tasks.run('overlay', library.path, params),
  'runs.export': (params, { library, tasks }) => tasks.run('runFile', library.path, params),
};
