import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Library } from '../../../src-main/library/library.ts';
import { launch, processes } from '../../workbench/support/host.ts';
import { until } from '../../workbench/support/until.ts';

const RUNS = 1000;
/** Two attempts a run leave the queue no time to hide behind the solver. */
const STUDY = {
  instances: [{ shape: 'tetrahedron' }, { shape: 'cube' }],
  noise: [0, 0.001],
  options: { maxAttempts: 2 },
};

/** One run at a time, so that all the wall time outside the solver is overhead: launches and lost work too. */
async function carryOut(home: string, runs: number, kills: number[], samples: number) {
  const name = `study-${runs}`;
  writeFileSync(join(home, `${name}.json`), JSON.stringify({ ...STUDY, seeds: runs / 4 }));
  const library = new Library(join(home, name));
  const done = () => (library.experiments.ids().length ? library.experiments.record(1).done : 0);
  const begin = () => launch(home, 'experiment', 'run', `${name}.json`, '--workers', '1', '--library', name);
  const memory: Record<string, object> = {};

  const start = performance.now();
  let host = begin();
  for (const mark of Array.from({ length: samples }, (_, k) => (runs * (k + 0.5)) / samples)) {
    await until(() => done() >= mark, 20);
    const megabytes = (key: 'pid' | 'parent') =>
      Math.round(processes().reduce((sum, entry) => sum + (entry[key] === host.pid ? entry.megabytes : 0), 0));
    memory[`run ${mark}`] = {
      'host MB': megabytes('pid'),
      'solver MB': megabytes('parent'),
      killed: kills.includes(mark),
    };
    if (!kills.includes(mark)) continue;
    await host.stop('SIGKILL');
    host = begin();
  }
  await host.exited;
  const wall = performance.now() - start;

  const results = library.runs.ofExperiment(1).filter(({ state }) => state === 'finished');
  const solving = 1000 * results.reduce((sum, { seconds }) => sum + seconds!, 0);
  library.close();
  console.log(
    `\n${runs} runs, ${kills.length} kills: ${results.length} results in ${(wall / 1000).toFixed(1)} s; a run takes ` +
      `${(solving / runs).toFixed(1)} ms in the solver and ${((wall - solving) / runs).toFixed(1)} ms outside it (target: under 20)`,
  );
  console.table(memory);
}

export async function benchExperiment(home: string) {
  await carryOut(home, RUNS, [300, 700], 5);
  // A restart would hide a leak, and a heap takes some hundreds of runs to reach its working size.
  await carryOut(home, 3 * RUNS, [], 6);
}
