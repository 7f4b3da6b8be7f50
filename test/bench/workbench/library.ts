import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Library } from '../../../src-main/library/library.ts';
import { pack } from '../../../src-main/library/packing.ts';
import { hopelessFile, serve } from '../../workbench/support/host.ts';
import { until } from '../../workbench/support/until.ts';

const INSTANCES = 5000;
const RUNS = 50_000;
const REPEATS = 20;
const SOLVING_MS = 10_000;

type Host = Awaited<ReturnType<typeof serve>>;

/** One real run of C60, copied until the library is full. Half of the copies belong to an experiment. */
export async function fillLibrary(home: string, path: string) {
  const host = await serve(home);
  const { id: instanceId } = await host.call('examples.add', { id: 'c60' });
  await host.call('runs.start', { instanceId });
  const run = await until(() => host.call('runs.get', { id: 1 }).then((run) => run.solution && run));
  const definition = { name: 'Large', instances: [instanceId], noise: [0, 0.01, 0.02, 0.03, 0.04], seeds: RUNS / 10 };
  await host.call('experiments.create', { definition, paused: true });
  await host.stop('SIGINT');

  const library = new Library(path);
  const solution = pack(run.solution!);
  library.write(() => {
    for (let k = 1, id = instanceId; k < INSTANCES; k++) {
      const labels = {
        name: `Sample ${k}`,
        notes: `Annealed at ${300 + (k % 700)} K`,
        tags: [`batch-${k % 40}`, 'carbon'],
      };
      id = library.instances.duplicate(id);
      library.instances.update(id, labels);
    }
    for (let k = 1; k < RUNS / 2; k++) library.runs.add({ instanceId: 1 + (k % INSTANCES), options: run.options });
    for (let id = 2; id <= RUNS; id++) {
      const result = { ...run, seconds: (id * Math.SQRT2) % 1, solution };
      library.ledger.end(id, { state: 'finished', version: run.version!, trace: run.trace, result });
    }
  });
  library.close();
}

async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function spread(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  return {
    calls: times.length,
    'median ms': +sorted[times.length >> 1].toFixed(1),
    'worst ms': +sorted.at(-1)!.toFixed(1),
  };
}

function queriesOf({ call }: Host) {
  return {
    'list instances': () => call('instances.list', {}),
    'search two words': () => call('instances.list', { search: 'annealed 45' }),
    'filter by tag': () => call('instances.list', { tags: ['batch-7'], sort: 'name' }),
    'sort by best verdict': () => call('instances.list', { sort: 'bestStatus' }),
    'list all runs': () => call('runs.list', {}),
    'sort all runs by time': () => call('runs.list', { sort: 'seconds' }),
    'list the queue': () => call('runs.list', { states: ['queued', 'running'] }),
    "filter an experiment's runs": () => call('runs.list', { experimentId: 1, where: { noise: 0.02 }, sort: 'rmsd' }),
    'list experiments': () => call('experiments.list', {}),
    'open a run': () => call('runs.get', { id: 1 }),
  };
}

async function printTimes(host: Host, goesOn: (rounds: number) => boolean) {
  const queries = Object.entries(queriesOf(host));
  const times = queries.map((): number[] => []);
  for (let rounds = 0; goesOn(rounds); rounds++) {
    for (const [k, [, query]] of queries.entries()) {
      times[k].push(await timed(query));
      await delay(5);
    }
  }
  console.table(Object.fromEntries(queries.map(([name], k) => [name, spread(times[k])])));
}

export async function benchLibrary(home: string) {
  const path = join(home, 'library.interpoint');
  await fillLibrary(home, path);
  const start = performance.now();
  const host = await serve(home);
  try {
    const seconds = ((performance.now() - start) / 1000).toFixed(2);
    const { library, cores } = await host.call('app.info', {});
    const megabytes = Math.round(statSync(path).size / 1e6);
    console.log(
      `\n${library.instances} instances and ${library.runs} runs of C60: ${megabytes} MB, served after ${seconds} s`,
    );
    console.log('Round trips over HTTP, idle (target: under 200 ms)');
    await printTimes(host, (rounds) => rounds < REPEATS);

    const { id } = await host.call('import.add', { file: hopelessFile(60) });
    const definition = { name: 'Load', instances: [id], options: { timeLimit: 1 }, seeds: 100 * cores };
    const load = await host.call('experiments.create', { definition });
    const end = performance.now() + SOLVING_MS;
    console.log(`While ${load.counts.running} runs of a second each keep every core solving (target: under 100 ms)`);
    await printTimes(host, () => performance.now() < end);
    console.log(`${(await host.call('experiments.get', { id: load.id })).counts.finished} runs finished meanwhile`);
  } finally {
    await host.stop('SIGINT');
  }
}
