import type { Points } from '../../geometry/points.ts';
import { Random } from '../../geometry/random.ts';
import { MILLISECOND } from '../model/work.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Arm, Outcome, Task } from './strategy.ts';

/** Short attempts keep the cores evenly loaded and lose little when the time runs out. */
const LONGEST_ATTEMPT = 250 * MILLISECOND;
/** An attempt gets this share of the work that its arm has had so far. */
const BUDGET_GROWTH = 0.5;
/** The leading arm's prior is multiplied by about this, the second's by half of it, and so on. */
const LEADER_BOOST = 12;
const MOST_ELITES = 8;
const MOST_ELITES_OF_A_GROUP = 5;
/** An elite's cost counts this much more each time it is taken up in vain, so that others get their turn. */
const FATIGUE = 1.15;
/** A cost must fall to this share to count as a gain. */
const GAIN = 0.97;
/** Each arm that challenges a new winner gets this many turns before anything else is done. */
const FIRST_CHALLENGES = 3;

/** A task, and the first of the chain of attempts that it continues. */
export interface Planned {
  task: Task;
  lineage: number;
}

interface Account {
  arm: Arm;
  spent: number;
  turns: number;
  lowestCost: number;
  exhausted: boolean;
}

interface Elite {
  checkpoint: Checkpoint;
  lineage: number;
  /** How often it has been taken up without gain. */
  failures: number;
}

/** Shares the work among arms, giving more to those whose models fit best. */
export class Portfolio {
  private readonly accounts: Map<Arm, Account>;
  private readonly seed: number;
  private readonly shard: number;
  private elites: Elite[] = [];
  private winner: Points | undefined;

  constructor(arms: Arm[], seed: number, firstAttempt: number) {
    this.shard = firstAttempt && new Random(0, firstAttempt).below(2 ** 30);
    this.accounts = new Map(
      arms.map((arm) => [arm, { arm, spent: 0, turns: 0, lowestCost: Infinity, exhausted: false }]),
    );
    this.seed = seed;
  }

  get firstChallenges(): number {
    return FIRST_CHALLENGES * [...this.accounts.keys()].filter(({ begins }) => begins === 'from-winner').length;
  }

  /** From now on the work goes to confirming this structure and finding its rivals. */
  crown(winner: Points): void {
    this.winner = winner;
    for (const account of this.accounts.values()) {
      if (account.arm.begins === 'from-winner') account.spent = account.turns = 0;
    }
  }

  learn({ task, lineage }: Planned, { work, checkpoint, exhausted }: Outcome): void {
    const account = this.accounts.get(task.arm) as Account;
    account.spent += work;
    account.turns++;
    account.exhausted ||= exhausted === true;
    if (!checkpoint) return;
    if (task.arm.begins === 'afresh') account.lowestCost = Math.min(account.lowestCost, checkpoint.cost);

    // One elite for each line of descent and group, and none that merely repeats another's cost.
    const isKin = (elite: Elite): boolean =>
      elite.checkpoint.group === checkpoint.group &&
      (elite.lineage === lineage || Math.abs(elite.checkpoint.cost / checkpoint.cost - 1) < 0.01);
    const kin = this.elites.find(isKin);
    const parent = this.elites.find((elite) => elite.checkpoint === task.start);
    if (parent) parent.failures++;
    if (!kin) this.elites.push({ checkpoint, lineage, failures: 0 });
    else if (checkpoint.cost < GAIN * kin.checkpoint.cost) Object.assign(kin, { checkpoint, failures: 0 });
    const standing = (elite: Elite): number => elite.checkpoint.cost * FATIGUE ** elite.failures;
    const ranked = this.elites.sort((a, b) => standing(a) - standing(b));
    const peersAhead = (elite: Elite, rank: number): number =>
      ranked.slice(0, rank).filter((other) => other.checkpoint.group === elite.checkpoint.group).length;
    this.elites = ranked
      .filter((elite, rank) => peersAhead(elite, rank) < MOST_ELITES_OF_A_GROUP)
      .slice(0, MOST_ELITES);
  }

  /**
   * The next task, given the tasks whose outcomes are not learnt yet.
   * Undefined when no arm has anything left to try.
   */
  plan(number: number, pending: Planned[]): Planned | undefined {
    const { winner } = this;
    const accounts = [...this.accounts.values()];
    const ranking = accounts
      .filter(({ lowestCost }) => lowestCost < Infinity)
      .sort((a, b) => a.lowestCost - b.lowestCost);
    let task: Task | undefined;
    let earliest = Infinity;
    for (const account of accounts) {
      const { arm } = account;
      if (account.exhausted || (arm.begins === 'from-winner' && !winner)) continue;
      // Taking up the winner again would confirm nothing.
      if (arm.begins === 'from-elite' && (winner || !this.elitesFor(arm).length)) continue;
      const running = pending.filter(({ task }) => task.arm === arm);
      const armSpent = running.reduce((sum, { task }) => sum + task.budget, account.spent);
      const budget = Math.max(arm.firstBudget, Math.min(LONGEST_ATTEMPT, BUDGET_GROWTH * armSpent));
      const rank = ranking.indexOf(account);
      const turn = account.turns + running.length;
      const isUrgent = arm.begins === 'from-winner' && turn < FIRST_CHALLENGES;
      const due = isUrgent ? 0 : (armSpent + budget) / (arm.prior * (1 + (rank < 0 ? 0 : LEADER_BOOST / (rank + 1))));
      if (due >= earliest) continue;
      earliest = due;
      task = { number, arm, budget, armSpent, turn, shard: this.shard };
    }
    if (!task) return undefined;
    if (task.arm.begins === 'afresh') return { task, lineage: number };
    if (winner) return { task: { ...task, start: { group: 'C1', leaders: winner, cost: 0 } }, lineage: -1 };
    const elites = this.elitesFor(task.arm);
    // The cube favours the first: it is drawn half of the time.
    const elite = elites[Math.floor(elites.length * new Random(this.seed + 1, number).uniform() ** 3)];
    return { task: { ...task, start: elite.checkpoint }, lineage: elite.lineage };
  }

  private elitesFor({ startsBelow }: Arm): Elite[] {
    if (startsBelow === undefined) return this.elites;
    // Among models that all fit well, the one with the fewest orbits has earned it most.
    const good = this.elites.filter(({ checkpoint }) => checkpoint.cost < startsBelow);
    return good.sort((a, b) => a.checkpoint.leaders.length - b.checkpoint.leaders.length);
  }
}
