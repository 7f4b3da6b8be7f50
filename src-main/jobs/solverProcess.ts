import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** A running solver entry, behind whichever kind of process the host has. */
export interface SolverProcess {
  /** Undefined until the process has started. */
  readonly pid: number | undefined;
  send(message: unknown): void;
  kill(): void;
}

export interface SolverListener {
  onMessage(message: unknown): void;
  /** Called once, with a few words on how it ended, such as "was killed by SIGKILL". */
  onExit(cause: string): void;
}

export type SpawnSolver = (listener: SolverListener) => SolverProcess;

/** The built solver entry, which lies beside every other built module. */
export function solverEntryPath(): string {
  return fileURLToPath(new URL(/* @vite-ignore */ './solver.js', import.meta.url));
}

/** Enough of stderr to hold V8's last words, which are followed by a native stack trace. */
export const STDERR_KEPT = 8000;

/** Left alone, V8 lets its young generation grow past 100 MB in a long-lived process, for no gain here. */
export const SOLVER_FLAGS = ['--max-semi-space-size=8'];

export function describeExit(code: number | null, signal: string | null, stderr: string): string {
  if (/out of memory/i.test(stderr)) return 'ran out of memory';
  return signal ? `was killed by ${signal}` : `exited with code ${code}`;
}

export function childProcessSpawner(entry: string = solverEntryPath(), execArgv: string[] = SOLVER_FLAGS): SpawnSolver {
  return (listener) => {
    const child = fork(entry, { execArgv, serialization: 'advanced', stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    let stderr = '';
    let ended = false;
    const end = (cause: string): void => {
      if (!ended) listener.onExit(cause);
      ended = true;
    };
    child.stderr?.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-STDERR_KEPT)));
    child.on('message', (message) => listener.onMessage(message));
    child.on('error', (error) => end(`could not start (${error.message})`));
    child.on('close', (code, signal) => end(describeExit(code, signal, stderr)));
    return {
      pid: child.pid,
      // A failed send means the process is gone, which `close` reports.
      send: (message) => void child.send(message as object, () => {}),
      kill: () => void child.kill('SIGKILL'),
    };
  };
}
