import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '../../geometry/inputError.ts';

/** A line of the queue for each of the most tasks that a bundle can have, with room to spare. */
const MOST_OUTPUT_BYTES = 2 ** 28;

/** Slurm refused, or did not answer. It is the site's or the user's to mend, so it counts as bad input. */
export class SlurmError extends InputError {
  readonly isAbsent: boolean;

  constructor(reason: string, isAbsent: boolean = false) {
    super(reason);
    this.isAbsent = isAbsent;
  }
}

/** A user's defaults for these commands would hide jobs from them, or make them ask questions. */
function withoutFilters(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
}

/** Runs one of Slurm's commands, never through a shell, and returns what it printed. */
export async function slurm(command: string, args: string[], cwd?: string): Promise<string> {
  try {
    const options = { cwd, env: withoutFilters(process.env), maxBuffer: MOST_OUTPUT_BYTES };
    return (await promisify(execFile)(command, args, options)).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT') throw new SlurmError(`Slurm's ${command} is not on this machine's PATH`, true);
    throw new SlurmError(`${command} failed:\n${stderr?.trim() || message}`);
  }
}

export interface ArrayLimits {
  /** Every index is below this. */
  size: number;
  /** The most tasks in one array. */
  tasks: number;
}

export function parseArrayLimits(configuration: string): ArrayLimits {
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(configuration)?.[1] ?? NaN);
  if (Number.isNaN(size)) throw new SlurmError('"scontrol show config" does not give MaxArraySize');
  const tasks = Number(/^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)/m.exec(configuration)?.[1] ?? size);
  if (!size || !tasks) throw new SlurmError('this cluster does not allow job arrays');
  return { size, tasks };
}

export async function arrayLimits(): Promise<ArrayLimits> {
  return parseArrayLimits(await slurm('scontrol', ['show', 'config']));
}
