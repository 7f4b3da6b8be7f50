import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Scratch } from './app.ts';

export type Server = Awaited<ReturnType<typeof startServer>>;

/** Starts `interpoint serve` as a user would. */
export async function startServer(scratch: Scratch) {
  const command = ['bin/interpoint.js', 'serve', '--no-open', '--library', scratch.library];
  const child = spawn(process.execPath, command, { env: scratch.env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited.then(([code]) => Promise.reject(new Error(`interpoint serve exited with code ${code}`))),
  ]);
  return {
    url: url as string,
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
    /** Kills this server's own children, which are its solvers. */
    killSolvers() {
      const children = execFileSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' });
      for (const pid of children.trim().split('\n')) process.kill(Number(pid), 'SIGKILL');
    },
  };
}
