import type { Measurement } from '../geometry/measurement.ts';
import type { SolveOptions } from './options.ts';
import type { Outcome, Task } from './search/strategy.ts';
import type { Progress, Solution } from './solution.ts';

/** All that a solver is told. */
export interface SolveRequest {
  measurement: Measurement;
  options: SolveOptions;
}

/** Runs one attempt at a time in another process. */
export type Assistant = (task: Task) => Promise<Outcome>;

export interface SolveContext {
  /** Aborting ends the run promptly with the best structure so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Asks for up to `count` other processes to share the attempts of a request. Returns a function that frees them. */
  recruit?: (request: SolveRequest, count: number, onReady: (assistant: Assistant) => void) => () => void;
}

/** A way to solve. Each lives in `methods/<name>/method.ts`, exported as `method`, and is loaded only when used. */
export type Method = (request: SolveRequest, context: SolveContext) => Promise<Solution>;
