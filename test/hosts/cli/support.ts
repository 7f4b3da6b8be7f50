import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

const LAUNCHER = resolve('bin/interpoint.js');

/** A folder for one test, with the built command line running in it. Arguments are split at spaces. */
export function workspace(files: Record<string, string> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'interpoint #1 %20-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const run = (args: string, input?: string) =>
    spawnSync(process.execPath, [LAUNCHER, ...args.split(' ')], { cwd, input, encoding: 'utf8' });
  return {
    run,
    json: (args: string) => JSON.parse(run(`${args} --json`).stdout),
    start: (args: string) => spawn(process.execPath, [LAUNCHER, ...args.split(' ')], { cwd }),
    path: (name: string) => join(cwd, name),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    names: () => readdirSync(cwd).sort(),
  };
}
