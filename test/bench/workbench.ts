// node test/bench/workbench.ts [library] [experiment], after a build.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchExperiment } from './workbench/experiment.ts';
import { benchLibrary } from './workbench/library.ts';

const parts = { library: benchLibrary, experiment: benchExperiment };
const wanted = process.argv.slice(2);

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, bench] of Object.entries(parts)) {
  if (wanted.length && !wanted.includes(name)) continue;
  const home = mkdtempSync(join(tmpdir(), 'interpoint-bench-'));
  await bench(home).finally(() => rmSync(home, { recursive: true }));
}
