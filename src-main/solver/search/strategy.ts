import type { Random } from '../../geometry/random.ts';
import type { Evidence, Fit } from '../evidence/evidence.ts';
import type { Pausable, WorkMeter } from '../model/work.ts';
import type { SolveOptions } from '../options.ts';
import type { Checkpoint } from './checkpoint.ts';

/** One way of making attempts, such as growth under the group D5h. Plain data, so it can go to another process. */
export interface Arm {
  strategy: string;
  /** Shown as the stage of a run, and different for each arm. */
  label: string;
  /** Its share of the work, relative to other arms, before anything is known of its progress. */
  prior: number;
  /** The work of its first attempt; later ones get more. */
  firstBudget: number;
  group?: string;
  /** The setting that only its strategy understands. */
  variant?: number;
  /** Where attempts begin: from nothing, from a good model of an earlier attempt, or from the winner. */
  begins: 'afresh' | 'from-elite' | 'from-winner';
  /** Only elites that cost less than this will do. */
  startsBelow?: number;
}

export interface Task {
  /** With the seed, this decides all that is random in the attempt. */
  number: number;
  arm: Arm;
  /** The work after which the attempt winds up. */
  budget: number;
  /** The work already given to its arm. */
  armSpent: number;
  /** How many attempts its arm has had. */
  turn: number;
  /** The same throughout a search, and different between searches that share out the attempt numbers. */
  shard: number;
  start?: Checkpoint;
}

export interface Findings {
  fits: Fit[];
  checkpoint?: Checkpoint;
  /** Whether more attempts of this arm could find nothing new. */
  exhausted?: boolean;
}

export interface Outcome extends Findings {
  work: number;
}

export interface Attempt {
  evidence: Evidence;
  task: Task;
  random: Random;
  meter: WorkMeter;
}

/** A search method. Each lives in `methods/<name>/strategy.ts`, exported as `strategy`. */
export interface Strategy {
  name: string;
  /** Its arms for these data; none if it does not apply. */
  arms(evidence: Evidence, options: SolveOptions): Arm[];
  attempt(attempt: Attempt): Pausable<Findings>;
}

/** Whether the user has left the search free to build structures with no symmetry. */
export function allowsAsymmetry({ symmetry }: SolveOptions): boolean {
  return /^(auto|none|c1)$/i.test(symmetry);
}
