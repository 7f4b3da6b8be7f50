import { InputError } from '../../../geometry/inputError.ts';
import { superpose } from '../../../geometry/superposition.ts';
import { figure } from '../../../jobs/experiments/groupTable.ts';
import { requestOf } from '../../../jobs/runRequest.ts';
import { SolverPool } from '../../../jobs/solverPool.ts';
import { childProcessSpawner } from '../../../jobs/solverProcess.ts';
import { VERSION } from '../../../jobs/version.ts';
import type { SolveOptions } from '../../../solver/options.ts';
import type { Solution } from '../../../solver/solution.ts';
import { EXIT_CODES } from '../exitCodes.ts';
import { printJson } from '../printing.ts';
import type { LibraryFlag } from './libraryFlag.ts';
import { withLibrary } from './terminal.ts';

/** The attempt count, not the clock, must end a replay, even on a machine this many times slower. */
const SLOWER_MACHINE = 20;

function replayOptions(options: SolveOptions, { attempts, seconds }: Solution): SolveOptions {
  const relaxed = (limit: number): number => Math.max(limit, SLOWER_MACHINE * seconds);
  const { timeLimit, paper } = options;
  return {
    ...options,
    maxAttempts: Math.max(1, attempts),
    timeLimit: relaxed(timeLimit),
    ...(paper?.milpTimeLimit && { paper: { ...paper, milpTimeLimit: relaxed(paper.milpTimeLimit) } }),
  };
}

export function replay(id: number, flags: LibraryFlag & { json?: boolean }): Promise<void> {
  return withLibrary(flags, 'read', async (library) => {
    const run = library.runs.summary(id);
    const { solution: stored } = library.runs.data(id);
    if (!stored) throw new InputError(`run ${id} has no result to replay: it is ${run.state}`);
    const { measurement, options } = requestOf(library, run);
    const pool = new SolverPool(childProcessSpawner());
    const again = await pool
      .run({ measurement, options: replayOptions(options, stored) }, {})
      .finally(() => pool.close());

    const identical = JSON.stringify(again.coordinates) === JSON.stringify(stored.coordinates);
    const rmsd = identical
      ? 0
      : superpose(Float64Array.from(stored.coordinates), Float64Array.from(again.coordinates)).rmsd;
    process.exitCode = identical ? EXIT_CODES.success : EXIT_CODES.notSolved;
    const { status, attempts, seconds } = again;
    if (flags.json) return printJson({ run: id, identical, rmsd, status, attempts, seconds, version: VERSION });
    const outcome = identical ? 'the same coordinates' : `other coordinates, at an RMSD of ${figure(rmsd)}`;
    console.log(`Run ${id} replayed to ${outcome}: ${status} in ${figure(seconds)} s.`);
    if (!identical && run.version !== VERSION)
      console.log(`It was made by version ${run.version}; this is ${VERSION}.`);
  });
}
