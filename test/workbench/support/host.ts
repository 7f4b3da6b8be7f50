import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { MethodName, Params, Replies, Result } from '../../../src-main/workbench/api.ts';

export const LAUNCHER = fileURLToPath(new URL('../../../bin/interpoint.js', import.meta.url));

const inHome = (home: string) => ({ cwd: home, env: { ...process.env, INTERPOINT_HOME: home } });

export function interpoint(home: string, ...args: string[]) {
  return spawnSync(process.execPath, [LAUNCHER, ...args], { ...inHome(home), encoding: 'utf8', maxBuffer: 2 ** 28 });
}

export function launch(home: string, ...args: string[]) {
  const child = spawn(process.execPath, [LAUNCHER, ...args], { ...inHome(home), stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit').then(([code]) => code as number | null);
  return { child, pid: child.pid!, exited, stop: (signal: NodeJS.Signals) => (child.kill(signal), exited) };
}

export function valueOf<Value>(result: Result<Value>) {
  if (!result.ok) throw new Error(`${result.error.kind}: ${result.error.message}`);
  return result.value;
}

export async function serve(home: string, ...args: string[]) {
  const host = launch(home, 'serve', '--no-open', ...args);
  const firstLine = once(createInterface(host.child.stdout), 'line').then(([line]) => line as string);
  const url = new URL(String(await Promise.race([firstLine, host.exited])));
  const token = url.searchParams.get('token')!;
  const call = async <Name extends MethodName>(method: Name, params: Params<Name>) => {
    const request = { method: 'POST', headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify(params) };
    const response = await fetch(`${url.origin}/api/${method}`, request);
    return valueOf((await response.json()) as Result<Replies[Name]>);
  };
  return { ...host, url, token, call };
}

/** Every process that is not a zombie. */
export function processes() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=,stat='], { encoding: 'utf8' }).trim().split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , , state]) => !state.startsWith('Z'))
    .map(([pid, parent, kilobytes]) => ({ pid: Number(pid), parent: Number(parent), megabytes: +kilobytes / 1024 }));
}

export const childrenOf = (host: number) => processes().flatMap(({ pid, parent }) => (parent === host ? pid : []));
export const anyAlive = (pids: number[]) => processes().some(({ pid }) => pids.includes(pid));

/** Random values that no structure explains, so that a search goes on until it is stopped. */
export function hopelessFile(atoms = 30) {
  const values = Array.from({ length: (atoms * (atoms - 1)) / 2 }, (_, k) => 1.5 + 6 * ((k * k * Math.SQRT2) % 1));
  return textFile('hopeless.dst', values.map((value) => value.toFixed(2)).join('\n'));
}

export function textFile(name: string, text: string) {
  return { name, base64: Buffer.from(text).toString('base64') };
}
