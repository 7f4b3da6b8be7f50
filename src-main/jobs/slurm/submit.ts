import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../geometry/inputError.ts';
import { arraysFor, rangesOf } from './arrays.ts';
import type { Bundle } from './bundle.ts';
import { jobName, queuedTasks } from './queue.ts';
import { BATCH_SCRIPT, LOG_PATTERN } from './scripts.ts';
import { arrayLimits, slurm, SlurmError } from './slurmCommands.ts';
import { statusOf } from './status.ts';

/** With these we could not find the tasks again, or they could not find the bundle. */
const OUR_OPTIONS = /^(--(array|job-name|chdir|wrap|clusters?|test-only)(=|$)|-[aJDM])/;

export interface Submission {
  /** Slurm's number for the array. */
  job: string;
  tasks: number[];
}

export interface SubmitSettings {
  /** Passed to sbatch as they are. Without any, those of the last submission apply. */
  sbatchOptions: string[];
  /** How many tasks of one array may run at once. */
  maxRunning?: number;
}

export function checkSbatchOptions(options: string[]): void {
  const taken = options.find((option) => OUR_OPTIONS.test(option));
  if (taken) throw new InputError(`sbatch's option ${taken} cannot be used: Interpoint needs it to follow the tasks`);
  if (options.length && !options[0].startsWith('-'))
    throw new InputError(`"${options[0]}" is not an option of sbatch; write them as in: -- --partition=short`);
}

/** Slurm reads the whole path of a log as a pattern, folders included, and fails a task whose log it cannot open. */
function logOption(folder: string): string {
  if (folder.includes('\\'))
    throw new InputError('Slurm cannot write logs under a path with a backslash; move the bundle', { file: folder });
  return `--output=${join(folder.replaceAll('%', '%%'), LOG_PATTERN)}`;
}

/** Submits every task that is neither done nor in the queue, so that doing it twice is harmless. */
export async function* submit(bundle: Bundle, settings: SubmitSettings): AsyncGenerator<Submission> {
  const { folder, manifest } = bundle;
  const options = settings.sbatchOptions.length ? settings.sbatchOptions : bundle.sbatchOptions();
  checkSbatchOptions(options);
  const { idle, failed } = statusOf(bundle, await queuedTasks(manifest)).tasks;
  const tasks = [...idle, ...failed].sort((a, b) => a - b);
  if (!tasks.length) return;
  // Some ways of copying drop empty folders, and without this one Slurm fails every task in silence.
  mkdirSync(join(folder, 'logs'), { recursive: true });

  const throttle = settings.maxRunning ? `%${settings.maxRunning}` : '';
  for (const { firstTask, indices } of arraysFor(tasks, await arrayLimits())) {
    const ours = [
      '--parsable',
      `--job-name=${jobName(manifest, firstTask)}`,
      `--array=${rangesOf(indices)}${throttle}`,
    ];
    const script = [BATCH_SCRIPT, String(firstTask), process.execPath];
    const answer = await slurm('sbatch', [logOption(folder), ...options, ...ours, ...script], folder);
    // A site's wrapper may print lines of its own.
    const job = /^(\d+)(;.*)?$/m.exec(answer)?.[1];
    if (!job) throw new SlurmError(`sbatch gave no job number:\n${answer.trim()}`);
    bundle.rememberSbatchOptions(options);
    yield { job, tasks: indices.map((index) => firstTask + index) };
  }
}
