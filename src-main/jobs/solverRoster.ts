import type { FromSolver, ToSolver } from './solverMessages.ts';
import type { SolverProcess, SpawnSolver } from './solverProcess.ts';

/** An idle process holds memory, and starting another takes only a moment. */
const IDLE_MILLISECONDS = 30_000;

type WithoutJob<Message> = Message extends unknown ? Omit<Message, 'job'> : never;

/** A process, for the length of one duty. */
export interface Hire {
  send(message: WithoutJob<ToSolver>): void;
  /** Frees the process for another duty; nothing more is heard from it. */
  release(): void;
  kill(): void;
}

interface Member {
  process: SolverProcess;
  duty?: { job: number; onMessage(message: FromSolver): void; onDeath(error: Error): void };
  retirement?: NodeJS.Timeout;
}

/** The living solver processes, reused from duty to duty. */
export class SolverRoster {
  private readonly spawn: SpawnSolver;
  private readonly members: Set<Member> = new Set();
  private jobs: number = 0;

  constructor(spawn: SpawnSolver) {
    this.spawn = spawn;
  }

  get busy(): number {
    return [...this.members].filter(({ duty }) => duty).length;
  }

  hire(onDeath: (error: Error) => void, onMessage: (message: FromSolver) => void): Hire {
    const member = [...this.members].find(({ duty }) => !duty) ?? this.start();
    const job = ++this.jobs;
    const isOurs = (): boolean => member.duty?.job === job;
    clearTimeout(member.retirement);
    member.duty = { job, onMessage, onDeath };
    return {
      send: (message) => void (isOurs() && member.process.send({ ...message, job })),
      kill: () => void (isOurs() && this.kill(member)),
      release: () => {
        if (!isOurs()) return;
        member.duty = undefined;
        member.retirement = setTimeout(() => this.kill(member), IDLE_MILLISECONDS).unref();
      },
    };
  }

  killAll(): void {
    for (const member of [...this.members]) {
      this.remove(member, 'was shut down');
      member.process.kill();
    }
  }

  private start(): Member {
    const member: Member = {
      process: this.spawn({
        onMessage: (message) => {
          if ((message as FromSolver).job === member.duty?.job) member.duty.onMessage(message as FromSolver);
        },
        onExit: (cause) => this.remove(member, cause),
      }),
    };
    this.members.add(member);
    return member;
  }

  private kill(member: Member): void {
    member.duty = undefined;
    this.remove(member, 'was killed');
    member.process.kill();
  }

  private remove(member: Member, cause: string): void {
    const { duty } = member;
    this.members.delete(member);
    clearTimeout(member.retirement);
    member.duty = undefined;
    duty?.onDeath(new Error(`The solver process ${cause}`));
  }
}
