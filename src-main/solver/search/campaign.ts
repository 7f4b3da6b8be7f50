import { pointGroupOf } from '../../geometry/symmetry/pointGroupOf.ts';
import { groupOrder } from '../../geometry/symmetry/pointGroups.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { MILLISECOND } from '../model/work.ts';
import type { SolveOptions } from '../options.ts';
import { Contenders } from './contenders.ts';
import { Portfolio } from './portfolio.ts';
import type { Planned } from './portfolio.ts';
import type { Arm, Outcome, Task } from './strategy.ts';

/** Attempt k is planned without the outcomes of the last LEAST_LAG + k × LAG_SHARE, so that these can run at once. */
const LEAST_LAG = 4;
const LAG_SHARE = 1 / 8;
/** Different shapes with the very same distances are common among few atoms, in few dimensions, … */
const HOMETRY_ATOMS = 16;
/** … and among clusters whose group has a lower order than this, which get their work over again, within limits. */
const REGULAR_ORDER = 8;
/** In bonds. */
const REGULAR_WITHIN = 0.02;
const TWIN_HUNT = { perAtom: 8 * MILLISECOND, most: 2000 * MILLISECOND };
const LEAST_CONFIRMATIONS = 2;
/** The least work spent looking for a rival once there is a winner, by the strength of the evidence. */
const RIVAL_HUNT = { proof: 20 * MILLISECOND, strong: 60 * MILLISECOND, weak: 1000 * MILLISECOND };
/** Few atoms have few rivals, each quickly tried. */
const HUNT_PER_ATOM = 2 * MILLISECOND;
/** A few atoms have few shapes: the search gives up after this work, doubled for each atom. */
const PATIENCE = 30 * MILLISECOND;

/** A best fit stands once this many attempts agree, and after this many times the work that it took. */
const SETTLING = { confirmations: 3, growth: 4 };

interface Entry extends Planned {
  outcome?: Outcome;
}

/**
 * The series of attempts of one run. Outcomes count in the order of their numbers, and each plan depends only on a
 * fixed set of earlier ones, so the result is the same however many processes run them and however fast.
 */
export class Campaign {
  readonly contenders: Contenders;
  /** How many attempts have counted. */
  attempts: number = 0;

  private readonly evidence: Evidence;
  private readonly options: SolveOptions;
  private readonly portfolio: Portfolio;
  /** Planned attempts that the portfolio has not learnt from, oldest first. */
  private readonly unlearnt: Entry[] = [];
  private learnt: number = 0;
  private exhausted: boolean = false;
  private work: number = 0;
  private workToWinner: number = 0;
  private isIrregularCluster: boolean = false;
  private challenges: number = 0;

  constructor(evidence: Evidence, options: SolveOptions, arms: Arm[]) {
    this.evidence = evidence;
    this.options = options;
    this.contenders = new Contenders(evidence);
    this.portfolio = new Portfolio(arms, options.seed, options.firstAttempt);
  }

  /** Whether the winner has had the scrutiny that the evidence calls for. */
  get isConfirmed(): boolean {
    const [winner] = this.contenders.shapes;
    if (!winner) return false;
    const patience = this.evidence.patienceFor?.(winner.fit);
    if (patience !== undefined)
      return (
        winner.lineages.size >= SETTLING.confirmations &&
        this.work >= Math.max(patience, SETTLING.growth * this.workToWinner)
      );
    return (
      this.evidence.strength === 'proof' ||
      (winner.lineages.size >= LEAST_CONFIRMATIONS && this.challenges >= this.portfolio.firstChallenges)
    );
  }

  get isFinished(): boolean {
    const { strength, atoms, dimension } = this.evidence;
    if (this.exhausted || this.work > PATIENCE * 2 ** atoms) return true;
    if (!this.contenders.shapes.length) return false;
    if (this.evidence.patienceFor) return this.isConfirmed;
    if (strength === 'proof' && dimension === 3 && atoms > HOMETRY_ATOMS && !this.isIrregularCluster) return true;

    const hunted = this.work - this.workToWinner;
    const isUndecided = strength === 'weak' || this.contenders.rivals.length > 0;
    // Among many shapes that fit, the simplest is the likeliest, and it may be yet to come.
    if (isUndecided && strength !== 'proof')
      return hunted >= Math.max(Math.min(RIVAL_HUNT.weak, PATIENCE * atoms), this.workToWinner);
    const forTwins = this.isIrregularCluster
      ? Math.min(TWIN_HUNT.most, Math.max(TWIN_HUNT.perAtom * atoms, this.workToWinner))
      : 0;
    if (hunted < forTwins || (this.isIrregularCluster && this.challenges < this.portfolio.firstChallenges))
      return false;
    return hunted >= Math.min(RIVAL_HUNT[strength], HUNT_PER_ATOM * atoms) && this.isConfirmed;
  }

  get isAtLimit(): boolean {
    return this.attempts >= (this.options.maxAttempts ?? Infinity);
  }

  /** The next attempt, or undefined while it must wait for earlier ones. */
  nextTask(): Task | undefined {
    const index = this.learnt + this.unlearnt.length;
    const known = index - LEAST_LAG - Math.floor(index * LAG_SHARE);
    if (known > this.attempts || index >= (this.options.maxAttempts ?? Infinity)) return undefined;
    this.learnUpTo(known);
    const planned = this.portfolio.plan(this.options.firstAttempt + index, this.unlearnt);
    if (planned) this.unlearnt.push(planned);
    else if (this.attempts === index) this.exhausted = true;
    return planned?.task;
  }

  /** False once a new winner has made a task's plan out of date. */
  wants(task: Task): boolean {
    return this.unlearnt.some((entry) => entry.task === task);
  }

  record(task: Task, outcome: Outcome): void {
    const entry = this.unlearnt.find((planned) => planned.task === task);
    if (entry) entry.outcome = outcome;
    for (;;) {
      const next = this.unlearnt[this.attempts - this.learnt];
      if (!next?.outcome || this.isFinished) return;
      this.count(next, next.outcome);
    }
  }

  private count({ task, lineage }: Entry, { fits, work, checkpoint }: Outcome): void {
    const { contenders } = this;
    const former = contenders.best;
    for (const fit of fits) contenders.enter(fit, task.arm.strategy, lineage);
    this.attempts++;
    this.work += work;
    if (task.arm.begins === 'from-winner') this.challenges++;
    if (contenders.best === former) return;
    this.workToWinner = this.work;
    if (!contenders.shapes.length || this.evidence.patienceFor) return;

    this.challenges = 0;
    const { points } = contenders.shapes[0].fit;
    // Exact build-up leaves no checkpoint, and succeeds only where there is no lattice.
    const wasGrown = checkpoint !== undefined || task.arm.begins === 'from-winner';
    const isRegular = (group: string): boolean => !(groupOrder(group) < REGULAR_ORDER);
    this.isIrregularCluster =
      wasGrown && !isRegular(checkpoint?.group ?? 'C1') && !isRegular(pointGroupOf(points, REGULAR_WITHIN));
    this.learnUpTo(this.attempts);
    this.unlearnt.length = 0;
    this.portfolio.crown(points);
  }

  private learnUpTo(count: number): void {
    for (; this.learnt < count; this.learnt++) {
      const entry = this.unlearnt.shift() as Entry;
      this.portfolio.learn(entry, entry.outcome as Outcome);
    }
  }
}
