import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';

/** A host that has not written for this long is gone, even if another program now has its process id. */
const SILENCE_MS = 60_000;

/** After the machine has slept, every host has been silent. Each gets this long to write again. */
const WAKING_MS = 10_000;

/** A process may reuse the id of the one that was killed, as in containers, so it keeps count of its own. */
const liveHere = new Set<string>();

/** Names a queue in the library, as `pid nonce machine`. */
export function newOwner(): string {
  const owner = `${process.pid} ${randomBytes(4).toString('hex')} ${hostname()}`;
  liveHere.add(owner);
  return owner;
}

export function retireOwner(owner: string): void {
  liveHere.delete(owner);
}

function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** `awakeSince`: since when the one who asks has been running without a break. */
export function isGone(owner: string, seenAt: number, awakeSince: number): boolean {
  if (liveHere.has(owner)) return false;
  if (Date.now() - seenAt > SILENCE_MS && Date.now() - awakeSince > WAKING_MS) return true;
  const [pid, , ...machine] = owner.split(' ');
  return machine.join(' ') === hostname() && (Number(pid) === process.pid || !processExists(Number(pid)));
}
